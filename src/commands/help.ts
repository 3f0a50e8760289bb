import { fieldsOf } from '../operations/fields.ts';
import type { Command } from './command.ts';
import { commonFlagsOf } from './common-flags.ts';
import type { Flag } from './flags.ts';

const WIDTH = 100;
const WIDEST_TERM = 32;

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 2}}\\S(?= |$)|\\S+`, 'g')) ?? [''];
}

/** Terms and their meanings, in two aligned columns. */
export function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const indent =
    4 + Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM));
  const margin = `\n${' '.repeat(indent)}`;
  const format = ([term, meaning]: readonly [string, string]) =>
    (term.length > WIDEST_TERM ? `  ${term}${margin}` : `  ${term}`.padEnd(indent)) +
    wrap(meaning, WIDTH - indent).join(margin);
  return rows.map(format).join('\n');
}

/** Each flag as it is typed, and what it does. */
function describeFlags(
  flags: readonly Flag[],
  { operation }: Pick<Command, 'operation'> = {},
): [string, string][] {
  const fields = operation ? fieldsOf(operation) : [];
  return flags.map(({ names, values, help, key }) => [
    [names.filter((name) => name !== '--h').join(', '), ...values].join(' '),
    help ?? fields.find((field) => field.key === key)?.help ?? '',
  ]);
}

export function helpFor(command: Command): string {
  const { name, usage, summary, flags, details, operation } = command;
  return [
    `${summary}.`,
    `Usage: sulcus ${name} ${usage}`,
    flags.length > 0 && twoColumns(describeFlags(flags, command)),
    twoColumns(describeFlags(commonFlagsOf(command))),
    details && wrap(details, WIDTH).join('\n'),
    operation?.citation && wrap(`Method: ${operation.citation}`, WIDTH).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}
