import { test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { seeded } from '../../testing/volumes.ts';
import { convolveAxis } from './convolution.ts';

test.each([
  [13, 1, 4],
  [5, 7, 9],
  [9, 64, 1],
  [11, 150, 5],
])('convolves %i values, %i apart, with %i weights, as a plain loop does', (size, stride, taps) => {
  const random = seeded(size);
  const [values, weights] = [3 * size * stride, taps].map((length) =>
    Float64Array.from({ length }, random.next),
  );
  const expected = values.map((_, at) => {
    const index = Math.floor(at / stride) % size;
    let sum = 0;
    for (let other = 0; other < size; other++)
      sum += (weights[Math.abs(other - index)] ?? 0) * values[at + (other - index) * stride];
    return sum;
  });
  convolveAxis(values, size, stride, weights);
  expectClose(values, expected, 1e-13);
});
