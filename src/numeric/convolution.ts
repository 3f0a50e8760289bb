import { WASM } from './built/convolve.ts';
import { copyView } from './strides.ts';
import { instantiate } from './wasm.ts';

interface Exports {
  convolve(
    source: number,
    target: number,
    count: number,
    stride: number,
    weights: number,
    taps: number,
  ): void;
}

/** How many neighbouring lines are taken together, so that memory is read in runs. */
const LINES = 64;
/** The kernel may touch this many values past the end. */
const SPARE = 8;

/**
 * Convolves, in place, along one axis of `size` values that lie `stride` apart. The kernel is
 * symmetric, given from its centre outwards, and there are zeros beyond the ends.
 */
export function convolveAxis(
  values: Float64Array,
  size: number,
  stride: number,
  weights: Float64Array,
): void {
  const width = Math.min(stride, LINES);
  const [margin, length] = [weights.length * width, size * width];
  // In the kernel's memory: the weights; zeros, the lines, and zeros; then the result.
  const source = weights.length + margin;
  const target = source + length + margin + SPARE;
  const { exports, buffer } = instantiate<Exports>(WASM, 8 * (target + length + SPARE));
  const memory = new Float64Array(buffer);
  const run = () => exports.convolve(8 * source, 8 * target, length, width, 0, weights.length);
  memory.set(weights);
  for (let block = 0; block < values.length; block += size * stride) {
    if (width === stride) {
      memory.set(values.subarray(block, block + length), source);
      run();
      values.set(memory.subarray(target, target + length), block);
      continue;
    }
    for (let first = 0; first < stride; first += width) {
      const shape = [size, Math.min(width, stride - first)];
      const lines = { offset: block + first, shape, strides: [stride, 1] };
      copyView(values, lines, memory, { offset: source, shape, strides: [width, 1] });
      run();
      copyView(memory, { offset: target, shape, strides: [width, 1] }, values, lines);
    }
  }
}
