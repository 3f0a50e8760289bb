import { collapse } from '../data/collapse.ts';
import { badParameter } from '../data/errors.ts';
import { isSpatial } from '../data/geometry.ts';
import { sliceVolume } from '../data/hyperslab.ts';
import type { Note } from '../data/notes.ts';
import { reorder } from '../data/reorder.ts';
import {
  type Dimension,
  dimensionNames,
  type Grid,
  requireDimensions,
  shapeOf,
  VECTOR_DIMENSION,
  type Volume,
} from '../data/volume.ts';
import { paddedSlab } from './pad.ts';
import { zoomDimension, zoomToFit } from './resize.ts';
import { averageWeights, reduceVectors, vectorDimensionOf } from './vectors.ts';

type Direction = 'positive' | 'negative' | 'any';

/** The changes of shape that mincreshape makes, in the order in which it makes them. */
export interface Reshaping {
  readonly scalar: boolean;
  readonly direction?: Direction;
  readonly xdirection?: Direction;
  readonly ydirection?: Direction;
  readonly zdirection?: Direction;
  /** `image` leaves slower dimensions than the resized ones, and than the two fastest, unflipped. */
  readonly flips: 'all' | 'image';
  readonly rows?: number;
  readonly columns?: number;
  /** By dimension name; -1 keeps the size. */
  readonly sizes?: Readonly<Record<string, number>>;
  readonly keepAspect: boolean;
  readonly start?: readonly number[];
  readonly count?: readonly number[];
  /** Start and count by dimension name. A count of 0 drops the dimension. */
  readonly ranges?: Readonly<Record<string, readonly [number, number]>>;
  /** The value beyond the volume. */
  readonly fill: number;
  readonly orientation?: keyof typeof SLICE_ORDERS;
  /** The fastest dimensions, slowest first. */
  readonly order?: readonly string[];
}

export const SLICE_ORDERS = {
  transverse: ['zspace', 'yspace', 'xspace'],
  sagittal: ['xspace', 'zspace', 'yspace'],
  coronal: ['yspace', 'zspace', 'xspace'],
};

/** The dimensions that can be resized: the two fastest, and all from the slowest one named. Fastest first. */
function imageDimensions(grid: Grid, { sizes = {} }: Reshaping): Dimension[] {
  const fastestFirst = grid.dimensions.filter(({ name }) => name !== VECTOR_DIMENSION).reverse();
  return fastestFirst.slice(
    0,
    Math.max(2, 1 + fastestFirst.findLastIndex(({ name }) => name in sizes)),
  );
}

function flip(volume: Volume, how: Reshaping, note: Note): Volume {
  const wanted: Record<string, Direction | undefined> = {
    xspace: how.xdirection,
    yspace: how.ydirection,
    zspace: how.zdirection,
  };
  const count = volume.dimensions.map((dimension) => {
    const { name, size, step } = dimension;
    const direction = wanted[name] ?? how.direction;
    if (!isSpatial(dimension) || direction !== (step > 0 ? 'negative' : 'positive')) return size;
    if (how.flips === 'all' || imageDimensions(volume, how).includes(dimension)) return -size;
    note(
      `${name} was not flipped: mincreshape flips only the two fastest dimensions, unless given -dimsize ${name}=-1.`,
    );
    return size;
  });
  const start = count.map((size) => (size < 0 ? -size - 1 : 0));
  return count.some((size) => size < 0) ? sliceVolume(volume, { start, count }) : volume;
}

/** The size that is asked for along each dimension. */
function wantedShape(grid: Grid, how: Reshaping): number[] {
  const image = imageDimensions(grid, how);
  return grid.dimensions.map((dimension) => {
    const asked =
      how.sizes?.[dimension.name] ?? [how.columns, how.rows][image.indexOf(dimension)] ?? -1;
    return asked > 0 ? asked : dimension.size;
  });
}

function zoom(volume: Volume, shape: readonly number[], how: Reshaping): Volume {
  const axes = imageDimensions(volume, how).map((dimension) =>
    volume.dimensions.indexOf(dimension),
  );
  const zooms = axes.map((axis) => zoomToFit(volume.dimensions[axis].size, shape[axis]));
  return axes.reduce(
    (result, axis, i) =>
      zoomDimension(result, axis, how.keepAspect ? Math.min(...zooms) : zooms[i]),
    volume,
  );
}

/** What whole factors leave over is zeros on both sides, with the odd voxel at the end. */
function centreIn(volume: Volume, count: readonly number[]): Volume {
  const start = shapeOf(volume).map((size, axis) => -Math.floor((count[axis] - size) / 2));
  return count.join() === shapeOf(volume).join() ? volume : paddedSlab(volume, { start, count }, 0);
}

function cut(volume: Volume, { start = [], count = [], ranges = {}, fill }: Reshaping): Volume {
  const names = dimensionNames(volume);
  requireDimensions(volume, Object.keys(ranges), 'ranges');
  for (const [field, { length }] of Object.entries({ start, count })) {
    if (length > names.length)
      throw badParameter(
        field,
        `${length} numbers are too many for the dimensions ${names.join(', ')}.`,
      );
  }
  const spans = volume.dimensions.map(
    ({ name, size }, axis) => ranges[name] ?? [start[axis] ?? 0, count[axis] ?? size],
  );
  if (
    spans.every(([first, length], axis) => first === 0 && length === volume.dimensions[axis].size)
  )
    return volume;
  const dropped = names.filter((_, axis) => spans[axis][1] === 0);
  if (dropped.length === names.length)
    throw badParameter('count', 'A count of 0 drops a dimension, and at least one must remain.');
  const slab = {
    start: spans.map(([first]) => first),
    count: spans.map(([, length]) => length || 1),
  };
  return collapse(paddedSlab(volume, slab, fill), dropped);
}

/** Dimensions that are not named keep their order, ahead of those that are. */
function turn(
  volume: Volume,
  { orientation, order = orientation ? SLICE_ORDERS[orientation] : [] }: Reshaping,
): Volume {
  const names = dimensionNames(volume);
  const fastest = order.filter((name) => names.includes(name));
  return reorder(volume, [...names.filter((name) => !fastest.includes(name)), ...fastest]);
}

/** Stored values are kept where they can be; otherwise the result is float64. Nothing moves in the world. */
export function reshape(volume: Volume, how: Reshaping, note: Note): Volume {
  requireDimensions(volume, Object.keys(how.sizes ?? {}), 'sizes');
  requireDimensions(
    volume,
    how.order?.filter((name) => !SLICE_ORDERS.transverse.includes(name)) ?? [],
    'order',
  );
  const vector = how.scalar && vectorDimensionOf(volume);
  const scalar = vector ? reduceVectors(volume, averageWeights(vector.size)) : volume;
  const shape = wantedShape(scalar, how);
  const resized = centreIn(flip(zoom(scalar, shape, how), how, note), shape);
  return turn(cut(resized, how), how);
}
