import type { VoxelType } from '../../data/voxel-types.ts';

export const LIST_TAGS = { dimensions: 10, variables: 11, attributes: 12 };

export const CHAR = 2;

/** NetCDF's types by their code. It has no unsigned ones: MINC says the sign in an attribute. */
export const TYPES: Readonly<Record<number, VoxelType>> = {
  1: 'int8',
  [CHAR]: 'uint8',
  3: 'int16',
  4: 'int32',
  5: 'float32',
  6: 'float64',
};

export function paddedToFour(length: number): number {
  return Math.ceil(length / 4) * 4;
}
