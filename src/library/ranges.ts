import { badParameter } from '../data/errors.ts';
import { realRangeOf, realValues } from '../data/real-values.ts';
import type { Volume, VolumeHeader } from '../data/volume.ts';
import { typeRange } from '../data/voxel-types.ts';
import type { Range } from '../numeric/scalars.ts';

export interface Ranges {
  /** The stored values that are not missing. */
  readonly valid: Range;
  /** The real values that the ends of the valid range stand for, over the whole volume. */
  readonly volume: Range;
  /** The same for each slice, in row-major order; a single range unless it is scaled by slice. */
  readonly slices: readonly Range[];
}

/** What the header says. The data may span less. */
export function rangesOf(header: VolumeHeader): Ranges {
  const {
    validRange: valid = typeRange(header.type),
    scaling: { slopes = [1], intercepts = [0] } = {},
  } = header;
  const slices = Array.from(
    slopes,
    (slope, i): Range => [valid[0] * slope + intercepts[i], valid[1] * slope + intercepts[i]],
  );
  return { valid, volume: realRangeOf(header), slices };
}

export function requireRising(range: Range | undefined, field: string): asserts range {
  if (range?.every(Number.isFinite) && range[0] < range[1]) return;
  throw badParameter(
    field,
    `A range is two finite numbers, the lower first, not ${range?.join(' to ')}.`,
  );
}

/** Real values with `range` mapped to 0..1. Give the file's range, so that its slabs agree. */
export function normalisedValues(volume: Volume, range: Range): Float64Array {
  requireRising(range, 'range');
  const [low, high] = range;
  return realValues(volume).map((value) => (value - low) / (high - low));
}
