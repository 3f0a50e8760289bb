import { forEachBlock } from '../data/real-values.ts';
import { shapeOf, type Volume } from '../data/volume.ts';
import type { Range } from '../numeric/scalars.ts';
import { stridesOf } from '../numeric/strides.ts';

/** The first and last index, along each dimension, of the voxels that count; undefined if none does. */
export function boundingBox(
  volume: Volume,
  counts: (value: number) => boolean,
): Range[] | undefined {
  const shape = shapeOf(volume);
  const strides = stridesOf(shape);
  const isOccupied = shape.map((size) => new Uint8Array(size));
  forEachBlock(volume, (values, offset) => {
    for (let i = 0; i < values.length; i++) {
      if (!counts(values[i])) continue;
      for (let axis = 0; axis < shape.length; axis++)
        isOccupied[axis][Math.floor((offset + i) / strides[axis]) % shape[axis]] = 1;
    }
  });
  return isOccupied[0].includes(1)
    ? isOccupied.map((along) => [along.indexOf(1), along.lastIndexOf(1)])
    : undefined;
}
