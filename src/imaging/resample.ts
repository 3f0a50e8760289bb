import { affineOf, coordinateAt, frameOf } from '../data/geometry.ts';
import { checkLimit } from '../data/limits.ts';
import type { Dimension } from '../data/volume.ts';
import { type Affine, applyToPoint, column, compose, invert } from '../numeric/affine.ts';
import { product } from '../numeric/scalars.ts';
import { type Interpolation, Sampler } from './sampler.ts';
import { indexMapper, type Stack, sizesOf } from './stack.ts';
import type { Warp } from './warp.ts';

export interface Resampling {
  /** The three spatial dimensions of the result, slowest first. */
  readonly spatial: readonly Dimension[];
  /** Takes world points of the result to where they are in the input. */
  readonly backward: Warp;
  readonly interpolation: Interpolation;
  readonly fill: number;
}

/** Fills in, for one row of the result, where its voxels lie among the input's indices. */
type RowMapper = (plane: number, row: number, points: Float64Array) => void;

function coordinatesOf(dimension: Dimension): Float64Array {
  return Float64Array.from({ length: dimension.size }, (_, i) => coordinateAt(dimension, i));
}

function linearRows(spatial: readonly Dimension[], toIndices: Affine): RowMapper {
  const [di, dj, dk] = column(toIndices, 2);
  const columns = coordinatesOf(spatial[2]);
  return (plane, row, points) => {
    const [i, j, k] = applyToPoint(toIndices, [plane, row, 0]);
    for (let n = 0; n < columns.length; n++) {
      points[3 * n] = i + di * columns[n];
      points[3 * n + 1] = j + dj * columns[n];
      points[3 * n + 2] = k + dk * columns[n];
    }
  };
}

function rowMapper(input: Stack, { spatial, backward }: Resampling): RowMapper {
  if (backward.affine && !input.spatial.some(({ offsets }) => offsets)) {
    return linearRows(
      spatial,
      compose(invert(affineOf({ dimensions: input.spatial })), backward.affine, frameOf(spatial)),
    );
  }
  const [toWorld, toIndices] = [linearRows(spatial, frameOf(spatial)), indexMapper(input.spatial)];
  return (plane, row, points) => {
    toWorld(plane, row, points);
    backward.apply(points);
    toIndices(points);
  };
}

/** Works a row at a time, so that the costly mapping of points is done once for all frames. */
export function resample(
  input: Stack,
  resampling: Resampling,
  progress: (fraction: number) => void,
): Stack {
  const { spatial, interpolation, fill } = resampling;
  const sizes = sizesOf(spatial);
  const [inputLength, length] = [product(input.sizes), product(sizes)];
  const frames = input.values.length / inputLength;
  checkLimit('voxels', frames * length, 'The resampled volume');
  const values = new Float64Array(frames * length);
  const sampler = new Sampler(input.values, input.sizes, fill);
  const mapRow = rowMapper(input, resampling);
  const [planes, rows] = spatial.map(coordinatesOf);
  const points = new Float64Array(3 * sizes[2]);
  let offset = 0;
  for (const plane of planes) {
    for (const row of rows) {
      mapRow(plane, row, points);
      for (let frame = 0; frame < frames; frame++) {
        sampler.offset = frame * inputLength;
        const start = frame * length + offset;
        sampler.sampleAll(interpolation, points, values.subarray(start, start + sizes[2]));
      }
      offset += sizes[2];
    }
    progress(offset / length);
  }
  return { values, outer: input.outer, spatial, sizes };
}
