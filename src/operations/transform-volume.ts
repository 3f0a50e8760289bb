import * as z from 'zod';
import { SulcusError } from '../data/errors.ts';
import { DIRECTIONS_UNTURNED, hasDiffusionDirections } from '../data/frame-tables.ts';
import { affineOf, dimensionsFromAffine, isSpatial, spatialDimensions } from '../data/geometry.ts';
import { affineOfTransform } from '../data/transform.ts';
import { sizesOf } from '../imaging/stack.ts';
import { compose, isInvertible } from '../numeric/affine.ts';
import { defineOperation } from './operation.ts';

export const transformVolume = defineOperation({
  name: 'transform_volume',
  title: 'Move a volume',
  summary: 'Move a volume by a linear transform, changing its geometry and not its voxels',
  inputs: {
    volume: { kind: 'volume', title: 'Volume' },
    transform: { kind: 'transform', title: 'Transform' },
  },
  parameters: z.strictObject({}),
  output: 'volume',
  async run({ volume, transform }, _chosen, { note }) {
    const [data, affine] = [await volume.load(), affineOfTransform(await transform.load())];
    if (!affine || !isInvertible(affine)) {
      const fault = affine ? 'flattens space' : 'is not linear; apply it with mincresample';
      throw new SulcusError('wrong-input', `${transform.name} ${fault}.`);
    }
    if (hasDiffusionDirections(data)) note(DIRECTIONS_UNTURNED);
    const before = spatialDimensions(data);
    const moved = dimensionsFromAffine(compose(affine, affineOf(data)), sizesOf(before)).map(
      (dimension, i) => ({
        ...dimension,
        offsets: before[i].offsets?.map(
          (offset) =>
            dimension.start + ((offset - before[i].start) * dimension.step) / before[i].step,
        ),
      }),
    );
    const dimensions = data.dimensions.map((dimension) =>
      isSpatial(dimension) ? moved[before.indexOf(dimension)] : dimension,
    );
    return {
      ...data,
      dimensions,
      collapsed: moved.filter((dimension) => !dimensions.includes(dimension)),
    };
  },
});
