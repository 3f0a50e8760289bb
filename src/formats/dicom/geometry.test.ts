import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dicomBytes, SYNTAX } from '../../../testing/dicom-encoding.ts';
import { simulatedFields, simulatedWorld } from '../../../testing/dicom-files.ts';
import {
  asFiles,
  expectProblem,
  readOnly,
  simulatedFiles,
  valuesAt,
} from '../../../testing/dicom-reading.ts';
import { findSeries } from './find-series.ts';

const atDepths = (depths, more = {}) =>
  simulatedFiles({
    slices: depths.length,
    fields: (slice) => ({ ImagePositionPatient: [-10, -20, depths[slice]], ...more }),
  });

/** The columns of a rotation, from three Euler angles. */
function rotated(a, b, c) {
  const turn = (v, i, j, angle) =>
    v
      .with(i, v[i] * Math.cos(angle) - v[j] * Math.sin(angle))
      .with(j, v[i] * Math.sin(angle) + v[j] * Math.cos(angle));
  return [0, 1, 2].map((axis) =>
    turn(turn(turn([0, 0, 0].with(axis, 1), 0, 1, a), 1, 2, b), 0, 1, c),
  );
}

describe('slice positions', () => {
  test('every pixel is where the standard puts it, at any orientation, tilt and spacing', () => {
    const angle = fc.integer({ min: 0, max: 359 }).map((degrees) => (degrees * Math.PI) / 180);
    const depths = fc.uniqueArray(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 5 });
    const tilt = fc.constantFrom(0, 0.3, -0.5);
    return fc.assert(
      fc.asyncProperty(angle, angle, angle, tilt, depths, async (a, b, c, tilt, depths) => {
        const [u, v, w] = rotated(a, b, c);
        const lps = (column, row, slice) =>
          [7, -11, 13].map(
            (start, i) =>
              start + 2 * column * u[i] + 3 * row * v[i] + depths[slice] * (w[i] + tilt * v[i]),
          );
        const fields = (slice) => ({
          ImageOrientationPatient: [...u, ...v],
          ImagePositionPatient: lps(0, 0, slice),
        });
        const { volume } = await readOnly(simulatedFiles({ slices: depths.length, fields }));
        for (const slice of depths.keys()) {
          const [x, y, z] = lps(5, 3, slice);
          expect(valuesAt(volume, [-x, -y, z])).toEqual([100 * slice + 35]);
        }
      }),
    );
  });

  test('missing slices are counted and placed', async () => {
    const { volume, notes } = await readOnly(atDepths([0, 2, 8, 10]));
    expect(volume.dimensions[0]).toMatchObject({ start: 0, step: 10 / 3, offsets: [0, 2, 8, 10] });
    expect(notes).toEqual([expect.stringMatching(/2 slices are missing.*after slice 2 of 4/)]);
  });

  test('positions rounded to two decimals are even', async () => {
    const { volume, notes } = await readOnly(atDepths([0, 0.63, 1.25, 1.88, 2.5]));
    expect(volume.dimensions[0]).toMatchObject({ step: 0.625 });
    expect([volume.dimensions[0].offsets, notes]).toEqual([undefined, []]);
  });

  test.each([
    [{ SpacingBetweenSlices: 4 }, /8 mm apart, but their header says 4 mm/],
    [{ '0054,0081 US': 3 }, /counts 3 slices, but 2 were found/],
  ])('a loss that leaves no uneven gap is told from %o', async (fields, message) => {
    expect((await readOnly(atDepths([0, 8], fields))).notes).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test('a single slice is as thick as its header says', async () => {
    const { volume } = await readOnly(atDepths([7]));
    expect(volume.dimensions[0]).toMatchObject({ name: 'zspace', size: 1, start: 7, step: 4 });
  });

  test('a slice to the side of the stack is refused', () => {
    const fields = (slice) => ({ ImagePositionPatient: [slice === 1 ? 5 : 0, 0, slice] });
    return expectProblem(simulatedFiles({ fields }), 'unsupported', /2.dcm lies to the side/);
  });

  test.each([
    [{ ImageOrientationPatient: [0, 0, 0, 0, 0, 0] }, /orientation/],
    [{ ImagePositionPatient: [1, 2] }, /position/],
    [{ PixelSpacing: undefined }, /pixel spacing/],
  ])('%o is refused', (fields, message) =>
    expectProblem(atDepths([0], fields), 'file-damaged', message),
  );

  test('images with no position are not stacked in space', async () => {
    const { series, notes } = await readOnly(
      simulatedFiles({ fields: { ImagePositionPatient: undefined } }),
    );
    expect(series.shape).toEqual([4, 1, 5, 6]);
    expect(notes).toEqual([expect.stringMatching(/left and right are unknown/)]);
  });
});

describe('multi-frame files', () => {
  const frames = simulatedFields({ slices: 3, volumes: 2 });
  const oneFile = (chosen, fields, options = {}) => {
    const PixelData = Uint16Array.from(chosen.flatMap((i) => [...frames[i].PixelData]));
    return asFiles([
      dicomBytes({ ...frames[0], NumberOfFrames: chosen.length, PixelData, ...fields }, options),
    ]);
  };

  test.each([SYNTAX.explicit, SYNTAX.implicit])(
    'enhanced frames in any order, in %s',
    async (syntax) => {
      const order = [4, 0, 5, 2, 3, 1];
      const perFrame = order.map((i) => ({
        '0020,9113 SQ': [{ ImagePositionPatient: frames[i].ImagePositionPatient }],
        '0020,9111 SQ': [{ '0020,9128 UL': i < 3 ? 1 : 2 }],
        '0018,9117 SQ': [
          {
            DiffusionBValue: i < 3 ? 0 : 700,
            '0018,9076 SQ': [{ DiffusionGradientOrientation: [0.6, 0.48, 0.64] }],
          },
        ],
        '2005,140F SQ': [{ ImagePositionPatient: [9, 9, 9] }],
      }));
      const fields = {
        '5200,9229 SQ': [{ '0028,9145 SQ': [{ RescaleSlope: 2 }] }],
        '5200,9230 SQ': perFrame,
      };
      const { volume } = await readOnly(oneFile(order, fields, { syntax }));
      expect(valuesAt(volume, simulatedWorld(3, 2, 1))).toEqual([246, 2246]);
      expect(volume.attributes.acquisition).toMatchObject({
        bvalues: [0, 700],
        direction_x: [0, 0.6],
        direction_y: [0, 0.48],
        direction_z: [0, -0.64],
      });
    },
  );

  test.each([
    [{ '3004,000C DS': [0, 4, 8] }, 2, 0],
    [{ SpacingBetweenSlices: -4, '0054,0080 US': [1, 2, 3] }, -2, 0],
    [{ SpacingBetweenSlices: 4 }, 2, 1],
  ])('legacy frames placed by %o', async (fields, lastSlice, noteCount) => {
    const { volume, notes } = await readOnly(oneFile([0, 1, 2], fields));
    expect(valuesAt(volume, simulatedWorld(1, 0, lastSlice))).toEqual([201]);
    expect(notes).toHaveLength(noteCount);
  });

  test('legacy frames that nothing places are refused', () =>
    expectProblem(oneFile([0, 1, 2], {}), 'unsupported', /3 frames with no positions/));
});

describe('mosaics with no Siemens image header', () => {
  // Three tiles of 2 x 2 pixels, which hold 1, 2 and 3.
  const mosaics = (more = () => ({}), volumes = 1) =>
    simulatedFiles({
      rows: 4,
      columns: 4,
      slices: 1,
      volumes,
      value: (column, row) => 1 + (column >> 1) + 2 * (row >> 1),
      fields: (_, volume) => ({
        ImageType: ['ORIGINAL', 'PRIMARY', 'MOSAIC'],
        '0019,100A US': 3,
        ...more(volume),
      }),
    });

  test.each([
    ['ascending', [1, 2, 3]],
    ['descending', [3, 2, 1]],
    ['interleaved', [1, 3, 2]],
  ])('tiles in %s order', async (tileOrder, values) => {
    const { volume, notes } = await readOnly(mosaics(), { tileOrder });
    expect([0, 1, 2].flatMap((slice) => valuesAt(volume, simulatedWorld(1, 1, slice)))).toEqual(
      values,
    );
    expect(notes).toEqual([expect.stringMatching(`taken as ${tileOrder}`)]);
  });

  test('volumes that follow the head stay one series', async () => {
    const moving = (volume) => ({ ImagePositionPatient: [-10, -20, -5 + 0.3 * volume] });
    const { series, notes } = await readOnly(mosaics(moving, 3));
    expect(series.shape).toEqual([3, 3, 2, 2]);
    expect(notes[1]).toMatch(/up to 0.6 mm/);
  });

  test('a mosaic that does not count its tiles is refused', async () => {
    const { problems } = await findSeries(mosaics(() => ({ '0019,100A US': undefined })));
    expect(problems[0].message).toMatch(/count its tiles/);
  });
});
