import { realValues } from '../data/real-values.ts';
import { reorder } from '../data/reorder.ts';
import {
  type Dimension,
  dimensionNames,
  type Grid,
  VECTOR_DIMENSION,
  type Volume,
} from '../data/volume.ts';

export function vectorDimensionOf({ dimensions }: Grid): Dimension | undefined {
  return dimensions.find(({ name }) => name === VECTOR_DIMENSION);
}

/** One float64 for each vector: its weighted sum, or without weights its length. */
export function reduceVectors(volume: Volume, weights?: readonly number[]): Volume {
  const components = vectorDimensionOf(volume)?.size ?? 1;
  const dimensions = volume.dimensions.filter(({ name }) => name !== VECTOR_DIMENSION);
  const vectors = realValues(
    reorder(volume, [...dimensionNames({ dimensions }), VECTOR_DIMENSION]),
  );
  const voxels = new Float64Array(vectors.length / components);
  for (let voxel = 0, at = 0; voxel < voxels.length; voxel++) {
    let sum = 0;
    for (let i = 0; i < components; i++, at++)
      sum += vectors[at] * (weights ? weights[i] : vectors[at]);
    voxels[voxel] = weights ? sum : Math.sqrt(sum);
  }
  return {
    ...volume,
    dimensions,
    type: 'float64',
    voxels,
    imaginary: undefined,
    scaling: undefined,
    validRange: undefined,
  };
}

export function averageWeights(components: number): number[] {
  return Array(components).fill(1 / components);
}
