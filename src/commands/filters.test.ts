import { describe, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { has, referenceCases, referencePath } from '../../testing/needs.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusSucceeds } from '../../testing/sulcus.ts';
import { indicesOf, load, makeVolume, save, seeded } from '../../testing/volumes.ts';
import { realValues } from '../data/real-values.ts';

const scratch = scratchFolder();

async function run(...words) {
  await sulcusSucceeds(...words, '-clobber', scratch('out.mnc'));
  return load(scratch('out.mnc'));
}

describe.runIf(has('reference'))('reference', () => {
  /** The peer's weights along an axis are a sampled Gaussian that was never made to sum to 1. */
  function peerKernelSum(fwhm, step) {
    const sigma = fwhm / 2.35482 / Math.abs(step);
    return (
      Array.from({ length: 201 }, (_, k) => Math.exp(-0.5 * ((k - 100) / sigma) ** 2)).reduce(
        (a, b) => a + b,
      ) /
      sigma /
      Math.sqrt(2 * Math.PI)
    );
  }

  test.each(referenceCases('volumes', 'mincblur-'))('$id', async ({ inputs, call, expected }) => {
    const flags = call.split(' ').slice(1, -2);
    await sulcusSucceeds(
      'mincblur',
      '-clobber',
      flags,
      referencePath('volumes', inputs[0]),
      scratch('base'),
    );
    const [ours, theirs] = [
      await load(scratch('base_blur.mnc')),
      await load(referencePath('volumes', expected.file)),
    ];
    const gain = theirs.dimensions.reduce(
      (total, { step }) => total * peerKernelSum(Number(flags[1]), step),
      1,
    );
    expectClose(
      realValues(ours),
      realValues(theirs).map((value) => value / gain),
      (1e-5 * expected.max) / gain,
    );
  });

  test.each(referenceCases('volumes', 'mincdefrag-'))('$id', async ({ inputs, call, expected }) => {
    await sulcusSucceeds(
      'mincdefrag',
      '-clobber',
      referencePath('volumes', inputs[0]),
      scratch('out.mnc'),
      call.split(' ').slice(3),
    );
    expectClose(
      realValues(await load(scratch('out.mnc'))),
      realValues(await load(referencePath('volumes', expected.file))).map(Math.round),
      0,
    );
  });
});

test('mincblur spreads a point to the width asked for along each axis, frame by frame', async () => {
  const sizes = { xspace: { size: 31, step: 2 }, time: 2, yspace: 41, zspace: 5 };
  const input = await save(
    makeVolume(
      sizes,
      ({ xspace, yspace, zspace, time }) =>
        Number(xspace === 15 && yspace === 20 && zspace === 2) * time,
    ),
    scratch('point.mnc'),
  );
  const { dimensions, voxels: values } = await run(
    'mincblur',
    '-3dfwhm',
    8,
    6,
    0,
    '-no_apodize',
    '--as-named',
    input,
  );
  const moment = (of) =>
    indicesOf(dimensions).reduce((sum, index, at) => sum + values[at] * of(index), 0);
  const fwhm = (of) => Math.sqrt(8 * Math.LN2 * moment((index) => of(index) ** 2));
  expectClose([moment(({ time }) => time), moment(({ time }) => 1 - time)], [1, 0], 1e-6);
  expectClose(
    [
      fwhm(({ xspace }) => 2 * (xspace - 15)),
      fwhm(({ yspace }) => yspace - 20),
      fwhm(({ zspace }) => zspace - 2),
    ],
    [8, 6, 0],
    1e-4,
  );
});

describe.each([6, 18, 26])('with %i neighbours', (connectivity) => {
  const sizes = { zspace: 7, yspace: 8, xspace: 9 };
  const indices = indicesOf(makeVolume(sizes).dimensions).map(Object.values);
  const areNeighbours = (a, b) =>
    a.every((_, i) => Math.abs(a[i] - b[i]) <= 1) &&
    a.filter((_, i) => a[i] !== b[i]).length <= { 6: 1, 18: 2, 26: 3 }[connectivity];
  const around = (labels, at) =>
    labels.filter((_, other) => areNeighbours(indices[at], indices[other]));
  const random = seeded(connectivity);

  test('dilate_volume grows a label within a mask as a plain version does', async () => {
    const labels = indices.map(() => (random.next() < 0.01 ? 3 : random.integer(0, 1)));
    const limits = indices.map(() => random.integer(0, 9));
    const grow = (now) =>
      now.map((label, at) =>
        limits[at] >= 2 && limits[at] <= 8 && around(now, at).includes(3) ? 3 : label,
      );
    const [input, mask] = [
      await save(makeVolume(sizes, labels), scratch('labels.mnc')),
      await save(makeVolume(sizes, limits), scratch('limits.nii')),
    ];
    await sulcusSucceeds(
      'dilate_volume',
      '-clobber',
      input,
      scratch('grown.mnc'),
      3,
      connectivity,
      2,
      mask,
      2,
      8,
    );
    expect([...(await load(scratch('grown.mnc'))).voxels]).toEqual(grow(grow(labels)));
  });

  test('erode shrinks a mask as a plain version does', async () => {
    const mask = indices.map((_, at) => Number(at !== 200));
    const shrink = (now) =>
      now.map((_, at) => Number(around(now, at).filter(Boolean).length === connectivity + 1));
    const { voxels } = await run(
      'erode',
      '--steps',
      2,
      '--connectivity',
      connectivity,
      await save(
        makeVolume(
          sizes,
          mask.map((on) => 7 * on),
        ),
        scratch('mask.mnc'),
      ),
    );
    expect([...voxels]).toEqual(shrink(shrink(mask)));
    expect([...voxels]).toContain(1);
  });
});
