import * as z from 'zod';
import type { Operation } from './operation.ts';

/** One parameter, in the terms that a form or a flag needs. */
export interface Field {
  readonly key: string;
  readonly title: string;
  readonly help: string;
  readonly kind: 'number' | 'numbers' | 'boolean' | 'choice' | 'text' | 'other';
  readonly required: boolean;
  readonly advanced: boolean;
  readonly default?: unknown;
  readonly choices?: readonly (string | number)[];
  readonly integer?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** For `numbers`: how many there must be, if that is fixed. */
  readonly length?: number;
}

type Schema = z.core.JSONSchema.JSONSchema;

function isNumeric(schema: unknown): boolean {
  const { type, anyOf } = (schema ?? {}) as Schema;
  return (
    [type].flat().some((own) => own === 'number' || own === 'integer') ||
    (anyOf?.some(isNumeric) ?? false)
  );
}

function kindOf(schema: Schema): Field['kind'] {
  if (schema.enum) return 'choice';
  if (isNumeric(schema)) return 'number';
  if (schema.type === 'boolean') return 'boolean';
  if (schema.type === 'string') return 'text';
  return isNumeric(schema.prefixItems?.[0] ?? schema.items) ? 'numbers' : 'other';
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
    length: schema.prefixItems?.length,
  }));
}
