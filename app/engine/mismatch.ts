import type { Output } from '../../src/commands/command.ts';
import { commandLineFor } from '../../src/commands/commands.ts';
import { SulcusError } from '../../src/data/errors.ts';
import { baseName } from '../../src/formats/input-file.ts';
import { operationNamed } from '../../src/operations/catalogue.ts';
import { mincresample } from '../../src/operations/mincresample.ts';
import type { Operation } from '../../src/operations/operation.ts';
import { type Node, type StepNode, stepNode } from '../../src/pipeline/node.ts';
import { type Item, useLibrary } from '../stores/library.ts';
import { addResult, load, makeResult } from './items.ts';
import { freeName, splitEnding } from './names.ts';

/** Two volumes on different grids, and the results that wait on them. */
export interface Mismatch {
  readonly items: readonly Item[];
  readonly outputs: readonly Output[];
}

/** Which of the two to put on the other's grid. */
export interface Remedy {
  readonly moved: Item;
  readonly like: Item;
  readonly outputs: readonly Output[];
}

type Offer = (mismatch: Mismatch) => void;

export function interpolationFor({ facts }: Item): 'nearest' | 'trilinear' {
  return facts?.volume?.isCategorical ? 'nearest' : 'trilinear';
}

function itemsNamed(names: readonly string[]): Item[] {
  return names.flatMap(
    (name) => useLibrary.getState().items.find((item) => item.name === name) ?? [],
  );
}

/** Makes each in turn. If that fails on grids that differ, `offer` is called before it throws. */
export async function makeResults(outputs: readonly Output[], offer: Offer): Promise<void> {
  for (const [i, output] of outputs.entries()) {
    try {
      await makeResult(output);
    } catch (error) {
      const names = (error instanceof SulcusError && error.mismatched) || [];
      // Only one that has been read is known to be a mask or not.
      await Promise.all(
        itemsNamed(names)
          .filter(({ facts }) => !facts)
          .map(load),
      );
      const items = itemsNamed(names);
      if (items.length === 2) offer({ items, outputs: outputs.slice(i) });
      throw error;
    }
  }
}

function mapInputs<T>(inputs: StepNode['inputs'], change: (node: Node) => T): Record<string, T[]> {
  return Object.fromEntries(Object.entries(inputs).map(([key, nodes]) => [key, nodes.map(change)]));
}

/** A step, with the command line that would make it. */
function stepFor(
  operation: Operation,
  { inputs, parameters }: Pick<StepNode, 'inputs' | 'parameters'>,
  output: string,
): StepNode {
  const commandLine = commandLineFor(operation, {
    inputs: mapInputs(inputs, ({ name }) => name),
    parameters,
    output,
  });
  return stepNode(operation, { inputs, parameters, name: output, commandLine });
}

/** The resampled volume is a result of its own, so that the command lines tell the whole story. */
export async function resampleAndRetry(
  { moved, like, outputs }: Remedy,
  offer: Offer,
): Promise<void> {
  const taken = new Set([
    ...useLibrary.getState().items.map(({ name }) => name),
    ...outputs.map(({ path }) => path),
  ]);
  const path = freeName(`${splitEnding(baseName(moved.name))[0]}_resampled.mnc`, taken);
  const call = {
    inputs: { volume: [moved.node], like: [like.node] },
    parameters: { interpolation: interpolationFor(moved) },
  };
  const resampled = await addResult({ path, node: stepFor(mincresample, call, path) });
  const mended = outputs.map((output) => {
    const { operation, parameters, inputs } = output.node as StepNode;
    const swapped = mapInputs(inputs, (node) => (node === moved.node ? resampled.node : node));
    return {
      ...output,
      node: stepFor(operationNamed(operation), { inputs: swapped, parameters }, output.path),
    };
  });
  await makeResults(mended, offer);
}
