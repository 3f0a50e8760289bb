import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../testing/assertions.ts';
import {
  asFiles,
  expectProblem,
  filesIn,
  readOnly,
  valuesAt,
} from '../../../testing/dicom-reading.ts';
import { has, referenceCases, referencePath } from '../../../testing/needs.ts';
import { voxelToWorld } from '../../data/geometry.ts';
import { realValues } from '../../data/real-values.ts';
import { distance, subtract } from '../../numeric/vector.ts';
import { findSeries } from './find-series.ts';
import { isDicom } from './recognise.ts';

const filesOf = (id) => filesIn(referencePath('dicom', id));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const expectNear = (actual, expected) => expectClose(actual, expected, 1e-5 * Math.abs(expected));

const NOTES = {
  ct_ge_uneven: [/tilted by 18.5°/, /unevenly spaced, with gaps from 1.08 mm to 7 mm/],
  ct_philips_tilt: [/tilted by 18.5°/],
  philips_enhanced_fieldmap: [/echo_time lie: magnitude, real/],
  sim_missing_slice: [/1 slice is missing/],
};

describe.runIf(has('reference'))('the reference series', () => {
  test.each(referenceCases('dicom'))('$id', async ({ id, expected }) => {
    const files = await filesOf(id);
    for (const { path } of files) expect(isDicom(readFileSync(path).subarray(0, 1024))).toBe(true);
    const { volume, notes, series } = await readOnly(files, { splitEchoes: false });
    const { volumes, slices, rows, columns } = expected;
    expect(series.shape).toEqual([...(volumes > 1 ? [volumes] : []), slices, rows, columns]);
    expect(notes).toEqual((NOTES[id] ?? []).map((pattern) => expect.stringMatching(pattern)));

    const at = (...index) => voxelToWorld(volume, index);
    expectClose(subtract(at(0, 0, 1), at(0, 0, 0)), expected.column_step_ras, 1e-5);
    expectClose(subtract(at(0, 1, 0), at(0, 0, 0)), expected.row_step_ras, 1e-5);
    const ends = [at(0, 0, 0), at(slices - 1, 0, 0)];
    const first = expected.first_slice_origin_ras;
    ends.sort((a, b) => distance(a, first) - distance(b, first));
    expectClose(ends, [first, expected.last_slice_origin_ras], 0.01);

    for (const { world, values } of expected.probes) {
      const found = valuesAt(volume, world, 0.01);
      for (const [i, value] of values.entries()) expectNear(found[i], value);
    }
    const real = realValues(volume);
    const length = real.length / volumes;
    for (const [i, total] of expected.sum_per_volume.entries()) {
      expectNear(sum(real.subarray(i * length, (i + 1) * length)), total);
    }
    expectNear(
      real.reduce((a, b) => Math.min(a, b)),
      expected.min,
    );
    expectNear(
      real.reduce((a, b) => Math.max(a, b)),
      expected.max,
    );
  });

  test('dropped all at once, they come apart into the same series', async () => {
    const ids = referenceCases('dicom').map(({ id }) => id);
    const folders = await Promise.all(ids.map(filesOf));
    const alone = await Promise.all(folders.map((files) => findSeries(files)));
    const { series, problems } = await findSeries(folders.flat().reverse());
    expect(problems).toEqual([]);
    const idsOf = (found) => found.map(({ id }) => id).sort();
    expect(idsOf(series)).toEqual(idsOf(alone.flatMap((each) => each.series)));
    expect(new Set(series.map(({ name }) => name)).size).toBe(ids.length + 2);
  });

  test.each([
    ['siemens_multiecho', ['2_gre_field_magph_e1', '2_gre_field_magph_e2']],
    [
      'philips_enhanced_fieldmap',
      [expect.not.stringMatching(/real/), expect.stringMatching(/_real$/)],
    ],
  ])('%s is split by default', async (id, names) => {
    const { series } = await findSeries(await filesOf(id));
    expect(series.map(({ name }) => name)).toEqual(names);
  });

  test.each([
    ['ge_epi_4d', 5],
    ['philips_classic_fmri', 2],
    ['siemens_enhanced_xa10', 0.5],
    ['siemens_mosaic_axial', 3],
  ])('%s steps by its repetition time', async (id, seconds) => {
    const { series } = await findSeries(await filesOf(id));
    expect(series[0].dimensions[0]).toMatchObject({
      name: 'time',
      step: expect.closeTo(seconds, 5),
    });
  });

  test.each(['syntax_jpeg2000', 'syntax_jpeg_ls', 'syntax_jpeg_lossless', 'syntax_rle'])(
    '%s is refused when cut short',
    async (id) => {
      const bytes = readFileSync((await filesOf(id))[0].path);
      await expectProblem(
        asFiles([bytes.subarray(0, -5000)]),
        'file-truncated',
        /1.dcm is truncated/,
      );
      // The same loss inside a fragment whose length was put right.
      const table = bytes.lastIndexOf(Buffer.from('e07f1000', 'hex')) + 12;
      const fragment = table + 8 + bytes.readUInt32LE(table + 4);
      bytes.writeUInt32LE(20000, fragment + 4);
      const cut = Buffer.concat([bytes.subarray(0, fragment + 20008), bytes.subarray(-8)]);
      await expectRefusal(
        () => readOnly(asFiles([cut])),
        'file-damaged',
        /frame 1 cannot be decoded/,
      );
    },
  );
});
