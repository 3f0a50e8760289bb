import { SulcusError } from '../data/errors.ts';
import { MATH_OPERATIONS } from '../imaging/voxel-math.ts';
import { mincmath } from '../operations/mincmath.ts';
import { type Flag, flagError, numbersFlag, textFlag, toggle } from './flags.ts';
import { SCALING_FLAGS, settleIllegalValue, typeFlags, VOXELWISE_FLAGS } from './minc-flags.ts';
import { FILE_LIST_FLAG, operationCommand, storageDefaults } from './operation-command.ts';

const SYNONYMS: Record<string, string[]> = { maximum: ['-max'], percentdiff: ['-pd'] };

const operationFlags = Object.entries(MATH_OPERATIONS).map(([name, { summary }]) =>
  toggle([`-${name}`, ...(SYNONYMS[name] ?? [])], 'operation', name, summary),
);

/** Parameters must be finite, so an open end of a range becomes the greatest finite number. */
function finiteBound(word: string): string {
  return word.replace(/^([+-]?)inf(inity)?$/i, `$1${Number.MAX_VALUE}`);
}

function constantFlag(names: string[], values: string[], help: string): Flag {
  const flag = numbersFlag(names, 'constants', values, help);
  return {
    ...flag,
    read(words, previous) {
      if (previous && !flag.write?.(previous))
        throw flagError('cannot be combined: give either -constant or -const2.');
      return flag.read(words.length === 2 ? words.map(finiteBound) : words, previous);
    },
  };
}

export const mincmathCommand = operationCommand({
  operation: mincmath,
  flags: [
    ...operationFlags,
    constantFlag(['-const', '-constant'], ['C'], 'One constant'),
    constantFlag(['-const2'], ['C1', 'C2'], 'Two constants'),
    textFlag('-dimension', 'dimension', 'NAME'),
    FILE_LIST_FLAG,
    ...VOXELWISE_FLAGS,
    ...typeFlags('-range'),
    ...SCALING_FLAGS,
  ],
  defaults: storageDefaults,
  settle(settings) {
    if (settings.operation) return settleIllegalValue(settings);
    throw new SulcusError(
      'bad-command',
      'mincmath needs an operation, such as -add or -mult. See mincmath --help.',
    );
  },
});
