import { create } from 'zustand';
import type { Output } from '../../src/commands/command.ts';
import { messageOf } from '../../src/data/errors.ts';
import type { Result } from '../../src/pipeline/job.ts';
import type { Node, StepNode } from '../../src/pipeline/node.ts';
import { asJob } from '../stores/jobs.ts';
import {
  addItems,
  type Item,
  itemWithId,
  removeItem,
  select,
  updateItems,
} from '../stores/library.ts';
import { isCancellation } from '../stores/messages.ts';
import { graph, viewPool } from './engine.ts';

/** The item that was last opened, made or picked. Each workspace shows it in its own way. */
export const usePresented = create<{ id?: number; reason?: 'opened' | 'made' | 'picked' }>(
  () => ({}),
);

export function present(id: number, reason: 'opened' | 'made' | 'picked'): void {
  select(id);
  usePresented.setState({ id, reason }, true);
}

/** An item's data, read or computed again if need be. Its facts, or its error, are recorded. */
export function load({ id, name, node }: Item): Promise<Result> {
  return asJob(`Reading ${name}`, async (watch) => {
    try {
      const result = await graph.evaluate(node, watch);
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

/** Computes a result, and only then lists and presents it. */
export async function makeResult({ path, node, options }: Output): Promise<void> {
  if (!isStep(node)) throw new Error(`${path} is not the result of an operation.`);
  const facts = await asJob(`Making ${path}`, async (watch) =>
    viewPool.run('factsOf', await graph.evaluate(node, watch), watch),
  );
  const [item] = addItems([{ name: path, path, node, options, facts }]);
  present(item.id, 'made');
}

/** Results that were made from it remain, since each holds its own recipe. */
export function close({ id, node }: Item): void {
  removeItem(id);
  graph.forget(node);
}
