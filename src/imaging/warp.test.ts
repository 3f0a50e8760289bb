import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../testing/assertions.ts';
import { has, referenceCases, referencePath } from '../../testing/needs.ts';
import { runPeer } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../../testing/sulcus.ts';
import { load, makeVolume, save, seeded } from '../../testing/volumes.ts';
import { discover } from '../formats/discover.ts';
import { readSource } from '../formats/open.ts';
import { Warp } from './warp.ts';

const scratch = scratchFolder();

async function warped(path, points) {
  const moved = Float64Array.from(points.flat());
  new Warp(await load(path)).apply(moved);
  return moved;
}

function byPeer(path, points) {
  writeFileSync(
    scratch('in.tag'),
    `MNI Tag Point File\nVolumes = 1;\nPoints =\n${points.map((point) => ` ${point.join(' ')} ""`).join('\n')};\n`,
  );
  runPeer('transformtags', [
    '-vol1',
    '-transformation',
    path,
    scratch('in.tag'),
    scratch('out.tag'),
  ]);
  const rows = readFileSync(scratch('out.tag'), 'utf8').split('Points =')[1].trim().split('\n');
  return rows.map((row) => row.trim().split(' ').slice(0, 3).map(Number));
}

function xfm(name, body) {
  writeFileSync(scratch(name), `MNI Transform File\n${body}`);
  return scratch(name);
}

const random = seeded(5);
const POINTS = Array.from({ length: 300 }, () => [0, 1, 2].map(() => 26 * random.next() - 13));

/** A smooth displacement over -10 to 10 mm, so that the points lie inside, at its edge and beyond. */
function gridTransform(strength = 1) {
  const axis = { size: 9, start: -10, step: 2.5 };
  const displacement = ({ xspace, yspace, zspace, vector_dimension }) =>
    strength * Math.sin(xspace / 2 + vector_dimension) * Math.cos(yspace / 3 - zspace / 4);
  const displacements = makeVolume(
    { yspace: axis, xspace: { ...axis, start: 10, step: -2.5 }, zspace: axis, vector_dimension: 3 },
    displacement,
  );
  return {
    kind: 'transform',
    steps: [{ type: 'grid', displacements, inverted: false }],
    history: [],
  };
}

describe.runIf(has('reference'))('reference', () => {
  test.each(referenceCases('volumes', 'xfm-'))(
    '$id, and its copy',
    async ({ inputs, expected, tolerance }) => {
      const path = referencePath('volumes', inputs[0]);
      for (const file of [path, await save(await load(path), scratch('copy.xfm'))]) {
        expectClose(
          await warped(file, expected.points),
          expected.transformed,
          Number.parseFloat(tolerance),
        );
      }
    },
  );

  test.each(referenceCases('volumes', 'param2xfm-'))('$id', async ({ call, expected }) => {
    await sulcusSucceeds(call.split(' ').slice(0, -1), '-clobber', scratch('made.xfm'));
    expectClose((await load(scratch('made.xfm'))).steps[0].affine, expected.matrix, 1e-5);
  });
});

describe.runIf(has('transformtags'))('against transformtags', () => {
  test('a chain of linear and grid steps that xfmconcat wrote', async () => {
    await sulcusSucceeds(
      'param2xfm',
      '-rotations',
      10,
      0,
      20,
      '-translation',
      1,
      -2,
      0,
      scratch('turn.xfm'),
    );
    const [turn, grid] = [scratch('turn.xfm'), await save(gridTransform(), scratch('grid.xfm'))];
    await sulcusSucceeds('xfmconcat', turn, turn, grid, turn, grid, scratch('chain.xfm'));
    runPeer('xfmconcat', [turn, turn, grid, turn, grid, scratch('theirs.xfm')]);
    expect((await load(scratch('chain.xfm'))).steps.map(({ type }) => type)).toEqual([
      'linear',
      'grid',
      'linear',
      'grid',
    ]);
    const expected = byPeer(scratch('theirs.xfm'), POINTS);
    expectClose(await warped(scratch('chain.xfm'), POINTS), expected, 1e-6);
    expectClose(byPeer(scratch('chain.xfm'), POINTS), expected, 1e-6);
  });

  test.each([
    [3, '0 0 0  5 1 2', '0.1 0 0.2  -0.1 0.05 0  1 2 3  1 0.1 0  0 1 0  0.2 0 1'],
    [2, '0 0  5 1', '0.01 0  -0.01 0.005  1 2  1 0.1  0 1'],
  ])('a thin-plate spline in %i dimensions', async (rank, points, weights) => {
    const path = xfm(
      'spline.xfm',
      `Transform_Type = Thin_Plate_Spline_Transform;\nNumber_Dimensions = ${rank};\nPoints = ${points};\nDisplacements = ${weights};\n`,
    );
    expectClose(await warped(path, POINTS), byPeer(path, POINTS), 1e-6);
  });
});

test('an inverted grid undoes a strong warp, and an inverted spline a quarter turn', async () => {
  const inner = POINTS.map((point) => point.map((coordinate) => coordinate / 4));
  const spline = xfm(
    'quarter.xfm',
    'Transform_Type = Thin_Plate_Spline_Transform; Number_Dimensions = 3; Points = 9 9 9; Displacements = 0.1 0 0  0 0 0  0 1 0  -1 0 0  0 0 1;',
  );
  for (const path of [await save(gridTransform(3), scratch('strong.xfm')), spline]) {
    await sulcusSucceeds('xfminvert', '-clobber', path, scratch('back.xfm'));
    expectClose(await warped(path, [[...(await warped(scratch('back.xfm'), inner))]]), inner, 1e-3);
  }
});

test('a dropped transform finds its grid among the other files', async () => {
  await save(gridTransform(), scratch('dropped.xfm'));
  const files = ['dropped.xfm', 'dropped_grid_0.mnc'].map((name) => ({
    path: `study/${name}`,
    blob: new Blob([readFileSync(scratch(name))]),
  }));
  const read = async (some) =>
    readSource((await discover(some)).found[0].source, 'dropped.xfm', { note() {} });
  expect((await read(files)).data.steps[0].displacements.voxels).toEqual(
    gridTransform().steps[0].displacements.voxels,
  );
  await expectRefusal(
    () => read(files.slice(0, 1)),
    'file-missing',
    /needs its displacement grid dropped_grid_0.mnc/,
  );
});

test('a file saved on Windows, with comments, reads the same', async () => {
  writeFileSync(
    scratch('windows.xfm'),
    '\ufeffMNI Transform File\r\n% a; b\r\nTransform_Type = Linear;\r\nLinear_Transform =\r\n1 0 0 5 % x\r\n0 1 0 6\r\n0 0 1 7;',
    'utf16le',
  );
  expectClose(await warped(scratch('windows.xfm'), [[1, 1, 1]]), [6, 7, 8], 0);
});

test.each([
  ['Transform_Type = Linear; Linear_Transform = 1 0 0 0 0 1', 'file-truncated', /no semicolon/],
  ['Transform_Type = Linear; Linear_Transform = 1 0 0;', 'file-damaged', /has 3 numbers, not 12/],
  [
    'Transform_Type = Linear; Linear_Transform = 1,5 0 0;',
    'file-damaged',
    /"1,5" in its Linear_Transform is not a number/,
  ],
  ['Transform_Type = Affine;', 'unsupported', /type Affine/],
])('%s is refused', (body, code, message) =>
  expectRefusal(() => load(xfm('bad.xfm', body)), code, message),
);

test('a transform that flattens space has no inverse', async () => {
  await sulcusSucceeds('param2xfm', '-scales', 1, 0, 1, scratch('flat.xfm'));
  expect(await sulcusRefuses('xfminvert', scratch('flat.xfm'), scratch('never.xfm'))).toMatch(
    /flat.xfm flattens space/,
  );
});
