import { SulcusError } from '../src/data/errors.ts';

export function onlyFile(command: string, operands: readonly string[]): string {
  if (operands.length === 1) return operands[0];
  throw new SulcusError(
    'bad-command',
    `${command} takes one file, but was given ${operands.length}. See ${command} --help.`,
  );
}
