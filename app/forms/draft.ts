import { commandLineFor } from '../../src/commands/commands.ts';
import { badParameter } from '../../src/data/errors.ts';
import { checkOutputName } from '../../src/formats/encode.ts';
import type { Operation } from '../../src/operations/operation.ts';
import { type StepNode, stepNode } from '../../src/pipeline/node.ts';
import { refuseReducedInputs } from '../engine/items.ts';
import type { Item } from '../stores/library.ts';
import type { FormField, Texts } from './form-field.ts';
import { parameterOf } from './parameters.ts';

/** The field of an error about the result's name. */
export const OUTPUT_FIELD = 'output name';

export interface Draft {
  readonly operation: Operation;
  readonly fields: readonly FormField[];
  readonly texts: Texts;
  readonly inputs: Readonly<Record<string, readonly Item[]>>;
  readonly output: string;
}

function checkName({ output, operation }: Draft, taken: ReadonlySet<string>): void {
  if (taken.has(output)) throw badParameter(OUTPUT_FIELD, `${output} exists already.`);
  try {
    checkOutputName(output, operation.output);
  } catch (error) {
    throw badParameter(OUTPUT_FIELD, (error as Error).message);
  }
}

/** The node that a form describes. Throws an error that names the field at fault. */
export function nodeOf(draft: Draft, taken: ReadonlySet<string>): StepNode {
  const { operation, fields, texts, output } = draft;
  const given = fields.map((field) => [field.key, parameterOf(field, texts)]);
  const parameters = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const filled = Object.entries(draft.inputs).filter(([, items]) => items.length > 0);
  const inputsAs = <T>(pick: (item: Item) => T) =>
    Object.fromEntries(filled.map(([key, items]) => [key, items.map(pick)]));
  const call = { inputs: inputsAs((item) => item.node), parameters, name: output };
  // Only a valid call has a command line.
  refuseReducedInputs(stepNode(operation, call));
  checkName(draft, taken);
  const named = { inputs: inputsAs((item) => item.name), parameters, output };
  return stepNode(operation, { ...call, commandLine: commandLineFor(operation, named) });
}
