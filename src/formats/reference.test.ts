import { describe, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { has, referenceCases, referencePath } from '../../testing/needs.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { load, save } from '../../testing/volumes.ts';
import { affineOf, coordinateAt, isSpatial, nearestVoxel, voxelToWorld } from '../data/geometry.ts';
import { realValueAt, realValues } from '../data/real-values.ts';
import { summarise } from '../data/summary.ts';
import { dimensionNames, shapeOf } from '../data/volume.ts';
import { offsetOf, stridesOf } from '../numeric/strides.ts';
import { open } from './open.ts';

const scratch = scratchFolder();

/** NIfTI and MGH cases count the fastest dimension first, where MINC and Sulcus count it last. */
function inMincOrder(expected) {
  if (expected.dims) return expected;
  return {
    ...expected,
    shape: expected.shape.toReversed(),
    affine: expected.affine.map(([i, j, k, origin]) => [k, j, i, origin]),
    probes: expected.probes.map((probe) => ({ ...probe, index: probe.index.toReversed() })),
  };
}

function expectValues(
  volume,
  { min, max, sum, nan_count, infinity_count = 0, probes },
  precision = 2 ** -53,
) {
  const tolerance = 1e-6 * Math.max(Math.abs(min), Math.abs(max));
  const summary = summarise(volume);
  expectClose([summary.min, summary.max], [min, max], tolerance);
  // Where values cancel, the sum is only the rounding of its terms, which differs by their order.
  const rounding = volume.voxels.length * Math.max(-min, max) * precision;
  expectClose(
    summary.sum,
    Number(sum),
    Number.isFinite(sum) ? Math.max(1e-6 * Math.abs(sum), rounding) : 0,
  );
  expect([summary.missing, summary.infinite]).toEqual([nan_count, infinity_count]);
  for (const { index, value } of probes) {
    expectClose(
      realValueAt(volume, offsetOf(index, stridesOf(shapeOf(volume)))),
      Number(value),
      tolerance,
    );
  }
}

function expectGeometry(volume, { shape, affine, probes }) {
  expect(shapeOf(volume)).toEqual(shape);
  expectClose(affineOf(volume), affine, 1e-4);
  for (const { index, world } of probes) {
    const voxel = [...index.filter((_, axis) => isSpatial(volume.dimensions[axis])), 0, 0].slice(
      0,
      3,
    );
    expectClose(voxelToWorld(volume, voxel), world, 1e-4);
    expect(nearestVoxel(volume, world)).toEqual(voxel);
  }
}

function expectMincHeader(volume, expected) {
  expect(dimensionNames(volume)).toEqual(expected.dims);
  const time = volume.dimensions.find(({ name }) => name === 'time');
  if (expected.time)
    expect(expected.time.map((_, i) => coordinateAt(time, i))).toEqual(expected.time);
  if (expected['time-width']) expect(time.widths).toEqual(expected['time-width']);
  expect(
    volume.labels && Object.fromEntries(volume.labels.map(({ name, value }) => [name, value])),
  ).toEqual(expected.labels);
  expect(volume.imaginary?.reduce((sum, value) => sum + value)).toBe(expected.sum_imaginary);
}

describe.runIf(has('reference')).each(referenceCases('volumes', 'read-'))(
  '$id',
  ({ inputs, expected: listed }) => {
    const path = () => referencePath('volumes', inputs[0]);

    test('reads as the peers read it', async () => {
      const [volume, expected] = [await load(path()), inMincOrder(listed)];
      expect(volume.type).toBe(expected.stored_type);
      expectValues(volume, expected);
      expectGeometry(volume, expected);
      if (!expected.dims) return;
      expect(volume.format).toBe(expected.container);
      expectMincHeader(volume, expected);
      if (expected.valid_range)
        expectClose(
          volume.validRange,
          expected.valid_range.toSorted((a, b) => a - b),
          1e-9,
        );
      if (!volume.type.startsWith('float'))
        expect(expected.dims.slice(0, volume.scaling?.rank ?? 0)).toEqual(expected.scaled_over);
      const { stored } = await open({ file: { path: path() } }, { note: () => {} });
      if (expected.resolutions)
        expect(stored.layout.resolutions).toEqual(Object.values(expected.resolutions));
    });

    test('comes back the same from MINC2 and MINC1', async () => {
      const [volume, expected] = [await load(path()), inMincOrder(listed)];
      for (const minc1 of volume.imaginary ? [false] : [false, true]) {
        const copy = await load(await save(volume, scratch('copy.mnc'), { minc1 }));
        expect(copy).toMatchObject({
          format: minc1 ? 'MINC1' : 'MINC2',
          type: volume.type,
          history: volume.history,
          attributes: volume.attributes,
        });
        expectValues(copy, expected);
        expectGeometry(copy, expected);
        if (expected.dims) expectMincHeader(copy, expected);
      }
    });

    test('keeps each value in its place in NIfTI', async () => {
      const [volume, expected] = [await load(path()), inMincOrder(listed)];
      const copy = await load(await save(volume, scratch('copy.nii')));
      // NIfTI holds a slope, or values that were scaled by slice, in 32 bits.
      expectValues(copy, { ...expected, probes: [] }, 2 ** -24);
      const values = realValues(copy);
      for (const { index, world, value } of expected.probes) {
        const voxel = nearestVoxel(copy, world);
        const frames = (name) => index[dimensionNames(volume).indexOf(name)] ?? 0;
        const spatial = copy.dimensions.filter(isSpatial);
        const own = copy.dimensions.map(
          (dimension) => voxel[spatial.indexOf(dimension)] ?? frames(dimension.name),
        );
        expectClose(voxelToWorld(copy, voxel), world, 1e-4);
        expectClose(
          values[offsetOf(own, stridesOf(shapeOf(copy)))],
          Number(value),
          1e-6 * Math.max(-expected.min, expected.max),
        );
      }
    });
  },
);
