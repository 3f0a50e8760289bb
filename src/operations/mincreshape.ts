import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import type { Note } from '../data/notes.ts';
import { asFloat, realValues } from '../data/real-values.ts';
import { storeValues, survey } from '../data/store.ts';
import { summarise } from '../data/summary.ts';
import { VECTOR_DIMENSION, type Volume } from '../data/volume.ts';
import { isFloat, typeRange } from '../data/voxel-types.ts';
import { reshape } from '../imaging/reshape.ts';
import { clamp, roundHalfAway } from '../numeric/scalars.ts';
import { MINC_CITATION } from './citations.ts';
import { fillOf, fillParameter } from './fill.ts';
import { defineOperation } from './operation.ts';
import {
  chooseStorage,
  explicitChoice,
  namedType,
  type StorageChoice,
  storageParameters,
} from './storage.ts';

function direction(title: string, axes: string, advanced: boolean) {
  const description = `Flip ${axes} as needed to give a step of this sign`;
  return z.enum(['positive', 'negative', 'any']).optional().meta({ title, description, advanced });
}

function size(title: string, description: string) {
  return z.int().min(1).optional().meta({ title, description, advanced: true });
}

const parameters = z.strictObject({
  orientation: z.enum(['transverse', 'sagittal', 'coronal']).optional().meta({
    title: 'Slices',
    description: 'Reorder the dimensions so that the slices lie this way',
  }),
  direction: direction('Direction', 'the spatial dimensions', false),
  ranges: z
    .record(z.string(), z.tuple([z.int(), z.int()]))
    .optional()
    .meta({
      title: 'Ranges',
      description:
        'Start and count along named dimensions. A negative count flips, 0 drops the dimension, and beyond the edge pads',
    }),
  order: z.array(z.string()).optional().meta({
    title: 'Dimension order',
    description: 'The fastest dimensions, slowest first',
    advanced: true,
  }),
  start: z.array(z.int()).optional().meta({
    title: 'Start',
    description: 'The first index along each dimension, slowest first',
    advanced: true,
  }),
  count: z.array(z.int()).optional().meta({
    title: 'Count',
    description: 'How many voxels along each dimension, slowest first',
    advanced: true,
  }),
  fill: fillParameter,
  xdirection: direction('Direction of x', 'xspace', true),
  ydirection: direction('Direction of y', 'yspace', true),
  zdirection: direction('Direction of z', 'zspace', true),
  flips: z.enum(['all', 'image']).default('all').meta({
    title: 'Dimensions to flip',
    description: 'image is only the two fastest and those being resized',
    advanced: true,
  }),
  rows: size('Rows', 'Resize the second fastest dimension, by a whole factor and padding'),
  columns: size('Columns', 'Resize the fastest dimension, by a whole factor and padding'),
  sizes: z.record(z.string(), z.int().min(-1)).optional().meta({
    title: 'Sizes',
    description: 'Resize named dimensions; -1 keeps the size',
    advanced: true,
  }),
  keepAspect: z.boolean().default(false).meta({
    title: 'Keep aspect',
    description: 'Resize every dimension of the image by the same factor',
    advanced: true,
  }),
  scalar: z.boolean().default(false).meta({
    title: 'Average vectors',
    description: 'Replace each vector by the mean of its components',
    advanced: true,
  }),
  ...storageParameters,
  imageRange: z.tuple([z.number(), z.number()]).optional().meta({
    title: 'Image range',
    description: 'The real values that the ends of the valid range stand for',
    advanced: true,
  }),
  pixelFill: z.boolean().default(true).meta({
    title: 'Heed the valid range',
    description:
      'Stored integers outside the valid range are missing; when off, they are scaled like the others',
    advanced: true,
  }),
  pixelFillValue: z.number().optional().meta({
    title: 'Stored value for missing voxels',
    description: 'Store this in place of each missing voxel of the input',
    advanced: true,
  }),
});

type Parameters = z.output<typeof parameters>;

function check({ order, orientation, imageRange, sizes = {} }: Parameters): void {
  if (order && new Set(order).size < order.length)
    throw badParameter('order', 'A dimension is named twice.');
  if (order && orientation)
    throw badParameter(
      'order',
      'Give either a dimension order or a direction of slices, not both.',
    );
  if (imageRange && imageRange[0] >= imageRange[1])
    throw badParameter('imageRange', 'The image range must rise.');
  if (VECTOR_DIMENSION in sizes)
    throw badParameter('sizes', `${VECTOR_DIMENSION} cannot be resized.`);
}

/** One scale for the volume is that of the whole input, so that slabs of one file can be compared. */
function storageChoice(input: Volume, chosen: Parameters): StorageChoice {
  const isConverted = chosen.imageRange && chosen.type === 'auto' && !isFloat(input.type);
  const choice = explicitChoice(
    { ...chosen, type: isConverted ? 'input' : chosen.type },
    input,
    false,
  );
  if (!chosen.normalize || chosen.imageRange || survey(realValues(input)).isWhole) return choice;
  const { min, max } = summarise(input);
  const mayPad =
    chosen.ranges ?? chosen.start ?? chosen.count ?? chosen.sizes ?? chosen.rows ?? chosen.columns;
  const fill = mayPad && chosen.fill !== 'missing' ? chosen.fill : min;
  return min < max ? { ...choice, imageRange: [Math.min(min, fill), Math.max(max, fill)] } : choice;
}

/** `volume` comes from `input`. Its voxels are left as they are if they are already stored as chosen. */
function convert(volume: Volume, input: Volume, choice: StorageChoice, note: Note): Volume {
  const type = namedType(choice) ?? input.type;
  if (isFloat(type)) return asFloat(volume, type);
  const isSameRange =
    (choice.validRange ?? input.validRange)?.join() ===
    (input.validRange ?? typeRange(type)).join();
  const isSameScale = !choice.imageRange && !(choice.normalize && volume.scaling?.rank);
  if (volume.type === type && (isSameRange || !choice.validRange) && isSameScale) return volume;
  const values = realValues(volume);
  const storage = chooseStorage(values, { ...input, validRange: undefined }, choice, note);
  const stored = storeValues(values, volume, storage, note);
  if (!namedType(choice) && !choice.normalize && !choice.imageRange && stored.scaling?.rank) {
    note(
      `The values were rounded to fit ${type} again, as its scaling by slice has changed. A float type keeps them exact.`,
    );
  }
  return { ...volume, ...stored };
}

/** The replacement is a stored value, so the conversion has to come first. */
function withMissingStoredAs(input: Volume, stored: number, choice: StorageChoice): Volume {
  const values = realValues(input);
  const { min } = summarise(input);
  const present: Volume = {
    ...asFloat(input, 'float64'),
    voxels: values.map((value) => (Number.isNaN(value) ? min || 0 : value)),
  };
  const converted = convert(
    present,
    input,
    { ...choice, type: choice.type === 'auto' ? 'input' : choice.type },
    () => {},
  );
  const fitted = isFloat(converted.type)
    ? stored
    : clamp(roundHalfAway(stored), ...typeRange(converted.type));
  return {
    ...converted,
    voxels: converted.voxels.map((voxel, i) => (Number.isNaN(values[i]) ? fitted : voxel)),
  };
}

function reshapeReal(original: Volume, chosen: Parameters, note: Note): Volume {
  const choice = storageChoice(original, chosen);
  const { pixelFill, pixelFillValue } = chosen;
  const readable = pixelFill
    ? original
    : { ...asFloat({ ...original, validRange: undefined }, 'float64') };
  const filled =
    pixelFill && pixelFillValue !== undefined
      ? withMissingStoredAs(original, pixelFillValue, choice)
      : undefined;
  const reshaped = reshape(filled ?? readable, { ...chosen, fill: fillOf(chosen.fill) }, note);
  return filled?.type === reshaped.type ? reshaped : convert(reshaped, original, choice, note);
}

export const mincreshape = defineOperation({
  name: 'mincreshape',
  title: 'Reshape',
  summary:
    'Crop, pad, flip, reorder, resize or retype a volume, leaving it in its place in the world',
  citation: MINC_CITATION,
  inputs: { volume: { kind: 'volume', title: 'Volume' } },
  parameters,
  output: 'volume',
  check,
  async run({ volume }, chosen, { note }) {
    const input = await volume.load();
    if (!input.imaginary) return reshapeReal(input, chosen, note);
    if (!isFloat(namedType(chosen) ?? 'float32'))
      throw badParameter(
        'type',
        `${volume.name} is complex, so its result must be float or double.`,
      );
    const { imaginary, ...real } = asFloat(input);
    const other = reshapeReal({ ...real, voxels: imaginary ?? real.voxels }, chosen, () => {});
    return { ...reshapeReal(real, chosen, note), imaginary: other.voxels };
  },
});
