import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../../testing/sulcus.ts';
import { load, makeVolume, OBLIQUE, save } from '../../testing/volumes.ts';
import { realValues } from '../data/real-values.ts';
import { dimensionNames } from '../data/volume.ts';

const scratch = scratchFolder();
const NAN = Number.NaN;
const code = ({ xspace, yspace, zspace }) => xspace + 10 * yspace + 100 * zspace;
const row = (name, values, extra) =>
  save(makeVolume({ zspace: 1, yspace: 1, xspace: values.length }, values, extra), scratch(name));

async function mincmath(...words) {
  const { stderr } = await sulcusSucceeds('mincmath', '-clobber', ...words, scratch('out.mnc'));
  const volume = await load(scratch('out.mnc'));
  return { ...volume, values: [...realValues(volume)], stderr };
}

const refusal = (...words) => sulcusRefuses('mincmath', ...words, scratch('never.mnc'));

let a = '';
let gaps = '';
let coded = '';
beforeAll(async () => {
  a = await row('a.mnc', [1, 2, 3]);
  gaps = await row('gaps.mnc', [NAN, 5, NAN]);
  coded = await save(makeVolume(OBLIQUE, code), scratch('coded.mnc'));
});

describe('an IEEE NaN is a missing voxel', () => {
  test.each([
    ['-isnan', () => [gaps], [1, 0, 1]],
    ['-count_valid', () => [gaps, a], [1, 2, 1]],
    ['-maximum', () => [gaps, a], [NAN, 5, NAN]],
    ['-maximum', () => [a, gaps], [NAN, 5, NAN]],
    ['-add -ignore_nan', () => [gaps, a], [1, 7, 3]],
    ['-add -ignore_nan', () => [gaps, gaps], [NAN, 10, NAN]],
    ['-gt -zero', () => [gaps, a], [NAN, 1, NAN]],
    ['-illegal_value 9 -zero -add', () => [gaps], [9, 5, 9]],
  ])('%s', async (flags, inputs, expected) => {
    expect((await mincmath(flags.split(' '), inputs())).values).toEqual(expected);
  });
});

describe('storing the result', () => {
  test('whole numbers stay exact and unscaled', async () => {
    const labels = await row('labels.mnc', [0, 7, 152], { type: 'uint8' });
    const result = await mincmath('-add', '-const', 1, labels);
    expect(result).toMatchObject({
      type: 'uint8',
      scaling: undefined,
      voxels: Uint8Array.of(1, 8, 153),
    });
  });

  test('a value too large for a float is mentioned', async () => {
    expect(await mincmath('-exp', '-const', 40, a)).toMatchObject({
      stderr: expect.stringContaining('too large for float32'),
    });
  });

  test('tiny values are not taken for zeros', async () => {
    expectClose(
      (await mincmath('-mult', '-const', 1e-12, '-short', a)).values,
      [1e-12, 2e-12, 3e-12],
      1e-16,
    );
  });

  test("a mask's valid range of 0 to 1 does not coarsen a product", async () => {
    const mask = await row('mask.mnc', [1, 1, 1], { type: 'uint8', validRange: [0, 1] });
    expect((await mincmath('-mult', mask, a)).values).toEqual([1, 2, 3]);
  });

  test('an inherited integer type gives way to float for a missing voxel', async () => {
    const result = await mincmath('-invert', await row('bytes.mnc', [0, 2], { type: 'uint8' }));
    expect(result).toMatchObject({
      type: 'float32',
      values: [NAN, 0.5],
      stderr: expect.stringContaining('cannot hold NaN'),
    });
  });

  test('a chosen integer type stores 0 for it, or a marker if there is room, and says so', async () => {
    expect(await mincmath('-abs', '-byte', gaps)).toMatchObject({
      values: [0, 5, 0],
      stderr: expect.stringContaining('became 0'),
    });
    expect((await mincmath('-abs', '-byte', '-range', 1, 255, gaps)).values).toEqual([NAN, 5, NAN]);
  });

  test('NIfTI output is not quantised unless asked', async () => {
    const bytes = await row('few.mnc', [1, 2, 200], { type: 'uint8' });
    await sulcusSucceeds('mincmath', '-div', '-const', 3, bytes, scratch('third.nii'));
    expect((await load(scratch('third.nii'))).voxels).toEqual(
      Float32Array.of(1 / 3, 2 / 3, 200 / 3),
    );
    await sulcusSucceeds('mincmath', '-sqrt', '-short', coded, scratch('short.nii'));
    expect((await load(scratch('short.nii'))).type).toBe('uint16');
  });

  test('attributes are kept from one input, or when asked, and the history gains the line', async () => {
    const named = await row('named.mnc', [1, 2, 3], {
      attributes: { patient: { age: 40 } },
      history: ['earlier'],
    });
    expect((await mincmath('-abs', named)).attributes).toEqual({ patient: { age: 40 } });
    expect((await mincmath('-abs', '-nocopy_header', named)).attributes).toEqual({});
    expect((await mincmath('-add', '-copy_header', named, a)).attributes).toEqual({
      patient: { age: 40 },
    });
    const { attributes, history } = await mincmath('-add', named, a);
    expect(attributes).toEqual({});
    expect(history).toEqual([
      'earlier',
      expect.stringMatching(
        /^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}>>> sulcus mincmath -clobber -add .*out.mnc$/,
      ),
    ]);
  });
});

describe('grids', () => {
  const { xspace, yspace, zspace } = OBLIQUE;

  test.each([[[]], [['-nocheck_dimensions']]])(
    'another dimension order is aligned by name %j',
    async (flags) => {
      const turned = await save(
        makeVolume({ xspace, zspace, yspace }, code),
        scratch('turned.nii'),
      );
      const result = await mincmath('-sub', flags, coded, turned);
      expect(dimensionNames(result)).toEqual(['zspace', 'yspace', 'xspace']);
      expect(result).toMatchObject({ values: Array(120).fill(0), stderr: '' });
    },
  );

  test('the same voxels stored right to left are paired by position', async () => {
    const reversed = { ...xspace, start: xspace.start + 5 * xspace.step, step: -xspace.step };
    const flipped = makeVolume({ zspace, yspace, xspace: reversed }, (index) =>
      code({ ...index, xspace: 5 - index.xspace }),
    );
    expect(
      (await mincmath('-sub', coded, await save(flipped, scratch('flipped.mnc')))).values,
    ).toEqual(Array(120).fill(0));
  });

  test.each([
    ['start', { start: 3.01 }, 'start 3.01'],
    ['step', { step: 1.5 }, 'step 1.5'],
    ['size', { size: 7 }, 'size 7'],
    ['cosines', { cosines: [1, 0, 0] }, 'xspace: size 6, step -1.5, start 3\n'],
  ])('another %s is refused, with both grids shown', async (_, change, shown) => {
    const other = await save(
      makeVolume({ zspace, yspace, xspace: { ...xspace, ...change } }),
      scratch('other.mnc'),
    );
    const message = await refusal('-add', coded, other);
    expect(message).toMatch(/coded.mnc and .*other.mnc are on different grids/);
    expect(message).toContain('xspace: size 6, step -1.5, start 3, cosines 0.8 -0.6 0');
    expect(message).toContain(shown);
    expect(existsSync(scratch('never.mnc'))).toBe(false);
  });

  test('-nocheck_dimensions pairs shifted grids by index, and says so', async () => {
    const shifted = await save(
      makeVolume({ zspace, yspace, xspace: { ...xspace, start: 9 } }, code),
      scratch('shifted.mnc'),
    );
    expect(await mincmath('-sub', '-nocheck', coded, shifted)).toMatchObject({
      values: Array(120).fill(0),
      stderr: expect.stringContaining('paired by index'),
    });
  });

  test('-dimension works on the fastest dimension, and on inputs of different lengths', async () => {
    const series = (name, time) =>
      save(
        makeVolume({ yspace: 2, time }, (index) => 10 * index.yspace + index.time),
        scratch(name),
      );
    const result = await mincmath(
      '-add',
      '-dimension',
      'time',
      await series('two.mnc', 2),
      await series('three.mnc', 3),
    );
    expect([dimensionNames(result), result.values]).toEqual([['yspace'], [4, 54]]);
  });
});

describe('-filelist', () => {
  test.each(['utf8', 'utf16le'])('takes a list as Windows saves it, in %s', async (encoding) => {
    vi.stubEnv('SCANS', scratch());
    writeFileSync(scratch('list.txt'), `\ufeff${a} \r\n\r\n"$SCANS/a.mnc"\r\n`, encoding);
    expect((await mincmath('-add', '-filelist', scratch('list.txt'))).values).toEqual([2, 4, 6]);
  });

  test('takes a thousand files', async () => {
    writeFileSync(scratch('long.txt'), `${await row('one.nii', [1, 2, 3])}\n`.repeat(1000));
    expect((await mincmath('-add', '-filelist', scratch('long.txt'))).values).toEqual([
      1000, 2000, 3000,
    ]);
  });
});

describe('mistakes', () => {
  test.each([
    ['-cons 1 -add', /-cons is ambiguous: it could be -const or -constant or -const2/],
    ['-multt', /no flag -multt. Did you mean -mult\?/],
    ['-add -const abc', /-const needs a number, but was given "abc"/],
    [
      '-sub',
      /sub takes 2 volumes and no constant, or 1 volume and 1 constant; it was given 1 volume and no constant/,
    ],
    ['-maximum -const 1', /-const: maximum takes any number of volumes and no constant/],
    ['-scale -const 1 -const2 1 2', /either -constant or -const2/],
    ['-sqrt -dimension time', /-dimension: Only add/],
    ['-add -dimension time', /has no dimension time; it has zspace, yspace, xspace/],
    ['-abs -byte -range -5 1000', /-range: The valid range of uint8/],
    ['-quiet', /needs an operation/],
  ])('%s', async (flags, message) => {
    expect(await refusal(flags.split(' '), a)).toMatch(message);
  });

  test('an output is replaced only with -clobber', async () => {
    const before = readFileSync(gaps);
    expect(await sulcusRefuses('mincmath', '-abs', a, gaps)).toMatch(
      /exists already. Add --clobber/,
    );
    expect(await sulcusRefuses('mincmath', '-abs', '-clobber', '-noclobber', a, gaps)).toMatch(
      /exists already/,
    );
    expect(readFileSync(gaps)).toEqual(before);
  });

  test('of two operations the last wins, and a prefix is enough', async () => {
    expect((await mincmath('-sqrt', a, '-squ', '-q')).values).toEqual([1, 4, 9]);
  });
});
