import { beforeAll, describe, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { expectSameGeometry, halfStep, randomMinc, runBoth } from '../../testing/differential.ts';
import { has } from '../../testing/needs.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusSucceeds } from '../../testing/sulcus.ts';
import { makeVolume, OBLIQUE, save, seeded } from '../../testing/volumes.ts';

const scratch = scratchFolder();

beforeAll(async () => {
  await sulcusSucceeds(
    'param2xfm',
    '-rotations',
    8,
    -5,
    11,
    '-translation',
    1.1,
    -0.7,
    0.4,
    '-scales',
    1.05,
    0.9,
    1,
    scratch('linear.xfm'),
  );
  await sulcusSucceeds(
    'param2xfm',
    '-scales',
    -1,
    1,
    1,
    '-translation',
    0.3,
    0.2,
    0.1,
    scratch('mirror.xfm'),
  );
  const axis = { size: 12, start: -33, step: 6 };
  const wave = ({ xspace, yspace, zspace, vector_dimension }) =>
    Math.sin(xspace / 2 + vector_dimension) * Math.cos(yspace / 3 - zspace / 4);
  const displacements = makeVolume(
    { zspace: axis, yspace: axis, xspace: axis, vector_dimension: 3 },
    wave,
  );
  await save(
    { kind: 'transform', steps: [{ type: 'grid', displacements, inverted: true }], history: [] },
    scratch('grid.xfm'),
  );
  await save(
    makeVolume({
      yspace: { ...OBLIQUE.yspace, start: 2.17 },
      xspace: OBLIQUE.xspace,
      zspace: { ...OBLIQUE.zspace, start: -6.13 },
    }),
    scratch('like.mnc'),
  );
});

/** Steps and starts that put no sample on a voxel's boundary, where rounding would decide. */
const GRIDS = [
  '-xstep -1.13 -start 3.9 -4.31 5.9 -znelements 5',
  '-step -0.93 1.27 -1.71 -nelements 9 8 7 -start 3.61 -4.13 5.27',
  '-standard_sampling -start -4.21 -5.17 -6.13',
  '-dircos 1 0 0 0 2 0 0 0 1 -origin 5.13 -3.21 4.17',
  '-xdircos 0.9 0.3 0.1 -xstart 3.83 -zstart 5.21 -ystart -4.77 -coronal',
  '-size 4 5 6 -start 3.31 -4.23 5.19 -sagittal',
].map((flags) => flags.split(' '));

function generateLine(random) {
  const like = ['-like', scratch('like.mnc')];
  const sampling = () =>
    random.pick([
      like,
      ['-use_input_sampling'],
      ['-tfm_input_sampling', '-start', 3.13, -4.19, 5.23],
    ]);
  return [
    ...random.pick([
      () => random.pick(GRIDS),
      () => [...like, ...random.pick([[], ['-zstep', 1.37], ['-transverse']])],
      () => [
        '-transformation',
        scratch(random.pick(['linear.xfm', 'mirror.xfm'])),
        ...sampling(),
        ...random.pick([[], ['-invert_transformation']]),
      ],
      // Inverted twice, the grid is applied as it is, with no iteration whose tolerance could differ.
      () => [
        '-transformation',
        scratch('grid.xfm'),
        ...random.pick([like, ['-use_input_sampling']]),
      ],
    ])(),
    ...random.pick([[], ['-trilinear'], ['-nearest'], ['-tricubic']]),
    ...random.pick([[], ['-nofill'], ['-fillvalue', 2.5]]),
  ];
}

function randomInput(random, options) {
  const names = [
    ...random.pick([[], [], ['time']]),
    ...random.shuffle(['xspace', 'yspace', 'zspace']),
  ];
  return randomMinc(
    scratch('in.mnc'),
    Object.fromEntries(names.map((name) => [name, name === 'time' ? 2 : random.integer(6, 9)])),
    random,
    options,
  );
}

describe.runIf(has('mincresample'))("against Debian's mincresample", () => {
  test.each(Array.from({ length: 70 }, (_, seed) => seed))('seed %i', async (seed) => {
    const random = seeded(seed);
    const [ours, theirs] = await runBoth(
      'mincresample',
      [...generateLine(random), '-double', randomInput(random)],
      scratch,
    );
    expectSameGeometry(ours, theirs);
    expectClose(ours.values, theirs.values, 1e-9, ours.line);
  });

  test.each(['linear.xfm', 'mirror.xfm'])('the sampling that %s carries along', async (name) => {
    const line = [
      '-transformation',
      scratch(name),
      '-tfm_input_sampling',
      '-double',
      randomInput(seeded(1)),
    ];
    const [ours, theirs] = await runBoth('mincresample', line, scratch);
    expectSameGeometry(ours, theirs);
    expectClose(ours.values, theirs.values, 1e-9, ours.line);
  });

  test.each([
    '',
    '-byte',
    '-short',
    '-int',
    '-float',
    '-signed',
    '-short -unsigned',
    '-short -range 0 1000',
    '-keep_real_range',
  ])('stores as %j does', async (flags) => {
    const random = seeded(flags.length);
    for (const storage of [['-obyte'], ['-oshort', '-ounsigned', '-orange', 0, 4095]]) {
      const line = [...GRIDS[1], randomInput(random, { storage })];
      const [, exact] = await runBoth('mincresample', [...line, '-double'], scratch);
      const [ours, theirs] = await runBoth(
        'mincresample',
        [...line, ...flags.split(' ').filter(Boolean)],
        scratch,
      );
      expect(ours.type, ours.line).toBe(theirs.type);
      expectClose(ours.values, exact.values, halfStep(theirs, [-10, 50]), ours.line);
    }
  });
});
