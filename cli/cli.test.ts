import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { expectClose } from '../testing/assertions.ts';
import { writeSeries } from '../testing/dicom-files.ts';
import { has, referenceCases, referencePath } from '../testing/needs.ts';
import { mincValues, nibabelLoad } from '../testing/peers.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { BUILT_COMMAND, spawnSulcus, sulcusRefuses, sulcusSucceeds } from '../testing/sulcus.ts';
import { dimensionsOf, load, makeVolume, OBLIQUE, save, worldOf } from '../testing/volumes.ts';
import { TERMINAL_COMMANDS } from './main.ts';

const scratch = scratchFolder();
const frames = makeVolume({ time: 2, ...OBLIQUE }, undefined, {
  attributes: { study: { note: 'red \x1b[31m text' } },
});
beforeAll(() => save(frames, scratch('frames.mnc')));

const valuesAt = async (path, world) =>
  (await sulcusSucceeds('value', path, '--world', world.join())).stdout
    .trim()
    .split('\n')
    .map(Number);

test.each(TERMINAL_COMMANDS.map(({ name }) => name))(
  '%s takes --help and --threads, and every flag has a meaning',
  async (name) => {
    const { stdout } = await sulcusSucceeds(name, '--threads', 1, '--help');
    expect(stdout).toContain(`Usage: sulcus ${name}`);
    expect(stdout).not.toMatch(/^ {2}[-+]\S+ *\n(?! {6})/m);
  },
);

test('an unknown command is answered with the nearest', async () => {
  expect(await sulcusRefuses('mincmaht')).toMatch(
    /no command called mincmaht. Did you mean mincmath\?/,
  );
});

test('info gives the header and statistics, and no control characters', async () => {
  const facts = JSON.parse((await sulcusSucceeds('info', scratch('frames.mnc'), '--json')).stdout);
  expect(facts).toMatchObject({
    format: 'MINC2',
    shape: [2, 4, 5, 6],
    min: 0,
    max: 239,
    sum: (239 * 240) / 2,
    missing: 0,
  });
  expect((await sulcusSucceeds('info', scratch('frames.mnc'))).stdout).toContain('red ?[31m text');
});

test('info adds up a volume that it reads in parts', async () => {
  const voxels = new Uint8Array(70 * 1000 * 1000).fill(2);
  [voxels[0], voxels[voxels.length - 1]] = [9, 0];
  const large = {
    ...makeVolume({ xspace: 1 }),
    dimensions: dimensionsOf({ zspace: 70, yspace: 1000, xspace: 1000 }),
    type: 'uint8',
    voxels,
  };
  const facts = JSON.parse(
    (await sulcusSucceeds('info', await save(large, scratch('large.nii')), '--json')).stdout,
  );
  rmSync(scratch('large.nii'));
  expect(facts).toMatchObject({ min: 0, max: 9, sum: 2 * 7e7 + 5 });
});

test('value gives a line for each frame, and refuses a point outside', async () => {
  const world = worldOf(frames.dimensions, { zspace: 1.4, yspace: 1.6, xspace: 3 });
  expect(await valuesAt(scratch('frames.mnc'), world)).toEqual([45, 165]);
  expect(await sulcusRefuses('value', scratch('frames.mnc'), '--world=-500,0,0')).toMatch(
    /lies outside/,
  );
});

test('a name that says no format, or a missing folder, is refused', async () => {
  expect(await sulcusRefuses('convert', scratch('frames.mnc'), scratch('x.png'))).toMatch(
    /End it in .mnc or .nii/,
  );
  expect(await sulcusRefuses('convert', scratch('frames.mnc'), scratch('no/x.nii'))).toMatch(
    /folder does not exist/,
  );
});

describe('the built command', () => {
  test('reads a list from standard input, and leaves only its output', async () => {
    const input = `${scratch('frames.mnc')}\n`.repeat(3);
    const run = spawnSulcus(['mincmath', '-add', '-filelist', '-', scratch('thrice.nii.gz')], {
      input,
    });
    expect(run).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect((await load(scratch('thrice.nii.gz'))).voxels[10]).toBe(30);
    expect(readdirSync(scratch()).sort()).toEqual(['frames.mnc', 'thrice.nii.gz']);
  });

  test('converts several series on worker threads, to the same voxels as on one', async () => {
    for (const number of [1, 2, 3])
      writeSeries(scratch('exam'), { number, rows: 200, columns: 200 + number });
    for (const threads of ['1', '2']) {
      const run = spawnSulcus([
        'dcm2mnc',
        '--threads',
        threads,
        '-dname',
        '',
        '-fname',
        '%A',
        scratch('exam'),
        scratch(threads),
      ]);
      expect(run).toMatchObject({ status: 0, stderr: '' });
    }
    for (const name of ['1.mnc', '2.mnc', '3.mnc'])
      expectClose(
        (await load(scratch('2', name))).voxels,
        (await load(scratch('1', name))).voxels,
        0,
      );
  });

  test('exits with 1 and one line on a mistake', () => {
    expect(spawnSulcus(['info', 'absent.mnc'])).toMatchObject({
      status: 1,
      stderr: 'sulcus: absent.mnc does not exist.\n',
    });
  });

  test('serves the app on loopback with its security headers, and nothing else', async () => {
    const server = spawn(process.execPath, [BUILT_COMMAND, '--port', '0', '--no-open']);
    onTestFinished(() => server.kill());
    const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, 'data'));
    const request = async (path) =>
      (await once(get({ host: '127.0.0.1', port, path }), 'response'))[0].resume();
    expect((await request('/')).headers).toMatchObject({
      'content-security-policy': expect.stringContaining("connect-src 'self'"),
      'cross-origin-embedder-policy': 'require-corp',
    });
    expect((await request('/../node/sulcus.js')).statusCode).toBe(404);
    expect(spawnSulcus(['serve', '--port', port]).stderr).toMatch(/another program is using it/);
  });
});

describe.runIf(has('reference'))('faults reported against the peers', () => {
  const CHECKS = {
    async 'issue-nearest-voxel'(path, { x, value }) {
      for (const [i, position] of x.entries())
        expectClose(await valuesAt(path, [position, 0, 0]), value[i], 28e-4);
    },
    async 'issue-float-not-scaled'(path, { value }) {
      const { dimensions } = await load(path);
      for (const [i, [zspace, yspace, xspace]] of [
        [1, 2, 3],
        [4, 5, 6],
      ].entries()) {
        expect(await valuesAt(path, worldOf(dimensions, { zspace, yspace, xspace }))).toEqual([
          value[i],
        ]);
      }
    },
    async 'issue-ieee-nan'(path, { sum, ones_at }) {
      await sulcusSucceeds('mincmath', '-isnan', path, scratch('isnan.mnc'));
      const { voxels } = await load(scratch('isnan.mnc'));
      expect(voxels.reduce((total, voxel) => total + voxel)).toBe(sum);
      for (const [z, y, x] of ones_at) expect(voxels[42 * z + 7 * y + x]).toBe(1);
    },
    async 'issue-scaled-labels'(path, { labels, voxels }) {
      const { voxelsPerLabel } = JSON.parse(
        (await sulcusSucceeds('info', path, '--labels', '--json')).stdout,
      );
      expect(voxelsPerLabel).toEqual(labels.map((label, i) => ({ label, voxels: voxels[i] })));
      await sulcusSucceeds('convert', '--labels', path, scratch('labels.mnc'));
      const saved = await load(scratch('labels.mnc'));
      expect([saved.scaling, new Set(saved.voxels)]).toEqual([undefined, new Set(labels)]);
    },
    async 'issue-unset-range'(path, { min, max }) {
      await sulcusSucceeds('mincreshape', '-short', path, scratch('short.mnc'));
      const facts = JSON.parse(
        (await sulcusSucceeds('info', scratch('short.mnc'), '--json')).stdout,
      );
      expect(facts).toMatchObject({ type: 'int16', missing: 0 });
      expectClose([facts.min, facts.max], [min, max], 1e-4 * max);
    },
  };

  test.each(referenceCases('volumes', 'issue-'))('$id', ({ id, inputs, expected }) =>
    CHECKS[id](referencePath('volumes', inputs[0]), expected),
  );
});

describe.runIf(has('reference', 'mincinfo', 'nibabel')).each(referenceCases('dicom'))(
  'convert $id',
  ({ id, inputs, expected }) => {
    const folder = () => referencePath('dicom', inputs[0]);
    const isUneven = expected.slice_gaps_mm?.length > 1;
    const total = (values) => values.reduce((sum, value) => sum + value);

    test('to MINC2', async () => {
      const { stderr } = await sulcusSucceeds('convert', folder(), scratch(`${id}.mnc`));
      expect(/uneven|missing/.test(stderr)).toBe(isUneven);
      expectClose(
        total(mincValues(scratch(`${id}.mnc`))),
        expected.sum,
        1e-5 * Math.abs(expected.sum),
      );
      for (const { world, values } of expected.probes) {
        expectClose(await valuesAt(scratch(`${id}.mnc`), world), values, 1e-5 * expected.max);
      }
    });

    // Uneven slices are interpolated for NIfTI, so the probes' own voxels are gone.
    test.skipIf(id === 'ct_ge_uneven')('to NIfTI, as nibabel places it', async () => {
      await sulcusSucceeds('convert', folder(), scratch(`${id}.nii`));
      const { shape, affine, values } = nibabelLoad(scratch(`${id}.nii`));
      const [ni, nj, nk] = shape;
      const distance = (at, world) => {
        const index = [at % ni, Math.floor(at / ni) % nj, Math.floor(at / ni / nj), 1];
        return Math.hypot(
          ...affine.map(
            (row, axis) => total(row.map((entry, i) => entry * index[i])) - world[axis],
          ),
        );
      };
      for (const { world, values: wanted } of expected.probes) {
        const found = values
          .subarray(0, ni * nj * nk)
          .findIndex(
            (value, at) =>
              Math.abs(value - wanted[0]) <= 1e-5 * expected.max && distance(at, world) < 0.01,
          );
        expect(found).toBeGreaterThanOrEqual(0);
        expectClose(
          wanted.map((_, frame) => values[found + frame * ni * nj * nk]),
          wanted,
          1e-5 * expected.max,
        );
      }
    });
  },
);
