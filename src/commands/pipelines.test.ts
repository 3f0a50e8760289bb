import { chmodSync, existsSync, statSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { expectSameGeometry, runBoth } from '../../testing/differential.ts';
import { has } from '../../testing/needs.ts';
import { mincValues, nibabelLoad, rawToMinc, runPeer } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../../testing/sulcus.ts';
import { load, makeVolume, OBLIQUE, save } from '../../testing/volumes.ts';
import { realValues } from '../data/real-values.ts';

// Commands as scripts use them: one after another, and in turn with the MINC programs.

const scratch = scratchFolder();
const [ramp, out, next] = ['ramp.mnc', 'out.mnc', 'next.mnc'].map((name) => scratch(name));
const RAMP = Array.from({ length: 120 }, (_, i) => i);
beforeAll(() => save(makeVolume(OBLIQUE, RAMP, { type: 'int16' }), ramp));

const run = (line, ...files) => sulcusSucceeds(line.split(' '), '-clobber', files);
const peer = (line, ...files) => {
  const [program, ...flags] = line.split(' ');
  runPeer(program, ['-quiet', '-clobber', ...flags, ...files]);
};
const valuesOf = async (path) => [...realValues(await load(path))];

describe.runIf(has('mincmath'))('with minc-tools', () => {
  const MASK = RAMP.map((value) => Number(value > 59));

  test.each([
    ['mincmath -gt -const 59', MASK],
    ['mincmath -short -gt -const 59', MASK],
    [
      'minccalc -short -expression 3*(A[0]>59)+(A[0]>9)',
      RAMP.map((value) => 3 * (value > 59) + (value > 9)),
    ],
  ])('the result of %s survives their conversion to bytes', async (line, expected) => {
    await run(line, ramp, out);
    peer('mincreshape -byte', out, next);
    expectClose(mincValues(next), expected, 1e-9);
    peer('mincresample -byte -nearest_neighbour -keep_real_range', out, next);
    expectClose(mincValues(next), expected, 1e-9);
  });

  test('their -isnan finds missing floats that were written with --nan-marker', async () => {
    await run('minccalc -float --nan-marker -expression A[0]>59?NaN:1', ramp, out);
    peer('mincmath -isnan', out, next);
    expect([...mincValues(next)]).toEqual(MASK);
    expect((await valuesOf(out)).map((value) => Number(Number.isNaN(value)))).toEqual(MASK);
  });

  test.each([
    ['mincresample', '-xstep 0.5 -coronal -like LIKE'],
    ['mincresample', '-like LIKE -xstep 0.5 -coronal'],
    ['mincreshape', '-coronal -dimorder xspace,zspace,yspace'],
    ['mincreshape', '-dimorder xspace,zspace,yspace -coronal'],
    ['mincreshape', '-start 1,1,1, -count 2,2,2 -dimrange yspace=2,3'],
  ])('%s %s gives their grid', async (program, flags) => {
    const like = rawToMinc(scratch('like.mnc'), RAMP, [6, 5, 4], ['-xstep', 2]);
    const line = [...flags.split(' ').map((word) => (word === 'LIKE' ? like : word)), ramp];
    expectSameGeometry(...(await runBoth(program, line, scratch)));
  });
});

test.runIf(has('nibabel'))('a MINC mask is exactly 0 and 1 in NIfTI', async () => {
  await run('mincmath -byte -gt -const 59', ramp, out);
  await run('convert', out, scratch('mask.nii'));
  expect(new Set(nibabelLoad(scratch('mask.nii')).values)).toEqual(new Set([0, 1]));
});

test('tiny values beside a whole number are not taken for 0', async () => {
  await save(makeVolume({ zspace: 2, yspace: 1, xspace: 2 }, [1, 0, 2e-12, 4e-12]), next);
  await run('mincmath -short -mult -const 1', next, out);
  expectClose((await valuesOf(out)).slice(2), [2e-12, 4e-12], 1e-16);
});

test('a range may be open at one end', async () => {
  await run('mincmath -clamp -const2 7 inf', ramp, out);
  expect(await valuesOf(out)).toEqual(RAMP.map((value) => Math.max(7, value)));
});

test('slices from different places can be subtracted', async () => {
  await run('mincreshape -dimrange zspace=3', ramp, scratch('upper.mnc'));
  await run('mincreshape -dimrange zspace=1', ramp, scratch('lower.mnc'));
  await run('mincmath -sub', scratch('upper.mnc'), scratch('lower.mnc'), out);
  expect(await valuesOf(out)).toEqual(new Array(30).fill(60));
});

test('a diffusion table is cut as its frames are', async () => {
  const acquisition = { bvalues: [0, 1000, 2000], direction_x: [0, 1, 0.6], flip_angle: 90 };
  await save(makeVolume({ time: 3, ...OBLIQUE }, undefined, { attributes: { acquisition } }), next);
  await run('mincreshape -dimrange time=2,-2', next, out);
  expect((await load(out)).attributes.acquisition).toMatchObject({
    bvalues: [2000, 1000],
    direction_x: [0.6, 1],
    flip_angle: 90,
  });
});

describe('files', () => {
  const twoOutputs = (first, second) => [
    ...['minccalc', '-clobber', '-expression', 'a=A[0]+1;b=A[0]*2'],
    ...['-outfile', 'a', first, '-outfile', 'b', second],
  ];

  test('an output that replaces an input does not change the other outputs', async () => {
    await run('convert', ramp, next);
    await sulcusSucceeds(twoOutputs(next, out), next);
    expect(await valuesOf(next)).toEqual(RAMP.map((value) => value + 1));
    expect(await valuesOf(out)).toEqual(RAMP.map((value) => value * 2));
  });

  test('one name for two outputs is refused', async () => {
    const twice = scratch('twice.mnc');
    expect(await sulcusRefuses(twoOutputs(twice, twice), ramp)).toMatch(/as an output twice/);
    expect(existsSync(twice)).toBe(false);
  });

  test('an input may be named without its .gz', async () => {
    await run('convert', ramp, scratch('packed.nii.gz'));
    await run('mincmath -abs', scratch('packed.nii'), out);
    expect((await valuesOf(out)).sort((a, b) => a - b)).toEqual(RAMP);
  });

  test('a replaced file stays as private as it was', async () => {
    await run('convert', ramp, out);
    chmodSync(out, 0o600);
    await run('convert', ramp, out);
    expect(statSync(out).mode & 0o777).toBe(0o600);
  });
});
