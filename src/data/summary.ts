import { scan } from '../numeric/quantise-kernel.ts';
import { type Range, roundHalfAway } from '../numeric/scalars.ts';
import { forEachBlock } from './real-values.ts';
import type { Volume } from './volume.ts';
import type { VoxelArray } from './voxel-types.ts';

/** Figures over the finite real values. Without any, min, max and mean are NaN. */
export interface Summary {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly sum: number;
  readonly finite: number;
  readonly missing: number;
  readonly infinite: number;
}

export function summarise(volume: Volume): Summary {
  const total = { min: Infinity, max: -Infinity, sum: 0, missing: 0, infinite: 0 };
  forEachBlock(volume, (values) => {
    let { min, max } = total;
    let sum = 0;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (Number.isFinite(value)) {
        if (value < min) min = value;
        if (value > max) max = value;
        sum += value;
      } else if (Number.isNaN(value)) total.missing++;
      else total.infinite++;
    }
    Object.assign(total, { min, max, sum: total.sum + sum });
  });
  const finite = volume.voxels.length - total.missing - total.infinite;
  const extremes = finite === 0 && { min: Number.NaN, max: Number.NaN };
  return { ...total, ...extremes, finite, mean: total.sum / finite };
}

/** The summary of two parts of a volume together. */
export function mergeSummaries(a: Summary, b: Summary): Summary {
  const withValues = [a, b].filter(({ finite }) => finite > 0);
  const [sum, finite] = [a.sum + b.sum, a.finite + b.finite];
  return {
    min: finite > 0 ? Math.min(...withValues.map(({ min }) => min)) : Number.NaN,
    max: finite > 0 ? Math.max(...withValues.map(({ max }) => max)) : Number.NaN,
    sum,
    missing: a.missing + b.missing,
    infinite: a.infinite + b.infinite,
    finite,
    mean: sum / finite,
  };
}

/** The least and greatest finite value; [Infinity, -Infinity] if there is none. */
export function finiteRange(values: VoxelArray): Range {
  if (values instanceof Float32Array || values instanceof Float64Array) return scan(values).range;
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Voxels per label, in rising order. Scaled labels are only near integers, so values are rounded. */
export function countLabels(
  volume: Volume,
  earlier?: ReadonlyMap<number, number>,
): Map<number, number> {
  const counts = new Map(earlier);
  forEachBlock(volume, (values) => {
    for (const value of values) {
      const label = roundHalfAway(value);
      if (Number.isFinite(label)) counts.set(label, (counts.get(label) ?? 0) + 1);
    }
  });
  return new Map([...counts].sort(([a], [b]) => a - b));
}
