import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch.ts';
import { dimensionsOf, indicesOf, makeVolume, save, worldOf } from '../../testing/volumes.ts';
import { realValues } from '../data/real-values.ts';
import { open } from './open.ts';
import { readReduced } from './reduced.ts';

const scratch = scratchFolder();
const GRID = {
  time: 2,
  zspace: { size: 17, start: -7, step: 2.5, cosines: [0.36, 0.48, 0.8] },
  yspace: { size: 20, start: 12, step: -2, cosines: [0.48, 0.64, -0.6] },
  xspace: { size: 23, start: 3, step: -1.5, cosines: [0.8, -0.6, 0] },
};

/** Linear in space, so that a mean of voxels is the value amid them. */
function valueAt(dimensions, index) {
  const [x, y, z] = worldOf(dimensions, index);
  return x + 3 * y - 7 * z + 1000 * index.time;
}

async function reduce(volume, name, options, budget) {
  const path = await save(volume, scratch(name), options);
  const { stored } = await open({ file: { path } }, { note: () => {} });
  return readReduced(stored, name, { budget: { frame: 400, all: 800, piece: 1e6, ...budget } });
}

test.each([
  ['a.nii', {}, {}, 3],
  ['rows.nii', {}, { piece: 30 }, 3],
  ['voxels.nii', {}, { piece: 5 }, 3],
  ['frames.mnc', { minc1: true }, { all: 300 }, 4],
  ['chunks.mnc', {}, { piece: 4000 }, 3],
  ['pyramid.mnc', { resolutions: 3 }, {}, 4],
  ['short-pyramid.mnc', { resolutions: 2 }, { frame: 150 }, 4],
])(
  'each voxel of a reduced %s has the value of its place in the world',
  async (name, options, budget, expected) => {
    const whole = makeVolume(GRID, (index) => valueAt(dimensionsOf(GRID), index));
    const { volume, factor } = await reduce(whole, name, options, budget);
    expect(factor).toBe(expected);
    expect(volume.voxels.length).toBeGreaterThan(whole.voxels.length / factor ** 3 / 2);
    const values = realValues(volume);
    for (const [i, index] of indicesOf(volume.dimensions).entries())
      expect(values[i]).toBeCloseTo(valueAt(volume.dimensions, index), 2);
  },
);

test('a scaling by slice is thinned with its slices', async () => {
  const scaling = {
    rank: 1,
    slopes: Float64Array.of(1, 2, 3, 4, 5, 6),
    intercepts: new Float64Array(6),
  };
  const whole = makeVolume({ zspace: 6, yspace: 3, xspace: 3 }, () => 10, {
    type: 'int16',
    scaling,
  });
  const { volume } = await reduce(whole, 'scaled.mnc', {}, { frame: 2 });
  expect([...realValues(volume)].map(Math.round)).toEqual([20, 50]);
  expect(volume.dimensions[0]).toMatchObject({ size: 2, start: 1, step: 3 });
});
