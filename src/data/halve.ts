import { product } from '../numeric/scalars.ts';
import { isSpatial } from './geometry.ts';
import { realValues } from './real-values.ts';
import { type Dimension, shapeOf, type Volume } from './volume.ts';

/** A dimension whose voxels each cover `factor` of the old ones. The first centre lies amid them. */
export function coarsened(dimension: Dimension, size: number, factor: number): Dimension {
  const { start, step } = dimension;
  return {
    ...dimension,
    size,
    start: start + (step * (factor - 1)) / 2,
    step: step * factor,
    offsets: undefined,
    widths: undefined,
  };
}

function halveAxis(values: Float64Array, shape: readonly number[], axis: number): Float64Array {
  const [outer, inner] = [product(shape.slice(0, axis)), product(shape.slice(axis + 1))];
  const size = Math.floor(shape[axis] / 2);
  const means = new Float64Array(outer * size * inner);
  for (let block = 0, to = 0; block < outer; block++) {
    for (let pair = 0; pair < size; pair++) {
      const from = (block * shape[axis] + 2 * pair) * inner;
      for (let i = 0; i < inner; i++)
        means[to++] = (values[from + i] + values[from + inner + i]) / 2;
    }
  }
  return means;
}

/** The next level of a MINC2 pyramid: means of 2 x 2 x 2, as float64. An odd last voxel is dropped. */
export function halve(volume: Volume): Volume {
  let [voxels, dimensions] = [realValues(volume), volume.dimensions];
  volume.dimensions.forEach((dimension, axis) => {
    if (!isSpatial(dimension) || dimension.size < 2) return;
    voxels = halveAxis(voxels, shapeOf({ dimensions }), axis);
    dimensions = dimensions.with(axis, coarsened(dimension, Math.floor(dimension.size / 2), 2));
  });
  return {
    ...volume,
    dimensions,
    voxels,
    type: 'float64',
    imaginary: undefined,
    scaling: undefined,
    validRange: undefined,
  };
}
