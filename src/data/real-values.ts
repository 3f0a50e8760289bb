import type { Range } from '../numeric/scalars.ts';
import { offsetOf, offsetsOf, stridesOf } from '../numeric/strides.ts';
import type { Vec3 } from '../numeric/vector.ts';
import { isSpatial } from './geometry.ts';
import { shapeOf, type Volume, type VolumeHeader } from './volume.ts';
import { bytesPerVoxel, type FloatType, isFloat, typeRange } from './voxel-types.ts';

/** Values in a block: few enough to stay in the processor's cache between passes. */
export const BLOCK_LENGTH = 4096;

/** libminc counts a value as valid this far, as a share of its width, beyond the valid range. */
const VALID_SLACK = 10 * 2 ** -23;

export function withSlack([low, high]: Range): Range {
  const slack = high * VALID_SLACK - low * VALID_SLACK;
  return [low - slack, high + slack];
}

/** The range outside which a stored integer is missing; undefined if the type has no such value. */
export function missingOutside({ type, validRange }: VolumeHeader): Range | undefined {
  if (isFloat(type) || !validRange) return undefined;
  const [low, high] = withSlack(validRange);
  const [least, greatest] = typeRange(type);
  return low > least || high < greatest ? [low, high] : undefined;
}

/** The real values that the ends of an integer volume's valid range stand for, over all slices. */
export function realRangeOf({ type, validRange = typeRange(type), scaling }: VolumeHeader): Range {
  if (!scaling) return validRange;
  const ends = validRange.flatMap((end) =>
    Array.from(scaling.slopes, (slope, i) => end * slope + scaling.intercepts[i]),
  );
  return [ends.reduce((a, b) => Math.min(a, b)), ends.reduce((a, b) => Math.max(a, b))];
}

function markMissing(values: Float64Array, [low, high]: Range): void {
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low || values[i] > high) values[i] = Number.NaN;
  }
}

function rescale(values: Float64Array, slope: number, intercept: number): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] * slope + intercept;
}

/** Splits `length` voxels from `offset` on into runs that share a scaling. `from` starts at 0. */
export function forEachScaledRun(
  { voxels, scaling }: Pick<Volume, 'voxels' | 'scaling'>,
  offset: number,
  length: number,
  visit: (from: number, to: number, slope: number, intercept: number) => void,
): void {
  const sliceLength = voxels.length / (scaling?.slopes.length ?? 1);
  for (let from = 0; from < length; ) {
    const slice = Math.floor((offset + from) / sliceLength);
    const to = Math.min(length, (slice + 1) * sliceLength - offset);
    visit(from, to, scaling?.slopes[slice] ?? 1, scaling?.intercepts[slice] ?? 0);
    from = to;
  }
}

/** Fills `values` with the real values from voxel `offset` on. Missing voxels are NaN. */
export function readReal(volume: Volume, offset: number, values: Float64Array): void {
  values.set(volume.voxels.subarray(offset, offset + values.length));
  const valid = missingOutside(volume);
  if (valid) markMissing(values, valid);
  if (!volume.scaling) return;
  forEachScaledRun(volume, offset, values.length, (from, to, slope, intercept) =>
    rescale(values.subarray(from, to), slope, intercept),
  );
}

/** Visits the real values in order without holding them all. The block is reused. */
export function forEachBlock(
  volume: Volume,
  visit: (values: Float64Array, offset: number) => void,
): void {
  const { length } = volume.voxels;
  const block = new Float64Array(Math.min(BLOCK_LENGTH, length));
  for (let offset = 0; offset < length; offset += block.length) {
    const values = block.subarray(0, length - offset);
    readReal(volume, offset, values);
    visit(values, offset);
  }
}

/** Every real value, in a new array that the caller may change. */
export function realValues(volume: Volume): Float64Array {
  const values = new Float64Array(volume.voxels.length);
  for (let offset = 0; offset < values.length; offset += BLOCK_LENGTH) {
    readReal(volume, offset, values.subarray(offset, offset + BLOCK_LENGTH));
  }
  return values;
}

/** The narrower float type that tells apart all the values of a stored type. */
export function floatTypeFor({ type }: Pick<VolumeHeader, 'type'>): FloatType {
  return type === 'float32' || bytesPerVoxel(type) <= 2 ? 'float32' : 'float64';
}

/** The same volume with its real values stored as floats. */
export function asFloat(volume: Volume, type: FloatType = floatTypeFor(volume)): Volume {
  if (volume.type === type) return volume;
  const convert = (part: Volume) => {
    if (type === 'float64') return realValues(part);
    const values = new Float32Array(part.voxels.length);
    forEachBlock(part, (block, offset) => values.set(block, offset));
    return values;
  };
  const imaginary = volume.imaginary && convert({ ...volume, voxels: volume.imaginary });
  const voxels = convert(volume);
  return { ...volume, type, voxels, imaginary, scaling: undefined, validRange: undefined };
}

export function realValueAt(volume: Volume, offset: number): number {
  const value = new Float64Array(1);
  readReal(volume, offset, value);
  return value[0];
}

/**
 * The real values at a voxel, given by its indices along `spatialDimensions`: one per frame, in
 * row-major order of the dimensions that are not spatial.
 */
export function valuesAtVoxel(volume: Volume, voxel: Vec3): number[] {
  const { dimensions } = volume;
  const spatial = dimensions.filter(isSpatial);
  const strides = stridesOf(shapeOf(volume));
  const index = dimensions.map((dimension) => voxel[spatial.indexOf(dimension)] ?? 0);
  const shape = dimensions.map((dimension) => (isSpatial(dimension) ? 1 : dimension.size));
  const frames = offsetsOf({ offset: offsetOf(index, strides), shape, strides });
  return Array.from(frames, (offset) => realValueAt(volume, offset));
}
