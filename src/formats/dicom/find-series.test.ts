import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dicomBytes } from '../../../testing/dicom-encoding.ts';
import { simulatedFields, simulatedWorld } from '../../../testing/dicom-files.ts';
import {
  asFiles,
  expectProblem,
  readOnly,
  simulatedFiles,
  valuesAt,
} from '../../../testing/dicom-reading.ts';
import { findSeries } from './find-series.ts';
import { readSeries } from './read-series.ts';

const CORNER = simulatedWorld(0, 0, 0);
const contents = (simulation = {}) => simulatedFields(simulation).map((each) => dicomBytes(each));
const namesOf = async (files, options = {}) =>
  (await findSeries(files, options)).series.map(({ name }) => name);

describe('grouping', () => {
  test('series come in order of number, named without the patient', async () => {
    const fields = { SeriesDescription: 'T2 / zenobia QUILLFEATHER é' };
    const files = [
      ...simulatedFiles({ number: 10 }, 'a'),
      ...simulatedFiles({ number: 9, fields }, 'b'),
    ];
    expect(await namesOf(files)).toEqual(['9_T2_e', '10_simulated_T1']);
  });

  test('series that differ only in their UID get names and ids of their own', async () => {
    const { series } = await findSeries([
      ...simulatedFiles({}, 'a'),
      ...simulatedFiles({ fields: { SeriesInstanceUID: '2.25.9' } }, 'b'),
    ]);
    expect(series.map(({ name }) => name)).toEqual(['1_simulated_T1', '1_simulated_T1_2']);
    expect(series[0].id).not.toBe(series[1].id);
  });

  test('a localiser comes apart into its planes', async () => {
    const planes = [
      [1, 0, 0, 0, 1, 0],
      [1, 0, 0, 0, 0, -1],
      [0, 1, 0, 0, 0, -1],
    ];
    const fields = (slice) => ({ ImageOrientationPatient: planes[slice] });
    const { series } = await findSeries(simulatedFiles({ slices: 3, fields }));
    expect(series.map(({ part, dimensions }) => [part.grid, dimensions[0].name])).toEqual([
      [1, 'zspace'],
      [2, 'yspace'],
      [3, 'xspace'],
    ]);
  });

  test('copies count once, but different images with one UID do not', async () => {
    const simulation = { fields: { SOPInstanceUID: '2.25.5' } };
    const { series, notes } = await readOnly([
      ...simulatedFiles(simulation, 'a'),
      ...simulatedFiles(simulation, 'b'),
    ]);
    expect([series.shape, notes]).toEqual([[4, 5, 6], ['4 duplicate files were left out.']]);
  });

  test('a report is passed over', async () => {
    const report = dicomBytes({ SOPClassUID: '1.2.840.10008.5.1.4.1.1.88.11', Modality: 'SR' });
    const found = await findSeries(asFiles([report, ...contents()]));
    expect(found).toMatchObject({
      series: [{ damagedFiles: [] }],
      problems: [],
      passedOver: ['scan/1.dcm'],
    });
  });
});

describe('damage', () => {
  test('a last file cut at any byte is reported, and marks its series alone', async () => {
    const whole = contents({ slices: 3 });
    const other = simulatedFiles({ number: 2, slices: 1 }, 'other');
    for (let length = 132; length < whole[2].length; length++) {
      const { series, problems } = await findSeries([
        ...asFiles(whole.with(2, whole[2].subarray(0, length))),
        ...other,
      ]);
      expect(problems, `cut at ${length}`).toMatchObject([
        { code: 'file-truncated', message: expect.stringContaining('scan/3.dcm') },
      ]);
      expect(series.map(({ damagedFiles }) => damagedFiles)).toEqual([['scan/3.dcm'], []]);
      expect(series[0].notes).toEqual([expect.stringMatching(/incomplete: scan\/3.dcm/)]);
    }
  });

  test('a broken copy of a sound file is reported, but is no loss', async () => {
    const whole = contents();
    const found = await findSeries(asFiles([...whole, whole[0].subarray(0, -9)]));
    expect(found).toMatchObject({
      series: [{ notes: [] }],
      problems: [{ code: 'file-truncated' }],
    });
  });

  test('changed bytes give a volume or a refusal, never a crash', () => {
    const [first, ...rest] = contents({ volumes: 2, slices: 2 });
    const changes = fc.array(
      fc.tuple(fc.integer({ min: 132, max: first.length - 60 }), fc.nat(255)),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.asyncProperty(changes, async (changes) => {
      const bytes = Buffer.from(first);
      for (const [at, byte] of changes) bytes[at] = byte;
      const { series, problems } = await findSeries(asFiles([bytes, ...rest]));
      expect(series.length + problems.length).toBeGreaterThan(0);
      for (const each of series) {
        const { dimensions } = await readSeries(each, () => undefined);
        expect(dimensions.flatMap(({ start, step }) => [start, step]).every(Number.isFinite)).toBe(
          true,
        );
      }
    });
    return fc.assert(property, { numRuns: 500 });
  });
});

describe('dynamic series', () => {
  test.each([
    ['instance number', (slice, volume) => ({ InstanceNumber: 3 * slice + 3 - volume })],
    ['temporal position', (_, volume) => ({ TemporalPositionIdentifier: 3 - volume })],
    ['acquisition number', (_, volume) => ({ AcquisitionNumber: 3 - volume })],
    [
      'the clock, past midnight',
      (_, i) => ({
        AcquisitionDate: i < 2 ? '20200103' : '20200102',
        AcquisitionTime: ['000002', '000000', '235958'][i],
      }),
    ],
  ])('are ordered by %s', async (_, fields) => {
    const { volume, notes } = await readOnly(simulatedFiles({ volumes: 3, fields }));
    expect(valuesAt(volume, CORNER)).toEqual([2000, 1000, 0]);
    expect([volume.dimensions[0].step, notes]).toEqual([2, []]);
  });

  test('PET frames keep their starts and durations', async () => {
    const fields = (_, i) => ({
      RepetitionTime: undefined,
      AcquisitionTime: ['100000', '100010', '100110'][i],
      '0018,1242 IS': [1e4, 6e4, 3e5][i],
    });
    const { volume } = await readOnly(simulatedFiles({ volumes: 3, fields }));
    expect(volume.dimensions[0]).toMatchObject({ offsets: [0, 10, 70], widths: [10, 60, 300] });
  });

  const numbered = (_, volume) => ({ AcquisitionNumber: volume + 1 });

  test('a missing volume leaves a gap in time', async () => {
    const { volume, notes } = await readOnly(
      simulatedFiles({ volumes: 4, fields: numbered, omit: (_, i) => i === 2 }),
    );
    expect(volume.dimensions[0].offsets).toEqual([0, 2, 6]);
    expect(notes).toEqual([expect.stringMatching(/1 volume is missing.*after 2/)]);
  });

  test('a missing volume shows in the instance numbers alone', async () => {
    const { volume, notes } = await readOnly(
      simulatedFiles({ volumes: 4, omit: (_, i) => i === 2 }),
    );
    expect(volume.dimensions[0].offsets).toEqual([0, 2, 6]);
    expect(notes).toEqual([expect.stringMatching(/1 volume is missing/)]);
  });

  test.each([numbered, undefined])('a stopped scan loses its unfinished volume', async (fields) => {
    const { volume, notes } = await readOnly(
      simulatedFiles({ volumes: 3, fields, omit: (slice, i) => i === 2 && slice > 0 }),
    );
    expect(valuesAt(volume, CORNER)).toEqual([0, 1000]);
    expect(notes).toEqual([expect.stringMatching(/last of 3 volumes has only 1 of 4 slices/)]);
  });

  test.each([
    [numbered, (slice, i) => i === 1 && slice === 2],
    [undefined, (slice, i) => i === 1 && slice === 2],
    [undefined, (slice, i) => i === 0 && slice === 0],
    [numbered, (slice, i) => i === slice % 3],
    [undefined, (slice, i) => i === slice % 3],
  ])('any other hole is refused (%#)', (fields, omit) =>
    expectProblem(simulatedFiles({ volumes: 3, fields, omit }), 'file-missing', /whole volumes/),
  );

  test('can be split into time points', async () => {
    const names = await namesOf(simulatedFiles({ volumes: 2 }), { splitDynamic: true });
    expect(names).toEqual(['1_simulated_T1_d1', '1_simulated_T1_d2']);
  });
});

describe('echoes and image types', () => {
  const echoes = simulatedFiles({
    volumes: 6,
    fields: (_, i) => ({ EchoTime: [40, 10, 20][i % 3] }),
  });

  test('echoes are split, or lie on the slowest dimension', async () => {
    expect(await namesOf(echoes)).toEqual([1, 2, 3].map((echo) => `1_simulated_T1_e${echo}`));
    const { volume, notes } = await readOnly(echoes, { splitEchoes: false });
    expect(volume.dimensions.slice(0, 2)).toMatchObject([
      { name: 'echo_time', offsets: [0.01, 0.02, 0.04] },
      { name: 'time', size: 2, step: 2 },
    ]);
    expect(valuesAt(volume, CORNER)).toEqual([1000, 4000, 2000, 5000, 0, 3000]);
    expect(notes).toEqual([]);
  });

  test.each([
    [(_, i) => ({ ImageType: ['ORIGINAL', 'PRIMARY', 'PM'[i]] }), 'phase'],
    [(_, i) => ({ '0043,102F SS': 3 * i }), 'imaginary'],
    [(_, i) => ({ ImageType: ['DERIVED', 'PRIMARY', 'DIXON', ['WATER', 'FAT'][i]] }), 'fat'],
  ])('types are told apart (%#)', async (fields, type) => {
    const names = await namesOf(simulatedFiles({ volumes: 2, fields }));
    expect(names).toEqual(['1_simulated_T1', `1_simulated_T1_${type}`]);
  });
});

describe('diffusion', () => {
  const gradients = [
    [0, 0, 0],
    [0.5, 0.25, 0.75],
    [0, 0, 0],
  ];
  const weighted = (fields, volumes = 2) =>
    simulatedFiles({ volumes, fields: (_, i) => fields(i && 1000, gradients[i]) });
  const philips = (b, [x, y, z]) => ({
    Manufacturer: 'Philips',
    '2001,1003 FL': b,
    '2005,10B0 FL': x,
    '2005,10B1 FL': y,
    '2005,10B2 FL': z,
  });
  const siemens = (b, direction) => ({
    Manufacturer: 'SIEMENS',
    '0019,0011 LO': 'SIEMENS MR HEADER',
    '0019,110C IS': b,
    '0019,110E FD': direction,
  });

  test.each([philips, siemens])('directions are in world axes (%#)', async (fields) => {
    const { volume } = await readOnly(weighted(fields));
    expect(volume.attributes.acquisition).toMatchObject({
      bvalues: [0, 1000],
      direction_x: [0, 0.5],
      direction_y: [0, 0.25],
      direction_z: [0, -0.75],
    });
  });

  test('a computed trace is set apart, or named in a note', async () => {
    const files = weighted(philips, 3);
    expect(await namesOf(files)).toEqual(['1_simulated_T1', '1_simulated_T1_trace']);
    const { volume, notes } = await readOnly(files, { splitEchoes: false });
    expect(valuesAt(volume, CORNER)).toEqual([0, 1000, 2000]);
    expect(notes).toEqual([expect.stringMatching(/2 magnitude, 1 trace/)]);
  });

  test("GE's b-values are kept without directions", async () => {
    const { volume, notes } = await readOnly(
      weighted((b) => ({ Manufacturer: 'GE MEDICAL SYSTEMS', '0043,1039 IS': [1e9 + b, 8] })),
    );
    expect(volume.attributes.acquisition.bvalues).toEqual([0, 1000]);
    expect(volume.attributes.acquisition).not.toHaveProperty('direction_x');
    expect(notes).toEqual([expect.stringMatching(/not the diffusion directions/)]);
  });
});
