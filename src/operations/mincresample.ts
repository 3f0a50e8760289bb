import * as z from 'zod';
import { alignTo, canAlign } from '../data/align.ts';
import { badParameter } from '../data/errors.ts';
import { DIRECTIONS_UNTURNED, hasDiffusionDirections } from '../data/frame-tables.ts';
import { isSpatial, spatialDimensions } from '../data/geometry.ts';
import { realRangeOf, realValues } from '../data/real-values.ts';
import { survey } from '../data/store.ts';
import { summarise } from '../data/summary.ts';
import { invertTransform, linearTransform } from '../data/transform.ts';
import type { Dimension, Volume } from '../data/volume.ts';
import { isFloat } from '../data/voxel-types.ts';
import { resample } from '../imaging/resample.ts';
import { SLICE_ORDERS } from '../imaging/reshape.ts';
import { changeSampling, transformSampling } from '../imaging/sampling.ts';
import { stackOf, valuesInOrder } from '../imaging/stack.ts';
import { Warp } from '../imaging/warp.ts';
import { IDENTITY } from '../numeric/affine.ts';
import type { Range } from '../numeric/scalars.ts';
import { MINC_CITATION } from './citations.ts';
import { fillOf, fillParameter } from './fill.ts';
import { defineOperation } from './operation.ts';
import { explicitChoice, storageParameters, storeResult } from './storage.ts';
import { loadReal } from './volume-stream.ts';

function perAxis(value: z.ZodNumber, title: string, description: string) {
  const entry = value.nullable();
  return z
    .tuple([entry, entry, entry])
    .optional()
    .meta({ title, description: `${description} along x, y and z`, advanced: true });
}

function switchedOff(title: string, description: string) {
  return z.boolean().default(false).meta({ title, description, advanced: true });
}

const parameters = z.strictObject({
  interpolation: z.enum(['trilinear', 'nearest', 'tricubic']).default('trilinear').meta({
    title: 'Interpolation',
    description: 'Use nearest for labels and masks',
  }),
  voxelSize: z.number().positive().optional().meta({
    title: 'Voxel size',
    description: 'Cubic voxels of this size in mm, over the same field of view',
  }),
  sampling: z.enum(['input', 'transformed']).optional().meta({
    title: 'Grid, with a transform',
    description: "The input's own grid, or that grid carried along by the transform",
  }),
  invert: switchedOff('Invert the transform', 'Apply the inverse of the transform'),
  size: perAxis(z.number().int().min(1), 'Size', 'The number of voxels'),
  step: perAxis(
    z.number().refine((step) => step !== 0, 'a step cannot be 0'),
    'Step',
    'The step in mm',
  ),
  start: perAxis(z.number(), 'Start', 'The coordinate of the first voxel'),
  cosines: z.array(z.number().nullable()).length(9).optional().meta({
    title: 'Direction cosines',
    description: 'Nine numbers: the direction of x, then of y, then of z',
    advanced: true,
  }),
  origin: z.tuple([z.number(), z.number(), z.number()]).optional().meta({
    title: 'Origin',
    description: 'The world position of the first voxel, in place of a start',
    advanced: true,
  }),
  standardSampling: switchedOff(
    'Standard sampling',
    "Begin from steps of 1, starts of 0 and the world's axes",
  ),
  orientation: z
    .enum(['transverse', 'sagittal', 'coronal'])
    .optional()
    .meta({ title: 'Slices', description: 'The order of the dimensions', advanced: true }),
  spacetype: z.string().optional().meta({
    title: 'Space type',
    description: 'The name of the space, for the header',
    advanced: true,
  }),
  units: z
    .string()
    .optional()
    .meta({ title: 'Units', description: 'The name of the units, for the header', advanced: true }),
  fill: fillParameter,
  keepRealRange: switchedOff(
    "Keep the input's range",
    "Scale integer output by the input's real range",
  ),
  ...storageParameters,
});

type Parameters = z.output<typeof parameters>;

function check(
  { sampling, origin, start }: Parameters,
  given: { like: number; transformation: number },
): void {
  if (given.transformation && !given.like && !sampling) {
    const ways =
      "a volume to be like (-like), the input's own grid (-use_input_sampling), or that grid transformed (-tfm_input_sampling)";
    throw badParameter('sampling', `With a transform, say what grid the result has: ${ways}.`);
  }
  if (origin && start) throw badParameter('origin', 'Give either an origin or a start, not both.');
}

function finishSampling(sampling: readonly Dimension[], chosen: Parameters): Dimension[] {
  const { orientation, spacetype, units } = chosen;
  const order = (dimension: Dimension) =>
    orientation ? SLICE_ORDERS[orientation].indexOf(dimension.name) : 0;
  return changeSampling(sampling, chosen)
    .map((dimension) => ({
      ...dimension,
      attributes: {
        ...dimension.attributes,
        ...(spacetype && { spacetype }),
        ...(units && { units }),
      },
    }))
    .sort((a, b) => order(a) - order(b));
}

/** Other dimensions, such as time, keep their places among the spatial ones. */
function withSampling({ dimensions }: Volume, spatial: readonly Dimension[]): Dimension[] {
  const remaining = [...spatial];
  const added = remaining.splice(0, 3 - dimensions.filter(isSpatial).length);
  const first = dimensions.findIndex(isSpatial);
  const replaced = dimensions.map((dimension) =>
    isSpatial(dimension) ? (remaining.shift() as Dimension) : dimension,
  );
  return replaced.toSpliced(Math.max(first, 0), 0, ...added);
}

function rangeToKeep(volume: Volume): Range | undefined {
  const { min, max } = summarise(volume);
  const [low, high] = isFloat(volume.type) ? [min, max] : realRangeOf(volume);
  return low < high ? [low, high] : undefined;
}

/** The values mean what they did. The space is the model's, or after a transform none that we can name. */
function resampledAttributes(
  { attributes }: Volume,
  like: Volume | undefined,
  isMoved: boolean,
): Volume['attributes'] {
  const { nifti, ...others } = attributes;
  const { sform_code = 0, qform_code = 0 } =
    (like ? like.attributes.nifti : isMoved ? undefined : nifti) ?? {};
  return nifti || sform_code || qform_code
    ? { ...others, nifti: { ...nifti, sform_code, qform_code } }
    : others;
}

export const mincresample = defineOperation({
  name: 'mincresample',
  title: 'Resample',
  summary: 'Resample a volume onto another grid, through a transform if one is given',
  citation: MINC_CITATION,
  inputs: {
    volume: { kind: 'volume', title: 'Volume' },
    like: { kind: 'volume', title: 'On the grid of', optional: true },
    transformation: { kind: 'transform', title: 'Transform', optional: true },
  },
  parameters,
  output: 'volume',
  check,
  async run(inputs, chosen, { note, progress }) {
    const { data: volume } = await loadReal(inputs.volume, note);
    const like = await inputs.like?.load();
    const given = (await inputs.transformation?.load()) ?? linearTransform(IDENTITY);
    const inverse = () => invertTransform(given, inputs.transformation?.name ?? '');
    const backward = new Warp(chosen.invert ? given : inverse());

    const own = spatialDimensions(volume).map((dimension) => ({
      ...dimension,
      offsets: undefined,
      widths: undefined,
    }));
    const carried = () =>
      transformSampling(own, (points) => new Warp(chosen.invert ? inverse() : given).apply(points));
    const spatial = finishSampling(
      like
        ? spatialDimensions(like)
        : chosen.sampling === 'transformed' && inputs.transformation
          ? carried()
          : own,
      chosen,
    );
    const resampling = {
      spatial,
      backward,
      interpolation: chosen.interpolation,
      fill: fillOf(chosen.fill),
    };
    const dimensions = withSampling(volume, spatial);
    // Grids that differ only by the rounding in their headers need no interpolation.
    const values =
      !inputs.transformation && canAlign(volume, { dimensions })
        ? realValues(
            alignTo(
              { name: inputs.volume.name, data: volume },
              { name: 'the result', data: { dimensions } },
            ),
          )
        : valuesInOrder(resample(stackOf(volume), resampling, progress), { dimensions });
    backward.report(note);
    if (inputs.transformation && hasDiffusionDirections(volume)) note(DIRECTIONS_UNTURNED);
    const choice = {
      ...explicitChoice(chosen, volume, true),
      imageRange: chosen.keepRealRange && !survey(values).isWhole ? rangeToKeep(volume) : undefined,
    };
    const result = storeResult(values, { from: volume, dimensions }, choice, note);
    if (volume.labels && chosen.interpolation !== 'nearest')
      note(
        `${inputs.volume.name} holds labels, which only nearest-neighbour interpolation keeps apart.`,
      );
    return {
      ...result,
      attributes: resampledAttributes(volume, like, inputs.transformation !== undefined),
      labels: chosen.interpolation === 'nearest' ? volume.labels : undefined,
    };
  },
});
