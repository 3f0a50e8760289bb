import type { Dimension } from '../../src/data/volume.ts';
import type { Field } from '../../src/operations/fields.ts';

/** A field as a form shows it. */
export interface FormField extends Field {
  /** For `numbers`: a box for each, with these placeholders. Without it, one box holds them all. */
  readonly boxes?: readonly string[];
  /** The boxes are shared out among rows with these names. A row is filled in whole or not at all. */
  readonly rows?: readonly string[];
  /** What stands above each column of boxes. */
  readonly columns?: readonly string[];
  /** For `names` and `byName`: those of the chosen volume. */
  readonly dimensions?: readonly Dimension[];
  /** For `byName`: what an empty box stands for, given the numbers before it in its row. */
  usual?(dimension: Dimension, earlier: readonly number[]): number;
  /** For `text`: it is code, in which the volumes go by these names. */
  readonly symbols?: readonly (readonly [symbol: string, name: string])[];
  /** What an empty field shows. */
  readonly placeholder?: string;
  /** For `choice`: what each one means. */
  readonly summaries?: Readonly<Record<string, string>>;
}

/** What has been typed or picked, by field: the text of each of its boxes. Empty means the default. */
export type Texts = Readonly<Record<string, readonly string[] | undefined>>;

/** A `byName` field keeps each dimension's texts apart, so they hold when the volume changes. */
export function rowKey(key: string, dimension: string): string {
  return `${key}.${dimension}`;
}

export function isEntered(texts: Texts, key: string): boolean {
  return Object.entries(texts).some(
    ([own, entered]) => own.split('.')[0] === key && entered?.some(Boolean),
  );
}

/** What every control is given. */
export interface FieldProps {
  readonly field: FormField;
  readonly texts: Texts;
  readonly error?: string;
  enter(key: string, entered: readonly string[]): void;
}
