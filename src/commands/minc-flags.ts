import { SLICE_ORDERS } from '../imaging/reshape.ts';
import { type Flag, needlessFlag, numberFlag, numbersFlag, parseNumber, toggle } from './flags.ts';
import type { Settings } from './parse.ts';

// Flags that several MINC programs share.

/** `rangeFlag` is `-range` in some programs and `-valid_range` in others. */
export function typeFlags(rangeFlag: string, signs = 'unsigned'): Flag[] {
  return [
    toggle(
      '-filetype',
      'type',
      'input',
      "Store the result in the first input's type (default for .mnc)",
    ),
    toggle(
      '--auto-type',
      'type',
      'auto',
      'Store whole numbers as exact integers and all else as floats (default for .nii)',
    ),
    toggle('-byte', 'type', 'byte', '8-bit integers'),
    toggle('-short', 'type', 'short', '16-bit integers'),
    toggle(['-int', '-long'], 'type', 'int', '32-bit integers'),
    toggle('-float', 'type', 'float', '32-bit floats'),
    toggle('-double', 'type', 'double', '64-bit floats'),
    toggle('-signed', 'sign', 'signed', `Signed integers (default: ${signs})`),
    toggle('-unsigned', 'sign', 'unsigned', 'Unsigned integers'),
    numbersFlag(rangeFlag, 'validRange', ['MIN', 'MAX']),
    needlessFlag('--labels', [], 'whole numbers that fit are stored exactly anyway'),
    needlessFlag('--nolabels', [], 'whole numbers that fit are stored exactly anyway'),
  ];
}

export const SCALING_FLAGS: readonly Flag[] = [
  toggle(
    '--normalize',
    'normalize',
    true,
    'Scale integers by one range for the volume (default for .nii)',
  ),
  toggle('--by-slice', 'normalize', false, 'Scale integers slice by slice (default for .mnc)'),
];

export function bufferFlag(name: string): Flag {
  return needlessFlag(name, ['KB'], 'Sulcus sizes its own buffers');
}

export const VOXELWISE_FLAGS: readonly Flag[] = [
  toggle('-nan', 'illegalResult', undefined, 'An illegal operation gives NaN (default)'),
  toggle('-zero', 'illegalResult', 0, 'An illegal operation gives 0'),
  {
    ...numberFlag(
      '-illegal_value',
      'illegalValue',
      'VALUE',
      'An illegal operation gives this value',
    ),
    read: ([word]) => (/^nan$/i.test(word) ? undefined : parseNumber(word)),
  },
  toggle(
    '-propagate_nan',
    'ignoreNan',
    false,
    'A missing input makes the result missing (default)',
  ),
  toggle('-ignore_nan', 'ignoreNan', true),
  toggle('-check_dimensions', 'checkDimensions', true, 'Require inputs on the same grid (default)'),
  toggle(
    '-nocheck_dimensions',
    'checkDimensions',
    false,
    'Require only the same sizes, and pair voxels by index',
  ),
  toggle(
    '-copy_header',
    'copyHeader',
    true,
    "Keep the first input's attributes (default for one input)",
  ),
  toggle(
    '-nocopy_header',
    'copyHeader',
    false,
    'Keep only its geometry and history (default for several)',
  ),
  bufferFlag('-max_buffer_size_in_kb'),
];

/** As in the originals, -illegal_value outranks -nan and -zero wherever it stands. */
export function settleIllegalValue({ illegalResult, ...settings }: Settings): Settings {
  return { illegalValue: illegalResult, ...settings };
}

export const FILL_FLAGS: readonly Flag[] = [
  toggle('-nofill', 'fill', 0, 'Points beyond the input are 0 (default)'),
  toggle('-fill', 'fill', 'missing', 'Points beyond the input are missing'),
  numberFlag('-fillvalue', 'fill', 'VALUE', 'Points beyond the input have this value'),
];

export function orientationFlags(): Flag[] {
  return Object.entries(SLICE_ORDERS).map(([name, order]) =>
    toggle(`-${name}`, 'orientation', name, `Order the dimensions ${order.join(', ')}`),
  );
}
