import { test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { seeded } from '../../testing/volumes.ts';
import { allocate, VOXEL_TYPES } from '../data/voxel-types.ts';
import { addScaled } from './sum-kernel.ts';

test.each(VOXEL_TYPES)('adds %s as a plain loop does', (type) => {
  const random = seeded(3);
  for (const length of [1, 2, 7, 2048, 5001]) {
    const stored = allocate(type, length + 1)
      .map(() => (random.next() - 0.5) * 2 ** random.integer(1, 33))
      .subarray(1);
    const totals = Float64Array.from(stored, random.next);
    const [low, high] = length === 7 ? [-Infinity, Infinity] : [-100, 3e9];
    const expected = totals.map(
      (total, i) =>
        total + (stored[i] < low || stored[i] > high ? Number.NaN : stored[i] * 0.3 - 7),
    );
    addScaled(totals, stored, 0.3, -7, [low, high]);
    expectClose(totals, expected, 0);
  }
});
