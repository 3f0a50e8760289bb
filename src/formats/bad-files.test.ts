import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../testing/assertions.ts';
import { writeSeries } from '../../testing/dicom-files.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { load, makeVolume, OBLIQUE, save, seeded } from '../../testing/volumes.ts';
import { discover } from './discover.ts';
import { readSource } from './open.ts';
import * as web from './web-compression.ts';

const scratch = scratchFolder();
const volume = makeVolume(OBLIQUE, seeded(1).next);

const KINDS = {
  'two.mnc': {},
  'one.mnc': { minc1: true },
  'one.mnc.gz': { minc1: true },
  'plain.nii': {},
  'packed.nii.gz': {},
};
const bytesOf = async (name) => readFileSync(await save(volume, scratch(name), KINDS[name]));

function loadBytes(name, bytes) {
  writeFileSync(scratch(name), bytes);
  return load(scratch(name));
}

describe.each(Object.keys(KINDS))('%s', (name) => {
  test('is called truncated wherever it is cut', async () => {
    const bytes = await bytesOf(name);
    for (const length of [2, 10, 100, bytes.length >> 1, bytes.length - 1]) {
      await expectRefusal(
        () => loadBytes(`cut-${name}`, bytes.subarray(0, length)),
        'file-truncated',
        `cut-${name} is truncated`,
      );
    }
  });

  test('gives data or our own error when bytes are damaged', async () => {
    const [bytes, random] = [await bytesOf(name), seeded(2)];
    let refused = 0;
    for (let round = 0; round < 150; round++) {
      const damaged = Buffer.from(bytes);
      for (let i = 0; i < 3; i++)
        damaged[random.integer(0, Math.min(bytes.length - 1, 2 ** random.integer(6, 13)))] =
          random.pick([0, 1, 127, 255]);
      await loadBytes(`damaged-${name}`, damaged).catch((error) => {
        expect(error.name, error.stack).toBe('SulcusError');
        refused++;
      });
    }
    expect(refused).toBeGreaterThan(0);
    expect((await load(scratch(name))).voxels).toEqual(volume.voxels);
  });
});

test.each([
  ['empty.mnc', '', 'file-empty', /empty.mnc is empty/],
  [
    'page.nii.gz',
    '<!DOCTYPE html><html>',
    'format-unknown',
    /page.nii.gz is named like a NIfTI file, but it is a web page/,
  ],
  [
    'notes.mnc',
    'some words',
    'format-unknown',
    /notes.mnc is named like a MINC file, but it is plain text/,
  ],
  ['scan.mnc.bz2', 'BZh91AY', 'format-unknown', /bunzip2/],
  ['mystery', '\0\0\0\0\0\0', 'format-unknown', /mystery is not a file that Sulcus reads/],
  ['lonely.img', '\0\0\0\0\0\0', 'file-missing', /lonely.hdr is missing/],
])('%s is refused with the cause', (name, text, code, message) =>
  expectRefusal(() => loadBytes(name, text), code, message),
);

test('a file that is not there is named', () =>
  expectRefusal(() => load(scratch('absent.mnc')), 'file-missing', /absent.mnc does not exist/));

test('a misnamed file is read by its content, with a note', async () => {
  const misnamed = await loadBytes('really-nifti.mnc', await bytesOf('packed.nii.gz'));
  expect(misnamed).toMatchObject({
    format: 'NIfTI-1',
    notes: [expect.stringContaining('named like a MINC file')],
  });
});

test('a header that claims a vast image is refused before memory is taken', async () => {
  const bytes = await bytesOf('plain.nii');
  for (const at of [42, 44, 46]) bytes.writeInt16LE(10_000, at);
  await expectRefusal(
    () => loadBytes('vast.nii', bytes),
    'file-truncated',
    /4,000,000,000,352 bytes are needed/,
  );
});

test("the web's inflate takes gzip of one member, and stops at the limit", async () => {
  const bytes = await bytesOf('plain.nii');
  expect(
    Buffer.from(await web.inflate(await web.deflate(bytes, 'gzip'), 'gzip', Infinity)),
  ).toEqual(bytes);
  await expect(web.inflate(gzipSync(Buffer.alloc(1e6)), 'gzip', 1e5)).rejects.toThrow(RangeError);
});

describe('a drop', () => {
  const dropped = (path, content) => ({ path, blob: new Blob([content]) });

  test('loads what it can, names what is broken, and passes over strays and junk', async () => {
    const slices = writeSeries(scratch('series')).map((path, i) => [
      `deep/er/${i}`,
      readFileSync(path),
    ]);
    const { found, problems, passedOver } = await discover([
      dropped('study/t1.mnc', await bytesOf('two.mnc')),
      dropped('study/README', 'words'),
      dropped('study/._t1.mnc', 'junk'),
      dropped('study/empty.nii', ''),
      dropped('loose.txt', 'words'),
      dropped('cut.zip', zipSync({ a: new Uint8Array(100) }).subarray(0, 40)),
      dropped(
        'scans.zip',
        zipSync({ ...Object.fromEntries(slices), 'x.nii.gz': await bytesOf('packed.nii.gz') }),
      ),
    ]);
    expect(found.map(({ name }) => name)).toEqual(['1_simulated_T1', 't1.mnc', 'x.nii.gz']);
    expect(problems.map(({ message }) => message)).toEqual(
      [/^study\/empty.nii is empty/, /^loose.txt is not/, /^cut.zip is truncated/].map((m) =>
        expect.stringMatching(m),
      ),
    );
    expect(passedOver).toEqual(['study/README']);
    for (const { name, source } of found)
      expect((await readSource(source, name, { note() {} })).data.voxels).toHaveLength(120);
  });

  test('joins the halves of a NIfTI pair, and names a half that is alone', async () => {
    const bytes = await bytesOf('plain.nii');
    const header = Buffer.from(bytes.subarray(0, 348));
    header.write('ni1', 344);
    header.writeFloatLE(0, 108);
    const { found, problems } = await discover([
      dropped('a.hdr', header),
      dropped('a.img', bytes.subarray(352)),
      dropped('b.hdr', header),
      dropped('folder/c.img', bytes.subarray(352)),
    ]);
    const read = ({ source, name }) => readSource(source, name, { note() {} });
    expect((await read(found[0])).data.voxels).toEqual(volume.voxels);
    await expectRefusal(() => read(found[1]), 'file-missing', /b.img, which is missing/);
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringContaining('folder/c.hdr is missing'),
    ]);
  });
});

test('a folder stands for its one series, and is refused if it has two', async () => {
  mkdirSync(scratch('exam'));
  writeSeries(scratch('exam/first'));
  writeFileSync(scratch('exam/notes.txt'), 'words');
  expect(await load(scratch('exam'))).toMatchObject({ format: 'DICOM', notes: [] });
  writeSeries(scratch('exam/second'), { number: 2 });
  await expectRefusal(
    () => load(scratch('exam')),
    'wrong-input',
    /2 DICOM series \(1_simulated_T1, 2_simulated_T1\)/,
  );
});
