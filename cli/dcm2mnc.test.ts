import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { basename } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { realValues } from '../src/data/real-values.ts';
import { shapeOf } from '../src/data/volume.ts';
import { readSource } from '../src/formats/open.ts';
import { expectClose } from '../testing/assertions.ts';
import { simulatedValue, simulatedWorld, writeSeries } from '../testing/dicom-files.ts';
import { valuesAt } from '../testing/dicom-reading.ts';
import { has, referenceCases, referencePath } from '../testing/needs.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { spawnSulcus } from '../testing/sulcus.ts';

const scratch = scratchFolder();

let runs = 0;
const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true })
        .filter((path) => /\.\w+$/.test(path))
        .sort()
    : [];
const load = async (path) => (await readSource({ file: { path } }, path, { note() {} })).data;

function dcm2mnc(words, { out = scratch(`out${++runs}`), input = '' } = {}) {
  // The built command, since standard input and the codecs differ from those of a test.
  const result = spawnSulcus(['dcm2mnc', ...words, out], { input, cwd: scratch() });
  const files = filesIn(out);
  return { ...result, out, files, first: `${out}/${files[0]}` };
}

function simulate(simulation = {}, folder = scratch(`in${++runs}`)) {
  return { folder, paths: writeSeries(folder, simulation) };
}

const SHORT = ['-dname', '', '-fname', '%A%e%t'];

describe('dcm2mnc', () => {
  test('converts nested folders and zips, passing over other files', async () => {
    simulate({ number: 1 }, scratch('study/a/b'));
    const zipped = simulate({ number: 2 }).paths.map((path) => [
      `x/${basename(path)}`,
      readFileSync(path),
    ]);
    writeFileSync(scratch('study/more.zip'), zipSync(Object.fromEntries(zipped)));
    for (const path of ['study/README.txt', 'notes.txt'])
      writeFileSync(scratch(path), 'not an image');
    const { status, files, first, stdout } = dcm2mnc(['study', 'notes.txt']);
    const stem = 'quillfeather_zenobia_20200102_030405';
    expect([status, files]).toEqual([0, [1, 2].map((n) => `${stem}/${stem}_${n}_mri.mnc`)]);
    expect(stdout).toContain(first);
    expect(readFileSync(first).toString('latin1', 1, 4)).toBe('HDF');
    const volume = await load(first);
    expect(valuesAt(volume, simulatedWorld(5, 1, 2))).toEqual([215]);
    expect(volume.history).toEqual([expect.stringContaining('>>> sulcus dcm2mnc study')]);
  });

  test.each([
    [[], ['1e1', '1e2'], [2, 4, 5, 6]],
    [['-nosplitecho'], ['1'], [2, 2, 4, 5, 6]],
    [['-splitdynamic'], ['1e1d1', '1e1d2', '1e2d1', '1e2d2'], [4, 5, 6]],
    [
      ['-nosplit', '-splitdyn'],
      ['1d1', '1d2'],
      [2, 4, 5, 6],
    ],
  ])('splits two echoes at two times with %j', async (flags, names, shape) => {
    const { folder } = simulate({ volumes: 4, fields: (_, i) => ({ EchoTime: 10 + (i % 2) }) });
    const { files, first } = dcm2mnc([...flags, ...SHORT, folder]);
    expect(files).toEqual(names.map((name) => `${name}.mnc`));
    expect(shapeOf(await load(first))).toEqual(shape);
  });

  test('-anon leaves the name nowhere', async () => {
    const fields = {
      PatientID: 'ZQ-quillfeather',
      SeriesDescription: 'T1 for ZenobiaQUILLFEATHER',
      '0008,1030 LO': 'study of zenobia',
      '0029,1020 OB': Buffer.from('tPatientName = "Quillfeather"'),
      '0040,0275 SQ': [{ PatientName: 'Quillfeather^Zenobia' }],
    };
    const { folder } = simulate({ fields }, scratch('Zenobia Quillfeather'));
    const name = /quillfeather|zenobia/i;
    expect(readFileSync(dcm2mnc([folder]).first, 'latin1')).toMatch(name);
    const { files, first } = dcm2mnc(['-anon', folder], { out: scratch('for-zenobia') });
    expect(files).toEqual(['anonymous_20200102_030405/anonymous_20200102_030405_1_mri.mnc']);
    expect(readFileSync(first, 'latin1')).not.toMatch(name);
    const { patient, acquisition } = (await load(first)).attributes;
    expect(patient).toEqual({ full_name: 'anonymous' });
    expect(acquisition).toMatchObject({ series_description: 'T1 for ******', repetition_time: 2 });
  });

  test('replaces a file only with -clobber, and never one of the same run', () => {
    const { folder } = simulate();
    simulate({ number: 2 }, folder);
    const words = ['-dname', '', '-fname', 'same', folder];
    const { out, files, first } = dcm2mnc(words);
    expect(files).toEqual(['same.mnc', 'same_2.mnc']);
    writeFileSync(first, 'kept');
    expect(dcm2mnc(words, { out })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/exists already/),
    });
    expect(readFileSync(first, 'latin1')).toBe('kept');
    expect(dcm2mnc(['-clobber', ...words], { out })).toMatchObject({ status: 0, files });
    expect(readFileSync(first, 'latin1')).not.toBe('kept');
  });

  test.each([0, 100, 600])(
    'a file cut to %i bytes fails the run but stops nothing',
    async (length) => {
      const [bad, good] = [simulate(), simulate({ number: 2 })];
      truncateSync(bad.paths[3], length);
      const words = [...SHORT, bad.folder, good.folder];
      const { status, files, stderr, first } = dcm2mnc(words);
      expect([status, files]).toEqual([1, ['1.mnc', '2.mnc']]);
      expect(stderr).toMatch(/may be incomplete.*\nsulcus: .*1-0004.dcm is /);
      expect((await load(first)).attributes.acquisition.unreadable_files).toBe(1);
      expect(dcm2mnc(['-abort', ...words])).toMatchObject({ status: 1, files: [] });
    },
  );

  test('-list writes nothing', () => {
    const { folder, paths } = simulate();
    const { status, stdout, out } = dcm2mnc(['-list', ...SHORT, folder]);
    expect([status, existsSync(out)]).toEqual([0, false]);
    expect(stdout).toBe(
      `Series 1_simulated_T1, 4 x 5 x 6, to 1.mnc (4 files):\n  ${paths.join('\n  ')}\n`,
    );
  });

  test('-stdin adds to the named files', async () => {
    const [named, ...piped] = simulate().paths;
    const { first } = dcm2mnc(['-stdin', named], { input: `${piped.join('\r\n')}\r\n\r\n` });
    expect(shapeOf(await load(first))).toEqual([4, 5, 6]);
  });

  test('-cmd gets the path as one argument, and its failure counts', () => {
    const { folder } = simulate();
    const out = scratch('a b; touch made $(touch made)');
    expect(dcm2mnc(['-cmd', 'gzip -1', ...SHORT, folder], { out })).toMatchObject({
      status: 0,
      files: ['1.mnc.gz'],
    });
    expect(existsSync(scratch('made'))).toBe(false);
    expect(dcm2mnc(['-cmd', 'false', folder])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/status 1/),
    });
  });

  test.each([
    [400, [0, 400], /^$/],
    [300, [0, 345], /but they do not/],
  ])('-minmax with a stated maximum of %i keeps every value', async (largest, range, note) => {
    const fields = { '0028,0106 US': 0, '0028,0107 US': largest, RescaleSlope: 2 };
    const { first, stderr } = dcm2mnc(['-minmax', simulate({ fields }).folder]);
    const volume = await load(first);
    expect(volume.validRange).toEqual(range);
    expectClose(valuesAt(volume, simulatedWorld(5, 4, 3)), [690], 1e-9);
    expect(stderr).toMatch(note);
  });

  test('-usecoordinates is accepted, since the positions always count', async () => {
    const { first, stderr } = dcm2mnc(['-usecoordinates', simulate().folder]);
    expect(stderr).toMatch(/always comes from the positions/);
    expect(valuesAt(await load(first), simulatedWorld(1, 1, 2))).toEqual([simulatedValue(1, 1, 2)]);
  });

  test('-descending turns a mosaic whose header does not place its tiles', async () => {
    const fields = { ImageType: ['ORIGINAL', 'PRIMARY', 'MOSAIC'], '0019,100A US': 4 };
    const { first } = dcm2mnc([
      '-descending',
      simulate({ rows: 4, columns: 4, slices: 1, fields }).folder,
    ]);
    expect(valuesAt(await load(first), simulatedWorld(1, 1, 0))).toEqual([22]);
  });

  test.each([
    [['-opts', '1', 'x'], /-opts is not supported/],
    [[], /needs inputs and then an output folder/],
    [['nowhere'], /nowhere does not exist/],
  ])('refuses %j', (words, message) => {
    expect(dcm2mnc(words)).toMatchObject({
      status: 1,
      files: [],
      stderr: expect.stringMatching(message),
    });
  });
});

/** MINC's own bookkeeping, and the fields that docs/dicom.md lists as different. */
const DIFFERENT = [
  ...['comments', 'varid', 'vartype', 'version', 'parent'],
  ...['num_slices', 'num_dyn_scans', 'echo_train_length', 'study_id', 'receive_coil'],
  ...['b_value', 'b_matrix', 'delay_in_TR', 'MrProt_dump'],
];

const DIFFERENT_IN = {
  // The peer replaces these with the series time and "DTI".
  siemens_mosaic_dwi: ['acquisition_time', 'scanning_sequence'],
  // We take the exact value of the functional group, and the peer a rounded copy.
  philips_enhanced_fieldmap: ['pixel_bandwidth'],
};

describe.runIf(has('reference', 'dcm2mnc', 'mincstats'))("beside minc-tools' dcm2mnc", () => {
  test.each(referenceCases('dicom'))('$id', async ({ id, expected }) => {
    const [input, peer] = [referencePath('dicom', id), scratch(id)];
    mkdirSync(peer);
    spawnSync('dcm2mnc', [input, peer]);
    const { status, files, out, first } = dcm2mnc([input]);
    expect(status).toBe(0);
    // The peer stacks the field map on the magnitude, in one file.
    expect(files.filter((path) => !path.includes('_real'))).toEqual(filesIn(peer));

    const sumOf = (path) => Number(execFileSync('mincstats', ['-quiet', '-sum', `${out}/${path}`]));
    const sum = files.map(sumOf).reduce((a, b) => a + b);
    expectClose(sum, expected.sum, 1e-5 * Math.abs(expected.sum));

    // From compressed files the peer writes nothing usable.
    if (/jpeg|rle/.test(id)) return;
    const [ours, theirs] = [await load(first), await load(`${peer}/${files[0]}`)];
    for (const group of ['patient', 'study', 'acquisition']) {
      for (const [key, value] of Object.entries(theirs.attributes[group])) {
        const wanted = typeof value === 'string' ? value.trim() : value;
        if ([...DIFFERENT, ...(DIFFERENT_IN[id] ?? [])].includes(key) || wanted === '') continue;
        const found = ours.attributes[group][key];
        if (typeof wanted === 'string') expect.soft(found, `${group}:${key}`).toBe(wanted);
        else
          expect
            .soft([found].flat(), `${group}:${key}`)
            .toEqual([wanted].flat().map((v) => expect.closeTo(v, 4)));
      }
    }
  });

  test('tile order flags cannot mirror a mosaic whose header places its tiles', async () => {
    const input = referencePath('dicom', 'siemens_mosaic_sagittal');
    const [plain, flagged] = [dcm2mnc([input]), dcm2mnc(['-descending', input])];
    expect(flagged.stderr).toMatch(/descending order was not applied/);
    expectClose(realValues(await load(flagged.first)), realValues(await load(plain.first)), 0);
  });
});
