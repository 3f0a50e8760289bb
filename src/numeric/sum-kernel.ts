import { WASM } from './built/sum.ts';
import type { Range } from './scalars.ts';
import { instantiate } from './wasm.ts';

const ARRAYS = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];
type Numbers = ArrayBufferView & { readonly length: number };

interface Exports {
  addScaled(...typeAddressesCountAndCoefficients: number[]): void;
}

/** Values at a time: the two buffers stay in the processor's cache. */
const BLOCK = 2048;
const STORED_AT = 8 * BLOCK;

let kernel: { exports: Exports; buffer: ArrayBuffer } | undefined;

/** totals += stored x slope + intercept, where a stored value outside `valid` counts as NaN. */
export function addScaled(
  totals: Float64Array,
  stored: Numbers,
  slope: number,
  intercept: number,
  valid: Range = [-Infinity, Infinity],
): void {
  // The kernel works in pairs and loads eight bytes at least, so there is room after the end.
  kernel ??= instantiate<Exports>(WASM, 2 * STORED_AT + 16);
  const { exports, buffer } = kernel;
  const type = ARRAYS.findIndex((array) => stored instanceof array);
  const width = stored.byteLength / stored.length;
  const source = new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength);
  const [sums, bytes] = [new Float64Array(buffer), new Uint8Array(buffer)];
  for (let at = 0; at < stored.length; at += BLOCK) {
    const count = Math.min(BLOCK, stored.length - at);
    sums.set(totals.subarray(at, at + count));
    bytes.set(source.subarray(at * width, (at + count) * width), STORED_AT);
    exports.addScaled(type, 0, STORED_AT, count, slope, intercept, valid[0], valid[1]);
    totals.set(sums.subarray(0, count), at);
  }
}
