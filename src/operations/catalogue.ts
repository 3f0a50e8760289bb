import { SulcusError } from '../data/errors.ts';
import { convert } from './convert.ts';
import { mincmath } from './mincmath.ts';
import type { Operation } from './operation.ts';

/** Every operation. A new one needs its own file and a place here. */
export const OPERATIONS: readonly Operation[] = [mincmath, convert];

export function operationNamed(name: string): Operation {
  const operation = OPERATIONS.find((candidate) => candidate.name === name);
  if (operation) return operation;
  throw new SulcusError('bad-command', `There is no operation called ${name}.`);
}
