import { OPERATIONS } from '../operations/catalogue.ts';
import type { Operation } from '../operations/operation.ts';
import type { Command, NamedCall } from './command.ts';
import { dcm2mncCommand } from './dcm2mnc.ts';
import { declaredCommand } from './declared-command.ts';
import { dilateVolumeCommand } from './dilate-volume.ts';
import { mincblurCommand } from './mincblur.ts';
import { minccalcCommand } from './minccalc.ts';
import { mincdefragCommand } from './mincdefrag.ts';
import { mincmakescalarCommand } from './mincmakescalar.ts';
import { mincmathCommand } from './mincmath.ts';
import { mincresampleCommand } from './mincresample.ts';
import { mincreshapeCommand } from './mincreshape.ts';
import { param2xfmCommand } from './param2xfm.ts';
import { transformObjectsCommand } from './transform-objects.ts';
import { joinWords } from './words.ts';

/** Those that follow an older program's arguments. */
const INHERITED: readonly Command[] = [
  mincmathCommand,
  minccalcCommand,
  mincreshapeCommand,
  mincresampleCommand,
  mincblurCommand,
  mincmakescalarCommand,
  mincdefragCommand,
  dilateVolumeCommand,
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
