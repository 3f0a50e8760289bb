import { forEachBlock } from '../data/real-values.ts';
import { summarise } from '../data/summary.ts';
import type { Volume } from '../data/volume.ts';
import { takeFrame } from './frames.ts';

/** Bin i counts the values from `start + i * width` up to the next bin; the last includes its end. */
export interface Histogram {
  readonly start: number;
  readonly width: number;
  readonly counts: readonly number[];
}

export interface HistogramRequest {
  readonly volume: Volume;
  readonly frame: number;
  readonly skipZeros: boolean;
}

const MOST_BINS = 128;

/** Whether every finite value is whole, but for the rounding of a scaling. */
export function isWholeValued(volume: Volume): boolean {
  let isWhole = true;
  forEachBlock(volume, (values) => {
    for (let i = 0; isWhole && i < values.length; i++) {
      const value = values[i];
      isWhole = !(Math.abs(value - Math.round(value)) > 1e-9 * Math.abs(value));
    }
  });
  return isWhole;
}

/** Whole numbers get bins of a whole width, or some bins would hold more of them than others. */
function binsFor(volume: Volume): { start: number; width: number; bins: number } {
  const { min, max, finite } = summarise(volume);
  if (finite === 0) return { start: 0, width: 1, bins: 0 };
  if (min === max) return { start: min - 0.5, width: 1, bins: 1 };
  if (!isWholeValued(volume))
    return { start: min, width: max / MOST_BINS - min / MOST_BINS, bins: MOST_BINS };
  const levels = Math.round(max - min) + 1;
  const width = Math.ceil(levels / MOST_BINS);
  return { start: Math.round(min) - 0.5, width, bins: Math.ceil(levels / width) };
}

/** Of the finite values of one frame. */
export function histogram({ volume, frame, skipZeros }: HistogramRequest): Histogram {
  const own = takeFrame(volume, frame);
  const { start, width, bins } = binsFor(own);
  const counts = new Float64Array(bins);
  forEachBlock(own, (values) => {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!Number.isFinite(value) || (skipZeros && value === 0)) continue;
      counts[Math.min(bins - 1, Math.floor((value - start) / width))]++;
    }
  });
  return { start, width, counts: [...counts] };
}
