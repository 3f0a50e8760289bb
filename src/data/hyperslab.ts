import { product } from '../numeric/scalars.ts';
import { copyView, offsetOf, stridesOf, type View, wholeView } from '../numeric/strides.ts';
import { badParameter } from './errors.ts';
import { attributesForFrames } from './frame-tables.ts';
import { coordinateAt, isEvenlySpaced, isSpatial, meanStep } from './geometry.ts';
import {
  type Dimension,
  type Grid,
  type Scaling,
  shapeOf,
  type Volume,
  type VolumeHeader,
  type Voxels,
} from './volume.ts';
import { allocate, typeOfArray, type VoxelArray } from './voxel-types.ts';

/** A block of voxels, with one entry per dimension. A negative count runs backwards from start. */
export interface Hyperslab {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

export function wholeSlab(grid: Grid): Hyperslab {
  return { start: grid.dimensions.map(() => 0), count: shapeOf(grid) };
}

export function checkSlab({ dimensions }: Grid, { start, count }: Hyperslab): void {
  if (start.length !== dimensions.length || count.length !== dimensions.length) {
    const names = dimensions.map(({ name }) => name).join(', ');
    throw badParameter('count', `A hyperslab needs a start and a count for each of ${names}.`);
  }
  dimensions.forEach(({ name, size }, axis) => {
    const last = start[axis] + count[axis] - Math.sign(count[axis]);
    const isIndex = (index: number) => Number.isInteger(index) && index >= 0 && index < size;
    if (count[axis] !== 0 && isIndex(start[axis]) && isIndex(last)) return;
    throw badParameter(
      'count',
      `Start ${start[axis]} and count ${count[axis]} do not fit ${name}, which has ${size} voxels.`,
    );
  });
}

export function slabView(shape: readonly number[], { start, count }: Hyperslab): View {
  const strides = stridesOf(shape);
  return {
    offset: offsetOf(start.slice(0, shape.length), strides),
    shape: shape.map((_, axis) => Math.abs(count[axis])),
    strides: strides.map((stride, axis) => stride * Math.sign(count[axis])),
  };
}

/** Copies a view's elements into a new, row-major array. */
export function gather<T extends VoxelArray>(source: T, view: View): T {
  const target = allocate(typeOfArray(source), product(view.shape));
  copyView(source, view, target, wholeView(view.shape));
  return target as T;
}

export function gatherVoxels({ voxels, imaginary }: Voxels, view: View): Voxels {
  return { voxels: gather(voxels, view), imaginary: imaginary && gather(imaginary, view) };
}

/** Part of a dimension, in the same place in the world. It may reach beyond the ends. */
export function sliceDimension(dimension: Dimension, start: number, count: number): Dimension {
  const direction = Math.sign(count);
  const indices = () => Array.from({ length: Math.abs(count) }, (_, i) => start + i * direction);
  const { offsets, widths } = dimension;
  const part = {
    ...dimension,
    size: Math.abs(count),
    start: coordinateAt(dimension, start),
    step: dimension.step * direction,
    ...(widths && { widths: indices().map((i) => widths[i] ?? widths.at(i < 0 ? 0 : -1)) }),
  };
  if (!offsets) return part;
  const kept = indices().map((index) => coordinateAt(dimension, index));
  if (!isSpatial(dimension)) return { ...part, offsets: kept };
  const step = meanStep(kept) || part.step;
  return { ...part, step, offsets: isEvenlySpaced(kept) ? undefined : kept };
}

function sliceScaling(scaling: Scaling, shape: readonly number[], slab: Hyperslab): Scaling {
  const view = slabView(shape.slice(0, scaling.rank), slab);
  const { rank, slopes, intercepts } = scaling;
  return { rank, slopes: gather(slopes, view), intercepts: gather(intercepts, view) };
}

/** Tables with a row for each frame are cut as the frames are. */
export function slabAttributes(
  header: VolumeHeader,
  { start, count }: Hyperslab,
): VolumeHeader['attributes'] {
  const axis = header.dimensions.findIndex(({ name }) => name === 'time');
  if (axis < 0) return header.attributes;
  return attributesForFrames(
    header,
    Array.from(
      { length: Math.abs(count[axis]) },
      (_, i) => start[axis] + i * Math.sign(count[axis]),
    ),
  );
}

export function sliceHeader(header: VolumeHeader, slab: Hyperslab): VolumeHeader {
  const dimensions = header.dimensions.map((dimension, axis) => {
    const isWhole = slab.start[axis] === 0 && slab.count[axis] === dimension.size;
    return isWhole ? dimension : sliceDimension(dimension, slab.start[axis], slab.count[axis]);
  });
  const scaling = header.scaling && sliceScaling(header.scaling, shapeOf(header), slab);
  return { ...header, dimensions, scaling, attributes: slabAttributes(header, slab) };
}

/** The part of a volume within a hyperslab. Stored values and world positions do not change. */
export function sliceVolume(volume: Volume, slab: Hyperslab): Volume {
  checkSlab(volume, slab);
  const voxels = gatherVoxels(volume, slabView(shapeOf(volume), slab));
  return { ...volume, ...sliceHeader(volume, slab), ...voxels };
}
