import { coordinateAt, frameOf } from '../data/geometry.ts';
import { checkLimit } from '../data/limits.ts';
import type { Dimension } from '../data/volume.ts';
import { applyToPoints } from '../numeric/affine.ts';
import { product } from '../numeric/scalars.ts';
import { type Interpolation, Sampler } from './sampler.ts';
import { indexMapper, type Stack, sizesOf } from './stack.ts';

export interface Resampling {
  /** The three spatial dimensions of the result, slowest first. */
  readonly spatial: readonly Dimension[];
  /** Takes world points of the result to where they are in the input, in place. */
  readonly pullBack: (points: Float64Array) => void;
  readonly interpolation: Interpolation;
  readonly fill: number;
}

function samplePoints(
  sampler: Sampler,
  interpolation: Interpolation,
  indices: Float64Array,
  values: Float64Array,
): void {
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    if (interpolation === 'trilinear')
      values[i] = sampler.trilinear(indices[at], indices[at + 1], indices[at + 2]);
    else if (interpolation === 'nearest')
      values[i] = sampler.nearest(indices[at], indices[at + 1], indices[at + 2]);
    else values[i] = sampler.tricubic(indices[at], indices[at + 1], indices[at + 2]);
  }
}

/** Works a row at a time, so that the costly mapping of points is done once for all frames. */
export function resample(
  input: Stack,
  { spatial, pullBack, interpolation, fill }: Resampling,
  progress: (fraction: number) => void,
): Stack {
  const sizes = sizesOf(spatial);
  const [inputLength, length] = [product(input.sizes), product(sizes)];
  const frames = input.values.length / inputLength;
  checkLimit('voxels', frames * length, 'The resampled volume');
  const values = new Float64Array(frames * length);
  const sampler = new Sampler(input.values, input.sizes, fill);
  const [toWorld, toIndices] = [frameOf(spatial), indexMapper(input.spatial)];
  const [planes, rows, columns] = spatial.map((dimension) =>
    Float64Array.from({ length: dimension.size }, (_, i) => coordinateAt(dimension, i)),
  );
  const points = new Float64Array(3 * columns.length);
  let offset = 0;
  for (const plane of planes) {
    for (const row of rows) {
      for (let i = 0; i < columns.length; i++) {
        points[3 * i] = plane;
        points[3 * i + 1] = row;
        points[3 * i + 2] = columns[i];
      }
      applyToPoints(toWorld, points);
      pullBack(points);
      toIndices(points);
      for (let frame = 0; frame < frames; frame++) {
        sampler.offset = frame * inputLength;
        const start = frame * length + offset;
        samplePoints(
          sampler,
          interpolation,
          points,
          values.subarray(start, start + columns.length),
        );
      }
      offset += columns.length;
    }
    progress(offset / length);
  }
  return { values, outer: input.outer, spatial, sizes };
}
