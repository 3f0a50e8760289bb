import { forEachBlock } from '../data/real-values.ts';
import type { Volume } from '../data/volume.ts';
import { type Range, roundHalfAway } from '../numeric/scalars.ts';

// A voxel is drawn from one byte, its code: 0 is transparent, and 1 to 255 are places on a colour
// map. Thresholds are applied here, to the real values, so that they are exact.

/** Hides the values within a closed range, or those outside it. An end may be infinite. */
export interface Threshold {
  readonly hide: 'nothing' | 'between' | 'outside';
  readonly range: Range;
}

export interface Coding {
  /**
   * `ramp` spreads the window over the codes, and `rgb` does so for three components. `solid` has
   * one code for all but 0, and `labels` a code for each whole number but 0.
   */
  readonly scale: 'ramp' | 'rgb' | 'solid' | 'labels';
  readonly window: Range;
  readonly threshold: Threshold;
}

export const TOP_CODE = 255;
/** Labels take this many colours in turn. Each has a band of codes, as colour maps are blended. */
const LABEL_COLOURS = 17;
export const LABEL_BAND = TOP_CODE / LABEL_COLOURS;

export function isHidden(value: number, { hide, range }: Threshold): boolean {
  if (Number.isNaN(value)) return true;
  return hide !== 'nothing' && (value >= range[0] && value <= range[1]) === (hide === 'between');
}

function labelCode(value: number): number {
  const label = roundHalfAway(value);
  if (label === 0 || !Number.isFinite(label)) return 0;
  const colour = (((label - 1) % LABEL_COLOURS) + LABEL_COLOURS) % LABEL_COLOURS;
  return colour * LABEL_BAND + Math.ceil(LABEL_BAND / 2);
}

/** The code of a value that is not hidden. */
export function codeFor({ scale, window: [low, high] }: Coding): (value: number) => number {
  if (scale === 'labels') return labelCode;
  if (scale === 'solid') return (value) => (value === 0 ? 0 : TOP_CODE);
  const slope = (TOP_CODE - 1) / (high - low);
  return (value) =>
    value <= low ? 1 : value >= high ? TOP_CODE : Math.floor(1.5 + (value - low) * slope);
}

/** A code for each voxel, in the volume's own order. */
export function codeVoxels(volume: Volume, coding: Coding): Uint8Array {
  const codes = new Uint8Array(volume.voxels.length);
  const code = codeFor(coding);
  const { threshold } = coding;
  forEachBlock(volume, (values, offset) => {
    for (let i = 0; i < values.length; i++) {
      if (!isHidden(values[i], threshold)) codes[offset + i] = code(values[i]);
    }
  });
  return codes;
}
