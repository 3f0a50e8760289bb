import { OPERATIONS } from '../operations/catalogue.ts';
import type { Operation } from '../operations/operation.ts';
import type { Command, NamedCall } from './command.ts';
import { dcm2mncCommand } from './dcm2mnc.ts';
import { declaredCommand } from './declared-command.ts';
import { mincmathCommand } from './mincmath.ts';
import { param2xfmCommand } from './param2xfm.ts';
import { transformObjectsCommand } from './transform-objects.ts';
import { joinWords } from './words.ts';

/** Those that follow an older program's arguments. */
const INHERITED: readonly Command[] = [
  mincmathCommand,
  dcm2mncCommand,
  param2xfmCommand,
  transformObjectsCommand,
];

/** The commands that run both in the terminal and in the app's command bar. */
export const COMMANDS: readonly Command[] = [
  ...INHERITED,
  ...OPERATIONS.filter(
    (operation) => !INHERITED.some((command) => command.operation === operation),
  ).map(declaredCommand),
];

/** The terminal line that makes the same call as a form does. */
export function commandLineFor(operation: Operation, call: NamedCall): string {
  const words = COMMANDS.find((command) => command.operation === operation)?.wordsFor?.(call);
  if (!words) throw new Error(`${operation.name} has no command.`);
  return joinWords(['sulcus', ...words]);
}
