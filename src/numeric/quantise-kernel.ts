import { WASM } from './built/quantise.ts';
import type { Range } from './scalars.ts';
import { instantiate } from './wasm.ts';

type Floats = Float32Array | Float64Array;

interface Exports {
  scan(values: number, count: number, findings: number): void;
  quantise(...addressesAndCoefficients: number[]): void;
}

/** Values at a time: they stay in the processor's cache. */
const BLOCK = 4096;
const OUTPUT_AT = 8 * (BLOCK + 2);

let kernel: { exports: Exports; buffer: ArrayBuffer } | undefined;

/** Hands the kernel the values a block at a time. An odd block is made even with a NaN. */
function inBlocks(
  values: Floats,
  visit: (exports: Exports, buffer: ArrayBuffer, at: number, count: number) => void,
): void {
  kernel ??= instantiate<Exports>(WASM, 2 * OUTPUT_AT);
  const input = new Float64Array(kernel.buffer);
  for (let at = 0; at < values.length; at += BLOCK) {
    const block = values.subarray(at, at + BLOCK);
    input.set(block);
    input[block.length] = Number.NaN;
    visit(kernel.exports, kernel.buffer, at, block.length);
  }
}

export interface Scan {
  /** Of the finite values; [Infinity, -Infinity] if there is none. */
  readonly range: Range;
  readonly finite: number;
  /** Whether every finite value is a whole number, to twelve digits. Only 0 itself counts as 0. */
  readonly isWhole: boolean;
}

export function scan(values: Floats): Scan {
  let found: Scan = { range: [Infinity, -Infinity], finite: 0, isWhole: true };
  inBlocks(values, (exports, buffer, _at, count) => {
    exports.scan(0, count, OUTPUT_AT);
    const [least, greatest, finite, hasFraction] = new Float64Array(buffer, OUTPUT_AT, 4);
    found = {
      range: [Math.min(found.range[0], least), Math.max(found.range[1], greatest)],
      finite: found.finite + finite,
      isWhole: found.isWhole && !hasFraction,
    };
  });
  return found;
}

export interface Line {
  readonly slope: number;
  readonly intercept: number;
}

/**
 * Fills the integers `stored` with (value - intercept) / slope, rounded half away from zero and
 * held within `range`. What is not finite becomes `fill`. A slope of 0 gives the range's low end.
 */
export function quantise(
  values: Floats,
  stored: ArrayBufferView,
  { slope, intercept }: Line,
  [low, high]: Range,
  fill: number,
): void {
  const width = stored.byteLength / values.length;
  const bytes = new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength);
  inBlocks(values, (exports, buffer, at, count) => {
    exports.quantise(
      0,
      count,
      OUTPUT_AT,
      width,
      slope || 1,
      intercept,
      low,
      slope === 0 ? low : high,
      fill,
    );
    bytes.set(new Uint8Array(buffer, OUTPUT_AT, count * width), at * width);
  });
}
