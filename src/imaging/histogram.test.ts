import { expect, test } from 'vitest';
import { makeVolume } from '../../testing/volumes.ts';
import { histogram } from './histogram.ts';

function of(values, options = {}) {
  const volume = makeVolume({ xspace: values.length }, values, { type: 'float64' });
  return histogram({ volume, frame: 0, skipZeros: false, ...options });
}

test('every bin holds as many whole numbers as the next', () => {
  expect(of(Array.from({ length: 300 }, (_, i) => i - 50))).toEqual({
    start: -50.5,
    width: 3,
    counts: Array(100).fill(3),
  });
});

test('fractions get 128 bins, and the last includes the greatest', () => {
  const { start, width, counts } = of([0, 0.25, 0.5, 63.75, 64]);
  expect([start, width, counts.length]).toEqual([0, 0.5, 128]);
  expect([counts[0], counts[1], counts[127]]).toEqual([2, 1, 2]);
});

test('tiny values are not taken for zeros', () => {
  expect(of([0, 1e-12, 2e-12]).counts.filter(Boolean)).toEqual([1, 1, 1]);
});

test('what is not finite is left out, and zeros on request', () => {
  const values = [0, 0, 1, Number.NaN, Infinity];
  expect(of(values).counts).toEqual([2, 1]);
  expect(of(values, { skipZeros: true }).counts).toEqual([0, 1]);
  expect(of([Number.NaN]).counts).toEqual([]);
});

test('only the frame is counted', () => {
  const volume = makeVolume({ xspace: 2, time: 2 }, [1, 7, 2, 7]);
  expect(histogram({ volume, frame: 1, skipZeros: false })).toEqual({
    start: 6.5,
    width: 1,
    counts: [2],
  });
});
