import { existsSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { has } from '../../testing/needs.ts';
import { mincValues, nibabelLoad } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../../testing/sulcus.ts';
import { indicesOf, load, makeVolume, OBLIQUE, save, worldOf } from '../../testing/volumes.ts';
import { realValues } from '../data/real-values.ts';
import { dimensionNames, shapeOf } from '../data/volume.ts';

const scratch = scratchFolder();
const NAN = Number.NaN;
const code = ({ xspace, yspace, zspace }) => 1 + xspace + 10 * yspace + 100 * zspace;
const coded = scratch('coded.mnc');
beforeAll(() => save(makeVolume(OBLIQUE, code, { type: 'int16' }), coded));

const row = (name, values, extra) =>
  save(makeVolume({ yspace: 1, xspace: values.length }, values, extra), scratch(name));

async function run(...words) {
  const { stderr } = await sulcusSucceeds(...words, '-clobber', scratch('out.mnc'));
  const volume = await load(scratch('out.mnc'));
  return { ...volume, values: [...realValues(volume)], stderr };
}

/** Each voxel that is not padding says by its value where it came from, and must still be there. */
function expectUnmoved({ dimensions, collapsed = [], values }) {
  const all = [...collapsed, ...dimensions];
  expect(values.some(Boolean)).toBe(true);
  indicesOf(all).forEach((index, at) => {
    const [xspace, yspace, zspace] = [1, 10, 100].map(
      (unit) => Math.floor((values[at] - 1) / unit) % 10,
    );
    if (values[at])
      expectClose(
        worldOf(all, index),
        worldOf(makeVolume(OBLIQUE).dimensions, { xspace, yspace, zspace }),
        1e-9,
      );
  });
}

describe('mincreshape', () => {
  test.each([
    '-dimrange zspace=2',
    '-dimrange xspace=4,0 -dimrange yspace=6,-9 -sagittal',
    '+direction --flip-all -coronal',
    '-start -1,1,2 -count 3,-2,9',
    '-dimsize zspace=7 -colsize 11 -keepaspect -dimrange xspace=8,-6',
  ])('%s moves nothing in the world', async (flags) =>
    expectUnmoved(await run('mincreshape', flags.split(' '), coded)),
  );

  test.runIf(has('mincinfo', 'nibabel'))(
    'a dropped dimension keeps its place, in a file that the peers read',
    async () => {
      const expected = indicesOf(makeVolume(OBLIQUE).dimensions)
        .filter(({ zspace }) => zspace === 2)
        .map(code);
      for (const flags of [[], ['--minc1']]) {
        await run('mincreshape', '-dimrange', 'zspace=2', flags, coded);
        expectClose(mincValues(scratch('out.mnc')), expected, 0);
        await sulcusSucceeds('convert', '--clobber', scratch('out.mnc'), scratch('slice.nii'));
        const origin = nibabelLoad(scratch('slice.nii')).affine.map((entries) => entries[3]);
        expectClose(
          origin,
          worldOf(makeVolume(OBLIQUE).dimensions, { zspace: 2, yspace: 0, xspace: 0 }),
          1e-5,
        );
      }
    },
  );

  test('a slow dimension that is left unflipped, as by the peer, is mentioned', async () => {
    expect((await run('mincreshape', '-zdirection', coded)).stderr).toMatch(
      /zspace was not flipped.*-dimsize zspace=-1/,
    );
  });

  test('flips and crops keep the stored integers and their scaling', async () => {
    const scaling = {
      rank: 1,
      slopes: Float64Array.of(0.5, 0.25),
      intercepts: Float64Array.of(0, 0),
    };
    const input = await save(
      makeVolume({ zspace: 2, yspace: 1, xspace: 2 }, [1, 2, 3, 4], { type: 'uint8', scaling }),
      scratch('scaled.mnc'),
    );
    const result = await run(
      'mincreshape',
      '-dimrange',
      'zspace=2,-3',
      '-dimrange',
      'xspace=1,2',
      input,
    );
    expect(result).toMatchObject({
      voxels: Uint8Array.of(0, 0, 4, 0, 2, 0),
      values: [0, 0, 1, 0, 1, 0],
      stderr: '',
    });
  });

  test.each([
    ['-dimrange xspace=0,4 -fillvalue 99', [1, 2, 3, 99]],
    ['-dimrange xspace=0,4 -fill', [1, 2, 3, NAN]],
    ['-dimrange xspace=0,4 -fill -short -valid_range 0 4095', [1, 2, 3, NAN]],
    ['-byte -image_range 2 257', [2, 2, 3]],
  ])('%s, where the peer is wrong', async (flags, expected) => {
    expect(
      (await run('mincreshape', flags.split(' '), await row('three.mnc', [1, 2, 3]))).values,
    ).toEqual(expected);
  });

  test('the idiom for labels rounds halves away from zero, and stores the labels themselves', async () => {
    const idiom = '-byte -image_range 0 255 -valid_range 0 255'.split(' ');
    expect(await run('mincreshape', idiom, await row('near.mnc', [0.4, 2.5, 151.8]))).toMatchObject(
      { voxels: Uint8Array.of(0, 3, 152), scaling: undefined },
    );
  });

  test.each([
    ['', [NAN, 20, 30]],
    ['-nopixfill -float', [5, 20, 30]],
    ['-pixfillvalue 77', [77, 20, 30]],
    ['-pixfillvalue -1.5 -float -dimrange xspace=0,4 -fill', [-1.5, 20, 30, NAN]],
  ])('a voxel outside the valid range, with "%s"', async (flags, expected) => {
    const input = await row('invalid.mnc', [5, 20, 30], { type: 'uint8', validRange: [10, 200] });
    expect((await run('mincreshape', flags.split(' ').filter(Boolean), input)).values).toEqual(
      expected,
    );
  });

  test('a short last block is the mean of what it has, and a flip leaves it in its place', async () => {
    const { values, dimensions } = await run(
      'mincreshape',
      '-colsize',
      3,
      '-xdirection',
      await row('seven.mnc', [1, 2, 3, 4, 5, 6, 7]),
    );
    expect([values, dimensions[1].start, dimensions[1].step]).toEqual([[7, 5, 2], 7, -3]);
  });

  test('complex voxels keep both parts', async () => {
    const result = await run(
      'mincreshape',
      '-dimrange',
      'xspace=1,-3',
      await row('complex.mnc', [1, 2], { imaginary: Float32Array.of(7, 8) }),
    );
    expect([result.values, [...result.imaginary]]).toEqual([
      [2, 1, 0],
      [8, 7, 0],
    ]);
  });
});

describe('mincmakescalar', () => {
  test('takes a vector dimension that is slowest', async () => {
    const input = await save(
      makeVolume({ vector_dimension: 2, yspace: 1, xspace: 2 }, [3, 5, 4, 12]),
      scratch('vectors.mnc'),
    );
    expect((await run('mincmakescalar', input)).values).toEqual([5, 13]);
  });

  test('passes a scalar volume through', async () => {
    expect(
      (await run('mincmakescalar', '-rgbtogrey', await row('scalar.mnc', [-1, 2]))).values,
    ).toEqual([-1, 2]);
  });
});

describe('mincresample', () => {
  test('onto its own grid changes nothing, and a missing voxel does not spread', async () => {
    const input = await save(
      makeVolume(OBLIQUE, (index, at) => (at === 50 ? NAN : code(index))),
      scratch('holed.nii'),
    );
    for (const kind of ['-trilinear', '-tricubic', '-nearest']) {
      expectClose(
        (await run('mincresample', kind, '-like', coded, input)).values,
        realValues(await load(input)),
        0,
      );
    }
  });

  test('uneven slices are interpolated at their true positions', async () => {
    const input = await save(
      makeVolume(
        { zspace: { size: 3, step: 4, offsets: [0, 2, 8] }, yspace: 1, xspace: 1 },
        [0, 20, 80],
      ),
      scratch('uneven.mnc'),
    );
    expectClose((await run('mincresample', input)).values, [0, 40, 80], 1e-6);
  });

  test('--voxel-size keeps the middle of the field of view', async () => {
    const { dimensions } = await run('mincresample', '--voxel-size', 0.5, coded);
    expect(dimensions.map(({ size, step }) => [size, step])).toEqual([
      [20, 0.5],
      [20, -0.5],
      [18, -0.5],
    ]);
    expectClose(
      worldOf(dimensions, { zspace: 9.5, yspace: 9.5, xspace: 8.5 }),
      worldOf(makeVolume(OBLIQUE).dimensions, { zspace: 1.5, yspace: 2, xspace: 2.5 }),
      1e-9,
    );
  });
});

test('transform_volume moves each voxel by the matrix', async () => {
  await sulcusSucceeds(
    'param2xfm',
    '-rotations',
    0,
    0,
    90,
    '-scales',
    -1,
    1,
    2,
    '-translation',
    5,
    0,
    0,
    scratch('move.xfm'),
  );
  const { dimensions, values } = await run('transform_volume', coded, scratch('move.xfm'));
  expect(values).toEqual(indicesOf(makeVolume(OBLIQUE).dimensions).map(code));
  const before = makeVolume(OBLIQUE).dimensions;
  indicesOf(dimensions).forEach((index, at) => {
    const [x, y, z] = worldOf(before, indicesOf(before)[at]);
    expectClose(worldOf(dimensions, index), [y + 5, x, 2 * z], 1e-9);
  });
});

test('crop takes the box of a mask in any dimension order, with a margin as far as the volume goes', async () => {
  const { xspace, yspace, zspace } = OBLIQUE;
  const isInside = (index) =>
    Number(index.xspace === 5 && index.zspace === 2 && [1, 2].includes(index.yspace));
  const result = await run(
    'crop',
    '--mask',
    await save(makeVolume({ xspace, yspace, zspace }, isInside), scratch('box.mnc')),
    '--margin',
    1,
    coded,
  );
  expect([dimensionNames(result), shapeOf(result)]).toEqual([
    ['zspace', 'yspace', 'xspace'],
    [3, 4, 2],
  ]);
  expectUnmoved(result);
});

test.each([
  [
    'mincreshape -dimrange xpace=1,2',
    /-dimrange: There is no dimension xpace.*Did you mean xspace\?/,
  ],
  [
    'mincreshape -dimrange xspace:1',
    /-dimrange needs NAME=START\[,COUNT\], but was given "xspace:1"/,
  ],
  ['mincreshape -start 1.5,0,0', /-start: Start cannot be 1.5: .* whole number/],
  ['mincreshape -count 1,1,1,1', /-count: 4 numbers are too many/],
  ['mincreshape -count 9999,9999,9999', /needs 999,700,029,999 voxels/],
  ['mincmakescalar -rgb', /-rgb is ambiguous/],
  ['mincresample -sinc', /-sinc is not supported/],
  ['mincresample -xstep 0', /-xstep: Step cannot be .*a step cannot be 0/],
  ['mincresample -transformation any.xfm', /say what grid the result has/],
  ['mincblur -fwhm -2', /-fwhm: FWHM cannot be -2/],
  ['mincblur -fwhm 2 -gradient', /-gradient is not supported/],
  ['erode --connectivity 8', /--connectivity: Neighbours cannot be 8/],
  ['crop --threshold 1000', /no value above 1000/],
])('%s is refused, and nothing is written', async (line, message) => {
  expect(await sulcusRefuses(line.split(' '), coded, scratch('never.mnc'))).toMatch(message);
  expect(existsSync(scratch('never.mnc'))).toBe(false);
});
