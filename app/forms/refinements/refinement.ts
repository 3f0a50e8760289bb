import { frameCount } from '../../../src/imaging/frames.ts';
import type { Facts } from '../../../workers/facts.ts';
import type { Item } from '../../stores/library.ts';
import type { FormField, Texts } from '../form-field.ts';

export type Inputs = Readonly<Record<string, readonly Item[]>>;

export interface FormState {
  readonly texts: Texts;
  readonly inputs: Inputs;
}

/** Changes to fields, by key. `false` leaves a field out, and its parameter at the default. */
export type Changes = Readonly<Record<string, Partial<FormField> | false>>;

/** Where an operation's form differs from what its declaration alone would give. */
export interface Refinement {
  /** By input: what to fill it with, if there is such an item. */
  readonly prefers?: Readonly<Record<string, (facts: Facts) => boolean | undefined>>;
  /** For an input of many: what to fill it with, given the likeliest and all that suit, oldest first. */
  gather?(first: Item, all: readonly Item[]): readonly Item[];
  /** What the fields hold until the user changes them. */
  initial?(inputs: Inputs): Texts;
  fields?(state: FormState): Changes;
  /** What to add to the first input's name, to name the result. Default: the operation's name. */
  suffix?(texts: Texts): string | undefined;
}

export const XYZ = ['x', 'y', 'z'];

export function isMask({ volume }: Facts): boolean | undefined {
  return volume?.isCategorical && frameCount(volume) === 1;
}
