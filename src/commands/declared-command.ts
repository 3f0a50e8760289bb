import { type Field, fieldsOf } from '../operations/fields.ts';
import type { Operation } from '../operations/operation.ts';
import type { Command } from './command.ts';
import { type Flag, listFlag, numberFlag, textFlag, toggle } from './flags.ts';
import { operationCommand } from './operation-command.ts';

function kebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function flagFor({ key, kind, help, choices, length, default: initial }: Field): Flag {
  const name = `--${kebabCase(key)}`;
  if (kind === 'boolean') {
    return initial
      ? toggle(`--no-${kebabCase(key)}`, key, false, `Turn off: ${help}`)
      : toggle(name, key, true, help);
  }
  const described = initial === undefined ? help : `${help} (default: ${initial})`;
  if (kind === 'numbers')
    return listFlag(name, key, length ? Array(length).fill('N').join() : 'N,...', described);
  const isNumber = kind === 'number' || typeof choices?.[0] === 'number';
  return (isNumber ? numberFlag : textFlag)(
    name,
    key,
    choices?.join('|') ?? (isNumber ? 'N' : 'TEXT'),
    described,
  );
}

/** The command of an operation that has no older program to follow: all from its declaration. */
export function declaredCommand(operation: Operation): Command {
  const optionalInputs = Object.entries(operation.inputs)
    .filter(([, { optional }]) => optional)
    .map(([key, { title }]) => textFlag(`--${kebabCase(key)}`, key, 'FILE', title));
  return operationCommand({
    operation,
    flags: [...optionalInputs, ...fieldsOf(operation).map(flagFor)],
  });
}
