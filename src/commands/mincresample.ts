import { mincresample } from '../operations/mincresample.ts';
import {
  type Flag,
  lackingFlag,
  numberFlag,
  numbersFlag,
  parseNumber,
  textFlag,
  toggle,
} from './flags.ts';
import { FILL_FLAGS, orientationFlags, SCALING_FLAGS, typeFlags } from './minc-flags.ts';
import { operationCommand, storageDefaults } from './operation-command.ts';

const GRID_KEYS = ['size', 'step', 'start', 'cosines', 'origin', 'standardSampling', 'orientation'];
const AXES = ['x', 'y', 'z'];

/** `-step X Y Z`, and `-xstep X` and its like, which each set their own part of the same list. */
function perAxisFlags(names: readonly string[], key: string, width = 1): Flag[] {
  const single = AXES.map((axis, index): Flag => {
    const own = names.map((name) => `-${axis}${name}`);
    const read = (words: readonly string[], previous: unknown) =>
      ((previous as unknown[] | undefined) ?? Array(3 * width).fill(null)).toSpliced(
        index * width,
        width,
        ...words.map(parseNumber),
      );
    return {
      names: own,
      key,
      values: width === 1 ? ['N'] : ['X', 'Y', 'Z'],
      help: `The same, for ${axis} alone`,
      read,
    };
  });
  const placeholders = AXES.flatMap((axis) =>
    width === 1 ? [axis] : AXES.map((part) => axis + part),
  ).map((name) => name.toUpperCase());
  const whole = numbersFlag(
    names.map((name) => `-${name}`),
    key,
    placeholders,
  );
  const write = (value: unknown) => {
    const list = value as (number | null)[];
    if (!list.includes(null)) return whole.write?.(list);
    const parts = single.map(({ names: [name] }, index) => [
      name,
      ...list.slice(index * width, (index + 1) * width),
    ]);
    return parts
      .filter((part) => !part.includes(null))
      .flat()
      .map(String);
  };
  return [{ ...whole, write }, ...single];
}

export const mincresampleCommand = operationCommand({
  operation: mincresample,
  details:
    "The transform maps the input's space to the result's. Flags that set a part of the grid count only after -like, if that is given.",
  flags: [
    {
      ...textFlag('-like', 'like', 'FILE', 'Take the grid from this volume'),
      overrides: GRID_KEYS,
    },
    textFlag('-transformation', 'transformation', 'XFM', 'Apply this transform'),
    toggle('-invert_transformation', 'invert', true),
    toggle('-noinvert_transformation', 'invert', false, 'Apply it as it is (default)'),
    toggle('-use_input_sampling', 'sampling', 'input', "Keep the input's grid"),
    toggle(
      '-tfm_input_sampling',
      'sampling',
      'transformed',
      "Carry the input's grid along by the transform",
    ),
    toggle('-trilinear', 'interpolation', 'trilinear', 'Trilinear interpolation (default)'),
    toggle('-tricubic', 'interpolation', 'tricubic', 'Catmull-Rom interpolation'),
    toggle(
      '-nearest_neighbour',
      'interpolation',
      'nearest',
      'The nearest voxel, for labels and masks',
    ),
    ...['-sinc', '-width', '-hanning', '-hamming'].map((name) =>
      lackingFlag(name, 'Use -tricubic in place of sinc interpolation.'),
    ),
    numberFlag('--voxel-size', 'voxelSize', 'MM'),
    ...perAxisFlags(['nelements', 'size'], 'size'),
    ...perAxisFlags(['step'], 'step'),
    ...perAxisFlags(['start'], 'start'),
    ...perAxisFlags(['dircos'], 'cosines', 3),
    numbersFlag('-origin', 'origin', ['X', 'Y', 'Z']),
    toggle('-standard_sampling', 'standardSampling', true),
    ...orientationFlags(),
    textFlag('-spacetype', 'spacetype', 'NAME'),
    toggle('-talairach', 'spacetype', 'talairach_', 'The result is in stereotaxic space'),
    textFlag('-units', 'units', 'NAME'),
    ...FILL_FLAGS,
    ...typeFlags('-range', "the input's for its own size; else signed, but for bytes"),
    toggle('-keep_real_range', 'keepRealRange', true),
    toggle(
      '-nokeep_real_range',
      'keepRealRange',
      false,
      "Scale it by the result's own range (default)",
    ),
    ...SCALING_FLAGS,
  ],
  defaults: storageDefaults,
});
