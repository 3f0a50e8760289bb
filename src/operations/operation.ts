import type { z } from 'zod';
import type { Data, DataOf, WantedKind } from '../data/data.ts';
import type { Note } from '../data/notes.ts';

export interface InputDeclaration {
  readonly kind: WantedKind;
  readonly title: string;
  /** One or more. They are loaded one at a time, so there may be thousands. */
  readonly many?: boolean;
  readonly optional?: boolean;
}

export type InputDeclarations = Readonly<Record<string, InputDeclaration>>;

/** An input that is not in memory until it is asked for. */
export interface Input<Kind extends WantedKind = WantedKind> {
  /** What the user calls it. */
  readonly name: string;
  load(): Promise<DataOf<Kind>>;
}

type InputFor<Declared extends InputDeclaration> = Declared extends { many: true }
  ? readonly Input<Declared['kind']>[]
  : Declared extends { optional: true }
    ? Input<Declared['kind']> | undefined
    : Input<Declared['kind']>;

export type Inputs<Declared extends InputDeclarations> = {
  readonly [Key in keyof Declared]: InputFor<Declared[Key]>;
};

export interface RunContext {
  /** Reports the share that is done, from 0 to 1. It throws once the run has been cancelled. */
  readonly progress: (fraction: number) => void;
  readonly note: Note;
}

/**
 * All that is known of an operation. Validation, form fields, flags and help come from this; the
 * science belongs in plain functions beneath it.
 */
export interface Operation {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly citation?: string;
  readonly inputs: InputDeclarations;
  /** Give each field `.meta({ title, description })`, with `advanced: true` if few need it. */
  readonly parameters: z.ZodObject;
  readonly output: WantedKind;
  /** Throws if the parameters do not go together, or with so many inputs. Nothing is loaded yet. */
  check?(parameters: never, inputCounts: never): void;
  run(inputs: never, parameters: never, context: RunContext): Promise<Data>;
}

/** An operation whose inputs, parameters and result the compiler knows. */
export interface TypedOperation<
  Declared extends InputDeclarations,
  Schema extends z.ZodObject,
  Kind extends WantedKind,
> extends Operation {
  readonly inputs: Declared;
  readonly parameters: Schema;
  readonly output: Kind;
  check?(parameters: z.output<Schema>, inputCounts: Readonly<Record<keyof Declared, number>>): void;
  run(
    inputs: Inputs<Declared>,
    parameters: z.output<Schema>,
    context: RunContext,
  ): Promise<DataOf<Kind>>;
}

export function defineOperation<
  const Declared extends InputDeclarations,
  Schema extends z.ZodObject,
  Kind extends WantedKind,
>(operation: TypedOperation<Declared, Schema, Kind>): TypedOperation<Declared, Schema, Kind> {
  return operation;
}

/** The parameters that a caller gives: those with defaults may be left out. */
export type ParametersOf<Declared extends Operation> = z.input<Declared['parameters']>;
