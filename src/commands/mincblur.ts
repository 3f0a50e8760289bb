import { mincblur } from '../operations/mincblur.ts';
import type { Command } from './command.ts';
import {
  type Flag,
  flagError,
  lackingFlag,
  needlessFlag,
  numberFlag,
  numbersFlag,
  parseNumber,
  toggle,
} from './flags.ts';
import { SCALING_FLAGS, typeFlags } from './minc-flags.ts';
import { operationCommand, storageDefaults } from './operation-command.ts';

/** mincblur's own, rounded, ratio. */
const FWHM_PER_DEVIATION = 2.35;

const dimensionsFlag: Flag = {
  ...numberFlag('-dimensions', 'dimensions', '3', 'Only 3; -3dfwhm can leave an axis out'),
  read([word]) {
    if (parseNumber(word) !== 3)
      throw flagError('can only be 3. Use -3dfwhm with a width of 0 to leave an axis out.');
  },
};

const plain = operationCommand({
  operation: mincblur,
  usage: '[flags] IN BASE',
  details: 'The result is BASE_blur.mnc.',
  flags: [
    numberFlag('-fwhm', 'fwhm', 'MM'),
    {
      ...numberFlag('-standarddev', 'fwhm', 'MM', 'The standard deviation, in place of the FWHM'),
      read: ([word]) => FWHM_PER_DEVIATION * parseNumber(word),
    },
    numbersFlag('-3dfwhm', 'fwhmByAxis', ['X', 'Y', 'Z']),
    toggle(
      '-no_apodize',
      'apodize',
      false,
      'Do not fade the slices at the edges of the volume first',
    ),
    toggle(
      '--as-named',
      'asNamed',
      true,
      'Write to the second name as it is, in the format that it says',
    ),
    dimensionsFlag,
    needlessFlag('-gaussian', [], 'the kernel is always Gaussian'),
    ...['-rect', '-gradient', '-partial'].map((name) =>
      lackingFlag(name, 'Only the Gaussian blur itself is computed.'),
    ),
    ...typeFlags('-range'),
    ...SCALING_FLAGS,
  ],
  defaults: storageDefaults,
});

export const mincblurCommand: Command = {
  ...plain,
  wordsFor: (call) => plain.wordsFor(call).toSpliced(1, 0, '--as-named'),
  run(
    { settings: { asNamed, dimensions: _dimensions, ...settings }, operands, ...invocation },
    shell,
  ) {
    const named =
      asNamed || operands.length !== 2 ? operands : [operands[0], `${operands[1]}_blur.mnc`];
    return plain.run({ ...invocation, settings, operands: named }, shell);
  },
};
