import { frameOf, indexAt, isSpatial, spatialDimensions } from '../data/geometry.ts';
import { realValues } from '../data/real-values.ts';
import { reorder } from '../data/reorder.ts';
import { type Dimension, dimensionNames, type Grid, type Volume } from '../data/volume.ts';
import { applyToPoints, invert } from '../numeric/affine.ts';
import { product } from '../numeric/scalars.ts';
import { type Vec3, vec3 } from '../numeric/vector.ts';

/** A volume's real values as a stack of three-dimensional frames, one after another. */
export interface Stack {
  readonly values: Float64Array;
  /** The dimensions that are not spatial, in their own order. */
  readonly outer: readonly Dimension[];
  /** Always three; see `spatialDimensions`. */
  readonly spatial: readonly Dimension[];
  readonly sizes: Vec3;
}

export function sizesOf(spatial: readonly Dimension[]): Vec3 {
  return vec3((axis) => spatial[axis].size);
}

export function stackOf(volume: Volume): Stack {
  const outer = volume.dimensions.filter((dimension) => !isSpatial(dimension));
  const spatial = spatialDimensions(volume);
  const order = dimensionNames({ dimensions: [...outer, ...volume.dimensions.filter(isSpatial)] });
  return { values: realValues(reorder(volume, order)), outer, spatial, sizes: sizesOf(spatial) };
}

/** Each frame, as a view that may be changed in place. */
function eachFrame({ values, sizes }: Pick<Stack, 'values' | 'sizes'>): Float64Array[] {
  const length = product(sizes);
  return Array.from({ length: values.length / length }, (_, i) =>
    values.subarray(i * length, (i + 1) * length),
  );
}

/** The inverse of `stackOf`: the values in the order of `target`, which has the same dimensions. */
export function valuesInOrder(
  { values, outer, spatial }: Omit<Stack, 'sizes'>,
  target: Grid,
): Float64Array {
  const names = dimensionNames(target);
  const dimensions = [...outer, ...spatial].filter(({ name }) => names.includes(name));
  const stacked: Volume = {
    kind: 'volume',
    dimensions,
    type: 'float64',
    voxels: values,
    attributes: {},
    history: [],
  };
  return reorder(stacked, names).voxels as Float64Array;
}

/** Changes each frame in place, and returns the values in the volume's own order. */
export function editFrames(
  volume: Volume,
  edit: (frame: Float64Array, stack: Stack) => void,
  progress: (fraction: number) => void,
): Float64Array {
  const stack = stackOf(volume);
  eachFrame(stack).forEach((frame, i, all) => {
    edit(frame, stack);
    progress((i + 1) / all.length);
  });
  return valuesInOrder(stack, volume);
}

/** Turns world points (x, y, z, x, ...) into fractional indices along `spatial`, in place. */
export function indexMapper(spatial: readonly Dimension[]): (points: Float64Array) => void {
  const toCoordinates = invert(frameOf(spatial));
  return (points) => {
    applyToPoints(toCoordinates, points);
    spatial.forEach((dimension, axis) => {
      const { start, step, offsets } = dimension;
      for (let at = axis; at < points.length; at += 3) {
        points[at] = offsets ? indexAt(dimension, points[at]) : (points[at] - start) / step;
      }
    });
  };
}
