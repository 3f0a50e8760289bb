import { stridesOf, type View } from '../numeric/strides.ts';
import { gather, gatherVoxels } from './hyperslab.ts';
import { asFloat } from './real-values.ts';
import {
  dimensionNames,
  isUniformlyScaled,
  type Scaling,
  shapeOf,
  sliceRank,
  uniformScaling,
  type Volume,
} from './volume.ts';

/** Reads an array of `shape` along `axes`. An axis that the array lacks repeats its values. */
function permutedView(shape: number[], axes: number[], sizes: number[]): View {
  const strides = stridesOf(shape);
  return {
    offset: 0,
    shape: axes.map((axis) => sizes[axis]),
    strides: axes.map((axis) => strides[axis] ?? 0),
  };
}

function permuteScaling(scaling: Scaling, sizes: number[], axes: number[]): Scaling {
  const rank = axes.findLastIndex((axis) => axis < scaling.rank) + 1;
  const view = permutedView(sizes.slice(0, scaling.rank), axes.slice(0, rank), sizes);
  return {
    rank,
    slopes: gather(scaling.slopes, view),
    intercepts: gather(scaling.intercepts, view),
  };
}

/**
 * The same voxels with the dimensions in the order named, slowest first. Scaling cannot vary within
 * a slice, so a volume whose scaled slices would be cut across becomes float64, losing nothing.
 */
export function reorder(volume: Volume, names: readonly string[]): Volume {
  const axes = names.map((name) => dimensionNames(volume).indexOf(name));
  if (axes.every((axis, position) => axis === position)) return volume;
  const sizes = shapeOf(volume);
  const dimensions = axes.map((axis) => volume.dimensions[axis]);
  let { scaling } = volume;
  if (scaling && isUniformlyScaled(volume)) {
    scaling = uniformScaling(scaling.slopes[0], scaling.intercepts[0]);
  } else if (scaling) {
    const { rank } = scaling;
    if (axes.slice(sliceRank({ dimensions })).some((axis) => axis < rank)) {
      return reorder(asFloat(volume, 'float64'), names);
    }
    scaling = permuteScaling(scaling, sizes, axes);
  }
  const voxels = gatherVoxels(volume, permutedView(sizes, axes, sizes));
  return { ...volume, dimensions, scaling, ...voxels };
}
