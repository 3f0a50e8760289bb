import { describe, expect, test } from 'vitest';
import {
  dimensionsOf,
  indicesOf,
  makeVolume,
  OBLIQUE,
  seeded,
  worldOf,
} from '../../testing/volumes.ts';
import { applyToPoint } from '../numeric/affine.ts';
import { paint } from './display.ts';
import { codeVoxels } from './display-codes.ts';
import { volumeFacts } from './display-facts.ts';
import { anglesOf, displayGridOf } from './display-grid.ts';
import { describeFrame } from './frames.ts';

/** Gives each value from 1 to 255 itself as its code. */
const AS_IS = { scale: 'ramp', window: [1, 255], threshold: { hide: 'nothing', range: [0, 0] } };

function painted(volume, { frame = 0, onto = volume, ...coding } = {}) {
  return [...paint({ volume, frame, coding: { ...AS_IS, ...coding }, grid: displayGridOf(onto) })];
}

describe('paint', () => {
  test('puts each voxel at its place in the world, in any order and direction', () => {
    const random = seeded(1);
    for (let trial = 0; trial < 30; trial++) {
      const flipped = Object.entries(OBLIQUE).map(([name, own]) => [
        name,
        { ...own, step: own.step * random.pick([1, -1]) },
      ]);
      const volume = makeVolume(Object.fromEntries(random.shuffle(flipped)), (_, i) => i + 1);
      const { sizes, affine } = displayGridOf(volume);
      const worlds = indicesOf(volume.dimensions).map((index) => worldOf(volume.dimensions, index));
      const codes = painted(volume);
      expect(new Set(codes).size).toBe(120);
      indicesOf(dimensionsOf({ k: sizes[2], j: sizes[1], i: sizes[0] })).forEach(
        ({ i, j, k }, at) => {
          const drawnAt = applyToPoint(affine, [i, j, k]);
          expect(
            Math.hypot(...worlds[codes[at] - 1].map((mm, axis) => mm - drawnAt[axis])),
          ).toBeLessThan(1e-9);
        },
      );
      expect(affine.map((row, axis) => row[axis] > 0)).toEqual([true, true, true]);
    }
  });

  test('gives a tie to the higher index, and leaves clear what the overlay does not reach', () => {
    const onto = makeVolume({ xspace: 7 });
    expect(
      painted(makeVolume({ xspace: { size: 2, start: 2, step: 2 } }, [10, 20]), { onto }),
    ).toEqual([0, 10, 10, 20, 20, 0, 0]);
    expect(
      painted(makeVolume({ xspace: { size: 2, start: 4, step: -2 } }, [20, 10]), { onto }),
    ).toEqual([0, 0, 10, 10, 20, 20, 0]);
  });

  test('blends uneven slices, but never those of a mask', () => {
    const zspace = { size: 3, step: 2.5, offsets: [0, 2, 5] };
    const onto = makeVolume({ zspace: { size: 3, step: 2.5 } });
    expect(painted(makeVolume({ zspace }, [10, 30, 60]))).toEqual([10, 27, 43, 60]);
    expect(painted(makeVolume({ zspace }, [1, 0, 1]), { scale: 'solid', onto })).toEqual([
      255, 0, 255,
    ]);
  });

  test('takes one frame, or three components as a colour', () => {
    const volume = makeVolume(
      { time: { size: 2, step: 1.5 }, xspace: 2, vector_dimension: 3 },
      (_, i) => i + 2,
    );
    expect(painted(volume, { frame: 4 })).toEqual([9, 12]);
    expect(painted(volume, { frame: 4, scale: 'rgb' })).toEqual([8, 9, 10, 11, 12, 13]);
    expect(describeFrame(volume, 4)).toBe('time 1.5, component 1');
  });
});

describe('codes', () => {
  const codesOf = (values, coding) => [
    ...codeVoxels(makeVolume({ xspace: values.length }, values, { type: 'float64' }), {
      ...AS_IS,
      ...coding,
    }),
  ];

  test('span a window however narrow, and only missing voxels are clear', () => {
    expect(
      codesOf([-Infinity, 0, 1e-12, 2e-12, Infinity, Number.NaN], { window: [0, 2e-12] }),
    ).toEqual([1, 1, 128, 255, 255, 0]);
  });

  test('apply thresholds exactly, with both ends in the range', () => {
    const values = [-2 - 1e-12, -2, 0, 3, 3 + 1e-12];
    const shown = (hide) => codesOf(values, { threshold: { hide, range: [-2, 3] } }).map(Boolean);
    expect(shown('between')).toEqual([true, false, false, false, true]);
    expect(shown('outside')).toEqual([false, true, true, true, false]);
  });

  test('tell labels apart, after rounding', () => {
    const [zero, one, nearlyOne, two, negative] = codesOf([0.01, 1, 0.99, 2, -3], {
      scale: 'labels',
    });
    expect([zero, nearlyOne]).toEqual([0, one]);
    expect(new Set([zero, one, two, negative]).size).toBe(4);
  });
});

test('a grid too large to draw is coarsened in place', () => {
  const { sizes, affine, coarsening } = displayGridOf({
    dimensions: dimensionsOf({ yspace: 5000, xspace: { size: 10, step: -1 } }),
  });
  expect([sizes, coarsening]).toEqual([[4, 1667, 1], 3]);
  expect(applyToPoint(affine, [1, 2, 0])).toEqual([-6, 6, 0]);
});

test('a tilted stack is sheared, and a turned one only oblique', () => {
  const tilted = dimensionsOf({
    zspace: 2,
    yspace: { size: 2, cosines: [0, Math.sqrt(0.75), 0.5] },
    xspace: 2,
  });
  expect(anglesOf(displayGridOf({ dimensions: tilted })).shear).toBeCloseTo(30);
  expect(anglesOf(displayGridOf({ dimensions: tilted.slice(1) })).shear).toBeCloseTo(0);
  expect(anglesOf(displayGridOf({ dimensions: tilted.slice(1) })).obliquity).toBeCloseTo(30);
});

test.each([
  ['an outlier', (i) => (i === 0 ? 1e9 : 1 + (i % 100)), [1, 100]],
  ['a sparse map', (i) => (i < 3 ? 5 : 0), [0, 5]],
  ['one value', () => 7, [0, 7]],
  ['no value', () => Number.NaN, [0, 1]],
])('the usual range copes with %s', (_, value, range) => {
  expect(
    volumeFacts(makeVolume({ xspace: 2000 }, ({ xspace }) => value(xspace))).usualRange,
  ).toEqual(range);
});
