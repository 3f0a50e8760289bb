/** A closed interval, lower end first. */
export type Range = readonly [number, number];

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function product(factors: readonly number[]): number {
  return factors.reduce((result, factor) => result * factor, 1);
}

/** C's `rint`: 0.5 gives 0; 1.5 and 2.5 give 2. */
export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** C's `round`: -0.5 gives -1 and 0.5 gives 1. */
export function roundHalfAway(value: number): number {
  return Math.trunc(value < 0 ? value - 0.5 : value + 0.5);
}

/** A number for people to read: at most `digits` significant digits, and no trailing zeros. */
export function formatNumber(value: number, digits = 7): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}
