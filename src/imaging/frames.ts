import { coordinateAt, isSpatial } from '../data/geometry.ts';
import { sliceVolume } from '../data/hyperslab.ts';
import { type Dimension, type Grid, VECTOR_DIMENSION, type Volume } from '../data/volume.ts';
import { formatNumber, product } from '../numeric/scalars.ts';
import { stridesOf } from '../numeric/strides.ts';

// A frame is one 3D image of a volume. Frames are numbered from 0, in row-major order of the
// dimensions that are not spatial, as `valuesAtVoxel` lists them.

function frameDimensions({ dimensions }: Grid): Dimension[] {
  return dimensions.filter((dimension) => !isSpatial(dimension));
}

export function frameCount(grid: Grid): number {
  return product(frameDimensions(grid).map(({ size }) => size));
}

/** Where a frame lies along each dimension that is not spatial. */
function placeOf(grid: Grid, frame: number) {
  const dimensions = frameDimensions(grid);
  const strides = stridesOf(dimensions.map(({ size }) => size));
  return dimensions.map((dimension, axis) => ({
    dimension,
    stride: strides[axis],
    index: Math.floor(frame / strides[axis]) % dimension.size,
  }));
}

/** One frame. Its other dimensions remain, with a size of 1. */
export function takeFrame(volume: Volume, frame: number): Volume {
  if (frameCount(volume) === 1) return volume;
  const place = placeOf(volume, frame);
  return sliceVolume(volume, {
    start: volume.dimensions.map((own) => place.find((at) => at.dimension === own)?.index ?? 0),
    count: volume.dimensions.map((own) => (isSpatial(own) ? own.size : 1)),
  });
}

/** The three frames that make a colour with `frame`, if the volume has vectors of three. */
export function colourFrames(grid: Grid, frame: number): number[] | undefined {
  const vector = placeOf(grid, frame).find(({ dimension }) => dimension.name === VECTOR_DIMENSION);
  if (vector?.dimension.size !== 3) return undefined;
  return [0, 1, 2].map((channel) => frame + (channel - vector.index) * vector.stride);
}

/** Such as "time 4.5 s, component 2". */
export function describeFrame(grid: Grid, frame: number): string {
  const parts = placeOf(grid, frame).map(({ dimension, index }) => {
    const { name, size, attributes } = dimension;
    if (size === 1) return '';
    if (name === VECTOR_DIMENSION) return `component ${index}`;
    return `${name} ${formatNumber(coordinateAt(dimension, index), 5)} ${attributes?.units ?? ''}`;
  });
  return parts.flatMap((part) => part.trim() || []).join(', ');
}
