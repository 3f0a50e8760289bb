import { expect, test } from 'vitest';
import { seeded } from '../../testing/volumes.ts';
import { allocate, typeRange, VOXEL_TYPES } from '../data/voxel-types.ts';
import { quantise, scan } from './quantise-kernel.ts';

function sample(length) {
  const random = seeded(length);
  const draw = () =>
    random.pick([
      Number.NaN,
      Infinity,
      -Infinity,
      ...Array(9).fill(Math.round((random.next() - 0.5) * 2 ** random.integer(1, 36)) / 4),
    ]);
  return Float64Array.from({ length }, draw);
}

test.each([3, 8, 4096, 9001])('scans %i values as a plain version does', (length) => {
  const finite = sample(length).filter(Number.isFinite);
  expect(scan(sample(length))).toEqual({
    range: [Math.min(...finite), Math.max(...finite)],
    finite: finite.length,
    isWhole: finite.every(Number.isInteger),
  });
});

test.each([
  [[0, 3 + 1e-15, Number.NaN, -Infinity], true],
  [[1, 1e-300], false],
  [[1e6 + 1e-3], false],
])('%j is whole: %s', (values, isWhole) =>
  expect(scan(Float64Array.from(values)).isWhole).toBe(isWhole),
);

test.each(VOXEL_TYPES.slice(0, 6))('quantises to %s as a plain version does', (type) => {
  const [least, high] = typeRange(type);
  const values = sample(5001);
  const plain = (value) => {
    const exact = (value - 1) / 0.5;
    return Number.isFinite(value)
      ? Math.min(Math.max(Math.sign(exact) * Math.round(Math.abs(exact)), least + 1), high)
      : least;
  };
  const stored = allocate(type, values.length + 2).fill(9);
  quantise(values, stored.subarray(1, -1), { slope: 0.5, intercept: 1 }, [least + 1, high], least);
  expect([...stored]).toEqual([9, ...Array.from(values, (value) => plain(value) + 0), 9]);
});
