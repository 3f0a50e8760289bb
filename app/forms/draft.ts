import { commandLineFor } from '../../src/commands/commands.ts';
import { badParameter } from '../../src/data/errors.ts';
import { checkOutputName } from '../../src/formats/encode.ts';
import type { Field } from '../../src/operations/fields.ts';
import type { Operation } from '../../src/operations/operation.ts';
import { type StepNode, stepNode } from '../../src/pipeline/node.ts';
import type { Item } from '../stores/library.ts';
import { readNumber, readNumbers } from '../views/typed-numbers.ts';

/** A field as a form shows it. */
export interface FormField extends Field {
  /** For `numbers`: a box for each, with these placeholders. Without it, one box holds them all. */
  readonly boxes?: readonly string[];
  /** For `choice`: what each one means. */
  readonly summaries?: Readonly<Record<string, string>>;
}

/** What has been typed or picked, by field: the text of each of its boxes. Empty means the default. */
export type Texts = Readonly<Record<string, readonly string[] | undefined>>;

/** The field of an error about the result's name. */
export const OUTPUT_FIELD = 'output name';

function numberIn(text: string, { key, title }: Field): number {
  const number = readNumber(text);
  if (number !== undefined) return number;
  throw badParameter(
    key,
    text.trim() ? `${title}: "${text}" is not a number.` : `${title}: a box is empty.`,
  );
}

function parsedJson(text: string, { key, title }: Field): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw badParameter(key, `${title} must be written as JSON.`);
  }
}

function parameterOf(field: FormField, all: readonly string[] = []): unknown {
  const shown = all.slice(0, field.boxes?.length ?? 1);
  const texts = Array.from(
    shown.slice(0, shown.findLastIndex((text) => text?.trim()) + 1),
    (text) => text ?? '',
  );
  const [text] = texts;
  if (text === undefined) return undefined;
  switch (field.kind) {
    case 'number':
      return numberIn(text, field);
    case 'numbers':
      return (!field.boxes && readNumbers(text)) || texts.map((each) => numberIn(each, field));
    case 'boolean':
      return text === 'true';
    case 'choice':
      return field.choices?.find((choice) => String(choice) === text);
    case 'text':
      return text;
    default:
      return parsedJson(text, field);
  }
}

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
  const given = fields.map((field) => [field.key, parameterOf(field, texts[field.key])]);
  const parameters = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const filled = Object.entries(draft.inputs).filter(([, items]) => items.length > 0);
  const inputsAs = <T>(pick: (item: Item) => T) =>
    Object.fromEntries(filled.map(([key, items]) => [key, items.map(pick)]));
  const call = { inputs: inputsAs((item) => item.node), parameters, name: output };
  // Only a valid call has a command line.
  stepNode(operation, call);
  checkName(draft, taken);
  const named = { inputs: inputsAs((item) => item.name), parameters, output };
  return stepNode(operation, { ...call, commandLine: commandLineFor(operation, named) });
}
