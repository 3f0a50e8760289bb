import type { Line } from '../numeric/quantise-kernel.ts';
import type { Range } from '../numeric/scalars.ts';

/** How integers stand for real values, and which integers are in use. */
export interface Scale {
  readonly line: Line;
  readonly validRange: Range;
}

/** The line on which the ends of a valid range stand for the ends of a real one. */
export function lineThrough([low, high]: Range, [least, greatest]: Range): Line {
  if (!(least < greatest)) return { slope: 0, intercept: Number.isFinite(least) ? least : 0 };
  const slope = greatest / (high - low) - least / (high - low);
  return { slope, intercept: least - low * slope };
}

/**
 * The valid range for stored values. The MINC programs take it for the range of the data when they
 * convert or display, so it is snug; and for the precision of their output, so it has 256 levels.
 */
export function snugRange([least, greatest]: Range, [low, high]: Range): Range {
  const from = Math.max(low, Math.min(least, 0));
  const to = Math.min(high, Math.max(greatest, from + 255));
  return [Math.max(low, Math.min(from, to - 255)), to];
}

/** As the MINC programs write a mask: 0 and 1 at the two ends, if the arithmetic comes out exact. */
export function maskScale(validRange: Range): Scale | undefined {
  const line = lineThrough(validRange, [0, 1]);
  const isExact = validRange.every((end, value) => end * line.slope + line.intercept === value);
  return isExact ? { line, validRange } : undefined;
}

/** Whole numbers as they are, or shifted if only that makes them fit. */
export function plainScale(
  [least, greatest]: Range,
  available: Range,
  mayNarrow: boolean,
): Scale | undefined {
  const [low, high] = available;
  if (greatest - least > high - low) return undefined;
  const intercept = least >= low && greatest <= high ? 0 : least - low;
  const validRange = mayNarrow
    ? snugRange([least - intercept, greatest - intercept], available)
    : available;
  return { line: { slope: 1, intercept }, validRange };
}
