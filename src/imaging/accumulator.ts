import { BLOCK_LENGTH, forEachScaledRun, missingOutside, readReal } from '../data/real-values.ts';
import type { Volume } from '../data/volume.ts';
import { addScaled } from '../numeric/sum-kernel.ts';

/** What to do with a missing voxel: make the result missing, skip it, or show it to `combine`. */
export type OnMissing = 'propagate' | 'ignore' | 'combine';

type Combine = (total: number, value: number) => number;

function combineAll(totals: Float64Array, values: Float64Array, combine: Combine): void {
  for (let i = 0; i < values.length; i++) totals[i] = combine(totals[i], values[i]);
}

function propagate(totals: Float64Array, values: Float64Array, combine: Combine): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) totals[i] = values[i];
    else if (!Number.isNaN(totals[i])) totals[i] = combine(totals[i], values[i]);
  }
}

function ignore(
  totals: Float64Array,
  values: Float64Array,
  combine: Combine,
  seen: Uint8Array,
): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    if (!Number.isNaN(totals[i])) totals[i] = combine(totals[i], values[i]);
    seen[i] = 1;
  }
}

/** Takes in volumes one at a time, so that only one need be in memory. */
export interface Accumulator {
  /** The volume's layout is that of the result, or a stack of several such. */
  add(volume: Volume): void;
  finish(): Float64Array;
}

/** The commonest fold, in SIMD. A missing voxel makes the sum missing. */
export function sumOfVolumes(length: number): Accumulator {
  const totals = new Float64Array(length);
  return {
    add(volume) {
      const valid = missingOutside(volume);
      for (let layer = 0; layer < volume.voxels.length; layer += length) {
        forEachScaledRun(volume, layer, length, (from, to, slope, intercept) => {
          const stored = volume.voxels.subarray(layer + from, layer + to);
          addScaled(totals.subarray(from, to), stored, slope, intercept, valid);
        });
      }
    },
    finish: () => totals,
  };
}

/** Folds volumes into running totals by any function. */
export class Fold implements Accumulator {
  private readonly totals: Float64Array;
  private readonly combine: Combine;
  private readonly onMissing: OnMissing;
  /** When ignoring missing voxels: which have had a value so far. */
  private readonly seen?: Uint8Array;

  /** Takes over `initial`. */
  constructor(initial: Float64Array, combine: Combine, onMissing: OnMissing) {
    this.totals = initial;
    this.combine = combine;
    this.onMissing = onMissing;
    if (onMissing === 'ignore') this.seen = new Uint8Array(initial.length);
  }

  add(volume: Volume): void {
    const { totals, combine, seen } = this;
    const block = new Float64Array(BLOCK_LENGTH);
    for (let layer = 0; layer < volume.voxels.length; layer += totals.length) {
      for (let at = 0; at < totals.length; at += BLOCK_LENGTH) {
        const values = block.subarray(0, totals.length - at);
        readReal(volume, layer + at, values);
        if (seen) ignore(totals.subarray(at), values, combine, seen.subarray(at));
        else if (this.onMissing === 'combine') combineAll(totals.subarray(at), values, combine);
        else propagate(totals.subarray(at), values, combine);
      }
    }
  }

  /** A voxel that never had a value is missing. */
  finish(): Float64Array {
    this.seen?.forEach((hasValue, i) => {
      if (!hasValue) this.totals[i] = Number.NaN;
    });
    return this.totals;
  }
}

/** Replaces each value in place. Missing ones stay missing unless `seesMissing`. */
export function mapValues(
  values: Float64Array,
  apply: (value: number) => number,
  seesMissing = false,
): Float64Array {
  for (let i = 0; i < values.length; i++) {
    if (seesMissing || !Number.isNaN(values[i])) values[i] = apply(values[i]);
  }
  return values;
}

/** In place. Returns how many were missing. */
export function replaceMissing(values: Float64Array, replacement: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    values[i] = replacement;
    count++;
  }
  return count;
}
