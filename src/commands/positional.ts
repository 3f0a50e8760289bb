import { SulcusError } from '../data/errors.ts';
import type { Command } from './command.ts';
import { parseNumber } from './flags.ts';

// For the older programs that take their numbers by position, after the files.

/** Refuses a line that has none of the allowed counts of operands. */
export function requireOperands(
  { name, usage }: Command,
  operands: readonly string[],
  allowed: readonly number[],
): void {
  if (allowed.includes(operands.length)) return;
  throw new SulcusError(
    'bad-command',
    `${name} was given ${operands.length} arguments. Usage: sulcus ${name} ${usage}`,
  );
}

/** `placeholder` is its name in the usage line. */
export function numberOperand(word: string | undefined, placeholder: string): number | undefined {
  try {
    return word === undefined ? undefined : parseNumber(word);
  } catch {
    throw new SulcusError('bad-command', `${placeholder} must be a number, but is "${word}".`);
  }
}
