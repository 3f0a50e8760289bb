import { create } from 'zustand';
import type { Output } from '../../src/commands/command.ts';
import { messageOf, SulcusError } from '../../src/data/errors.ts';
import type { Watch } from '../../src/pipeline/job.ts';
import type { Node, StepNode } from '../../src/pipeline/node.ts';
import type { Viewable } from '../../workers/large-files.ts';
import { asJob } from '../stores/jobs.ts';
import {
  addItems,
  type Item,
  itemWithId,
  removeItem,
  select,
  updateItems,
  useLibrary,
} from '../stores/library.ts';
import { isCancellation } from '../stores/messages.ts';
import { graph, pool, viewPool } from './engine.ts';

export interface Presented {
  readonly id?: number;
  readonly reason?: 'opened' | 'made' | 'picked';
  /** Items that came with it and go over it, in order. */
  readonly along?: readonly number[];
}

/** The item that was last opened, made or picked. Each workspace shows it in its own way. */
export const usePresented = create<Presented>(() => ({}));

export function present(id: number, reason: Presented['reason'], along?: readonly number[]): void {
  select(id);
  usePresented.setState({ id, reason, along }, true);
}

/** They are kept out of the graph, so that no operation can be given one. */
const reducedCopies = new WeakMap<Node, Viewable>();

async function resultToView(node: Node, watch: Watch): Promise<Viewable> {
  try {
    return reducedCopies.get(node) ?? (await graph.evaluate(node, watch));
  } catch (error) {
    if (!('source' in node && error instanceof SulcusError && error.code === 'too-large'))
      throw error;
    const copy = await pool.run('readToView', { name: node.name, source: node.source }, watch);
    reducedCopies.set(node, copy);
    return copy;
  }
}

/** An item's data, to look at: of a file that is too large, a reduced copy. Its facts, or its error, are recorded. */
export function load({ id, name, node }: Item): Promise<Viewable> {
  return asJob(`Reading ${name}`, async (watch) => {
    try {
      const result = await resultToView(node, watch);
      const facts = itemWithId(id)?.facts ?? (await viewPool.run('factsOf', result, watch));
      updateItems(new Map([[id, { facts, error: undefined }]]));
      return result;
    } catch (error) {
      if (!isCancellation(error)) updateItems(new Map([[id, { error: messageOf(error) }]]));
      throw error;
    }
  });
}

function isStep(node: Node): node is StepNode {
  return 'operation' in node;
}

/** The engine would refuse such an input too, but without a word about the copy in the view. */
export function refuseReducedInputs({ inputs }: StepNode): void {
  const reduced = useLibrary.getState().items.filter(({ facts }) => facts?.reduction);
  for (const [key, nodes] of Object.entries(inputs)) {
    const item = reduced.find(({ node }) => nodes.includes(node));
    if (!item) continue;
    const message = `${item.name} is too large to compute on. The view shows a reduced copy, which is never used in its place.`;
    throw new SulcusError('too-large', message, key);
  }
}

/** Computes a result, and only then lists it. */
export async function addResult({ path, node, options }: Output): Promise<Item> {
  if (!isStep(node)) throw new Error(`${path} is not the result of an operation.`);
  refuseReducedInputs(node);
  const facts = await asJob(`Making ${path}`, async (watch) =>
    viewPool.run('factsOf', await graph.evaluate(node, watch), watch),
  );
  return addItems([{ name: path, path, node, options, facts }])[0];
}

export async function makeResult(output: Output): Promise<void> {
  present((await addResult(output)).id, 'made');
}

/** Results that were made from it remain, since each holds its own recipe. */
export function close({ id, node }: Item): void {
  removeItem(id);
  graph.forget(node);
}
