import { convert } from '../operations/convert.ts';
import type { Operation } from '../operations/operation.ts';
import type { Command, NamedCall } from './command.ts';
import { dcm2mncCommand } from './dcm2mnc.ts';
import { declaredCommand } from './declared-command.ts';
import { mincmathCommand } from './mincmath.ts';
import { joinWords } from './words.ts';

/** The commands that run both in the terminal and in the app's command bar. */
export const COMMANDS: readonly Command[] = [
  declaredCommand(convert),
  mincmathCommand,
  dcm2mncCommand,
];

/** The terminal line that makes the same call as a form does. */
export function commandLineFor(operation: Operation, call: NamedCall): string {
  const words = COMMANDS.find((command) => command.operation === operation)?.wordsFor?.(call);
  if (!words) throw new Error(`${operation.name} has no command.`);
  return joinWords(['sulcus', ...words]);
}
