import * as z from 'zod';
import type { Operation } from './operation.ts';

/** One parameter, in the terms that a form or a flag needs. */
export interface Field {
  readonly key: string;
  readonly title: string;
  readonly help: string;
  /** `names` is a list of dimensions, and `byName` gives some of them `length` numbers each. */
  readonly kind: 'number' | 'numbers' | 'boolean' | 'choice' | 'text' | 'names' | 'byName';
  readonly required: boolean;
  readonly advanced: boolean;
  readonly default?: unknown;
  readonly choices?: readonly (string | number)[];
  readonly integer?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** For `numbers`: how many there must be, if that is fixed. */
  readonly length?: number;
  /** For `numbers`: whether any may be null, to be left as it is. */
  readonly allowsBlanks?: boolean;
  /** For `number`: a word that may stand in its place. */
  readonly orWord?: string;
}

type Schema = z.core.JSONSchema.JSONSchema;

function allows(schema: unknown, ...types: string[]): boolean {
  const { type, anyOf = [] } = (schema ?? {}) as Schema;
  return (
    [type].flat().some((own) => own && types.includes(own)) ||
    anyOf.some((one) => allows(one, ...types))
  );
}

function entryOf(schema: Schema): unknown {
  return schema.prefixItems?.[0] ?? schema.items;
}

function kindOf(schema: Schema): Field['kind'] {
  if (schema.enum) return 'choice';
  if (allows(schema, 'number', 'integer')) return 'number';
  if (schema.type === 'boolean') return 'boolean';
  if (schema.type === 'string') return 'text';
  if (schema.type === 'object') return 'byName';
  if (allows(entryOf(schema), 'number', 'integer')) return 'numbers';
  if (allows(entryOf(schema), 'string')) return 'names';
  throw new Error(`No field can hold ${schema.title}.`);
}

function lengthOf({
  prefixItems,
  minItems,
  maxItems,
  additionalProperties: each,
}: Schema): number | undefined {
  if (typeof each === 'object') return lengthOf(each) ?? 1;
  return prefixItems?.length ?? (minItems === maxItems ? minItems : undefined);
}

/** zod bounds every integer by the safe range, which is no bound worth showing. */
function boundOf(bound: number | undefined): number | undefined {
  return bound !== undefined && Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound : undefined;
}

/** An operation's parameters, in the order of their declaration. */
export function fieldsOf({ parameters }: Operation): Field[] {
  const { properties = {}, required = [] } = z.toJSONSchema(parameters, { io: 'input' });
  return (Object.entries(properties) as [string, Schema][]).map(([key, schema]) => ({
    key,
    title: schema.title ?? key,
    help: schema.description ?? '',
    kind: kindOf(schema),
    required: required.includes(key),
    advanced: schema.advanced === true,
    default: schema.default,
    choices: schema.enum as (string | number)[] | undefined,
    integer: schema.type === 'integer',
    min: boundOf(schema.minimum),
    max: boundOf(schema.maximum),
    length: lengthOf(schema),
    allowsBlanks: allows(entryOf(schema), 'null'),
    orWord: schema.anyOf?.map((one) => one.const).find((word) => typeof word === 'string'),
  }));
}
