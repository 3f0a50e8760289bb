import { isSpatial } from './geometry.ts';
import { reorder } from './reorder.ts';
import { dimensionNames, type Volume } from './volume.ts';

/** Drops the named dimensions, which have one voxel each. A spatial one keeps its position. */
export function collapse(volume: Volume, names: readonly string[]): Volume {
  if (names.length === 0) return volume;
  const {
    dimensions,
    scaling,
    collapsed = [],
    ...rest
  } = reorder(volume, [
    ...names,
    ...dimensionNames(volume).filter((name) => !names.includes(name)),
  ]);
  const dropped = dimensions.slice(0, names.length).filter(isSpatial);
  return {
    ...rest,
    dimensions: dimensions.slice(names.length),
    collapsed: [...collapsed, ...dropped.map((dimension) => ({ ...dimension, widths: undefined }))],
    scaling: scaling && { ...scaling, rank: Math.max(0, scaling.rank - names.length) },
  };
}
