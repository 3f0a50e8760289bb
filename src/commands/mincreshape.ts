import { mincreshape } from '../operations/mincreshape.ts';
import {
  type Flag,
  flagError,
  listFlag,
  numberFlag,
  numbersFlag,
  parseNumberList,
  textFlag,
  toggle,
} from './flags.ts';
import { bufferFlag, FILL_FLAGS, orientationFlags, typeFlags } from './minc-flags.ts';
import { operationCommand, storageDefaults } from './operation-command.ts';
import type { Settings } from './parse.ts';

/** A flag such as `-dimrange xspace=3,10`, which may be given once for each dimension. */
function perDimensionFlag(
  name: string,
  key: string,
  placeholder: string,
  take: (numbers: number[]) => unknown,
): Flag {
  return {
    ...textFlag(name, key, placeholder),
    read([word], previous) {
      const [, dimension, list] = /^\s*([^=\s]+)\s*=(.+)$/.exec(word) ?? [];
      const value = list && take(parseNumberList(list));
      if (!dimension || value === undefined)
        throw flagError(`needs ${placeholder}, but was given "${word}".`);
      return { ...(previous as Settings), [dimension]: value };
    },
    write: (value) =>
      Object.entries(value as Settings).flatMap(([dimension, numbers]) => [
        name,
        `${dimension}=${numbers}`,
      ]),
  };
}

const directionFlags = ['', 'x', 'y', 'z'].flatMap((axis) => {
  const [key, subject] = [`${axis}direction`, axis ? `${axis}space` : 'the spatial dimensions'];
  return [
    toggle(`+${key}`, key, 'positive', `Flip ${subject} as needed for a positive step`),
    toggle(`-${key}`, key, 'negative', `Flip ${subject} as needed for a negative step`),
    toggle(`-${axis}anydirection`, key, 'any', `Do not flip ${subject}`),
  ];
});

const orderFlag: Flag = {
  overrides: ['orientation'],
  ...textFlag('-dimorder', 'order', 'NAME,...'),
  read: ([word]) => word.split(/[\s,]+/).filter(Boolean),
};

export const mincreshapeCommand = operationCommand({
  operation: mincreshape,
  details:
    'Averaging of vectors, flips and resizing come first; then the hyperslab, whose indices count in their result; then the reordering.',
  flags: [
    perDimensionFlag('-dimrange', 'ranges', 'NAME=START[,COUNT]', ([start, count = 0, ...rest]) =>
      rest.length > 0 ? undefined : [start, count],
    ),
    listFlag('-start', 'start', 'I,J,...'),
    listFlag('-count', 'count', 'I,J,...'),
    ...FILL_FLAGS,
    ...orientationFlags().map((flag) => ({ ...flag, overrides: ['order'] })),
    orderFlag,
    ...directionFlags,
    toggle(
      '--flip-all',
      'flips',
      'all',
      'Flip every spatial dimension; by default, only the two fastest and those named by -dimsize',
    ),
    toggle('--flip-image', 'flips', 'image', 'Flip only those (default)'),
    numberFlag('-imgsize', 'imageSize', 'N', 'Both -rowsize and -colsize'),
    numberFlag('-rowsize', 'rows', 'N'),
    numberFlag('-colsize', 'columns', 'N'),
    perDimensionFlag('-dimsize', 'sizes', 'NAME=SIZE', (numbers) =>
      numbers.length === 1 ? numbers[0] : undefined,
    ),
    toggle('-keepaspect', 'keepAspect', true),
    toggle('-nokeepaspect', 'keepAspect', false, 'Resize each by its own factor (default)'),
    toggle('-scalar', 'scalar', true),
    toggle('-noscalar', 'scalar', false, 'Keep vectors (default)'),
    ...typeFlags('-valid_range', 'signed, but for bytes'),
    numbersFlag('-image_range', 'imageRange', ['MIN', 'MAX']),
    toggle('-normalize', 'normalize', true),
    toggle('-nonormalize', 'normalize', false, 'Scale integers slice by slice (default for .mnc)'),
    toggle(
      '-pixfill',
      'pixelFill',
      true,
      'Stored integers outside the valid range stay missing (default)',
    ),
    toggle('-nopixfill', 'pixelFill', false, 'Scale them like the others'),
    numberFlag('-pixfillvalue', 'pixelFillValue', 'VALUE'),
    bufferFlag('-max_chunk_size_in_kb'),
  ],
  defaults: (output) => ({ ...storageDefaults(output), flips: 'image' }),
  settle({ imageSize, rows = imageSize, columns = imageSize, ...settings }) {
    const asked = (size: unknown) => (size === -1 ? undefined : size);
    return { ...settings, rows: asked(rows), columns: asked(columns) };
  },
});
