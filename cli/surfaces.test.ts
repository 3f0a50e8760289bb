import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { boundsOf } from '../src/data/surface-geometry.ts';
import { expectClose } from '../testing/assertions.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../testing/sulcus.ts';
import { inThrees, TETRAHEDRON, volumeOf } from '../testing/surfaces.ts';
import { dimensionsOf, load, makeVolume, OBLIQUE, save, worldOf } from '../testing/volumes.ts';

const scratch = scratchFolder();
const POINTS = inThrees(TETRAHEDRON.points);

/** The words of a line, with each file's name made a path in the scratch folder. */
const wordsOf = (line) =>
  line.split(' ').map((word) => (/\.[a-z]+$/.test(word) ? scratch(word) : word));

/** Runs a line, and loads the file whose name starts with "out". */
async function run(line) {
  const { stderr } = await sulcusSucceeds(wordsOf(line), '-clobber');
  return { ...(await load(scratch(/out\.\w+/.exec(line)[0]))), stderr };
}

beforeAll(async () => {
  await save(TETRAHEDRON, scratch('in.obj'));
  await sulcusSucceeds(wordsOf('param2xfm -scales -1 1 1 flip.xfm'));
  await sulcusSucceeds(wordsOf('param2xfm -translation 10 0 -2 shift.xfm'));
  await sulcusSucceeds(wordsOf('ellipsoid --radii 1,1,1 --triangles 20 ball.gii'));
  const labels = makeVolume(
    { xspace: { size: 6, step: -2 }, zspace: 3, yspace: 4 },
    ({ xspace }) => (xspace < 2 ? 0 : Math.floor(xspace / 2) * 3),
  );
  await save(labels, scratch('labels.mnc'));
});

describe('transform_objects', () => {
  test.each([
    ['', 1],
    [' backwards', -1],
    [' -invert', -1],
  ])('with "%s" after its files', async (more, sign) => {
    const moved = await run(`transform_objects in.obj shift.xfm out.obj${more}`);
    expect(inThrees(moved.points)).toEqual(
      POINTS.map(([x, y, z]) => [x + 10 * sign, y, z - 2 * sign]),
    );
    expect(moved.triangles).toEqual(TETRAHEDRON.triangles);
  });

  const side = { size: 12, start: -22, step: 4 };
  const field = (dx) => ({
    type: 'grid',
    inverted: false,
    displacements: makeVolume(
      { zspace: side, yspace: side, xspace: side, vector_dimension: 3 },
      (at) => (at.vector_dimension === 0 ? dx(4 * at.xspace - 22) : 0),
    ),
  });
  const flip = {
    type: 'linear',
    affine: [
      [-1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
    ],
  };
  test.each([
    ['a matrix', [flip], (x) => -x],
    ['two mirrors', [flip, field(() => 1), flip], (x) => x - 1],
    ['a chain', [flip, field(() => 1)], (x) => 1 - x],
    ['a grid that mirrors', [field((x) => -2 * x)], (x) => -x],
  ])('faces stay outward under %s', async (_name, steps, moveX) => {
    await save({ kind: 'transform', steps, history: [] }, scratch('warp.xfm'));
    const moved = await run('transform_objects in.obj warp.xfm out.gii');
    expectClose(
      moved.points,
      POINTS.map(([x, y, z]) => [moveX(x), y, z]),
      1e-5,
    );
    expectClose(volumeOf(moved), 4, 1e-4);
  });

  test('the input is replaced only with -clobber', async () => {
    const before = readFileSync(await save(TETRAHEDRON, scratch('out.obj')));
    const line = 'transform_objects out.obj shift.xfm';
    expect(await sulcusRefuses(wordsOf(line))).toMatch(/would replace .*out\.obj/);
    expect(readFileSync(scratch('out.obj'))).toEqual(before);
    expect((await run(line)).points[0]).toBe(11);
  });
});

test('an average takes the mean of each vertex, also of a mirrored mesh', async () => {
  await sulcusSucceeds(wordsOf('transform_objects in.obj flip.xfm flipped.gii'));
  const mean = await run('average-surfaces in.obj flipped.gii in.obj out.obj');
  expectClose(
    mean.points,
    POINTS.map(([x, y, z]) => [x / 3, y, z]),
    1e-6,
  );
  const triangles = TETRAHEDRON.triangles.toReversed();
  await save({ ...TETRAHEDRON, triangles }, scratch('other.obj'));
  const message = await sulcusRefuses(wordsOf('average-surfaces in.obj other.obj no.obj'));
  expect(message).toMatch(/other\.obj does not have the topology of .*in\.obj: its face 0/);
});

test.each([
  ['', [-11, -3]],
  [' --label 3', [-7, -3]],
  [' --threshold 3', [-11, -7]],
])('mesh-from-mask%s encloses the chosen voxels', async (flags, across) => {
  const mesh = await run(`mesh-from-mask labels.mnc out.obj${flags}`);
  expect(boundsOf(mesh)).toEqual([across, [-0.5, 3.5], [-0.5, 2.5]]);
});

test("an ellipsoid fits a mask's extent", async () => {
  const fitted = await run('ellipsoid --mask labels.mnc --triangles 80 out.obj');
  expectClose(boundsOf(fitted), [-11, -3, -0.5, 3.5, -0.5, 2.5], 1e-6);
});

describe('sample-volume', () => {
  const dimensions = dimensionsOf(OBLIQUE);
  const ramp = (index) => worldOf(dimensions, index).reduce((sum, mm, i) => sum + mm * (i + 1), 0);
  const places = [
    [1.2, 1.7, 2.4],
    [0.3, 3.6, 4.9],
    [2, 2, 2],
    [1, 1, 7],
  ].map(([zspace, yspace, xspace]) => ({ zspace, yspace, xspace }));
  beforeAll(async () => {
    const frames = makeVolume({ ...OBLIQUE, time: 2 }, (index) => ramp(index) + 100 * index.time);
    await save(frames, scratch('ramp.mnc'));
    const points = Float32Array.from(places.flatMap((place) => worldOf(dimensions, place)));
    await save({ ...TETRAHEDRON, points }, scratch('probe.gii'));
  });

  test.each([
    ['trilinear', (index) => index],
    ['tricubic', (index) => index],
    ['nearest', Math.round],
  ])('%s, in an oblique volume of two frames', async (method, snap) => {
    const { columns, stderr } = await run(
      `sample-volume ramp.mnc probe.gii out.csv --interpolation ${method}`,
    );
    const inside = places
      .slice(0, 3)
      .map(({ zspace, yspace, xspace }) =>
        ramp({ zspace: snap(zspace), yspace: snap(yspace), xspace: snap(xspace) }),
      );
    expect(columns).toHaveLength(2);
    for (const [frame, { values }] of columns.entries())
      expectClose(values, [...inside.map((value) => value + 100 * frame), Number.NaN], 1e-4);
    expect(stderr).toMatch(/outside .*ramp\.mnc: 1 of 4 vertices/);
  });
});

test('convert changes the format of surfaces and vertex data', async () => {
  expect((await run('convert in.obj out.gii')).points).toEqual(TETRAHEDRON.points);
  const columns = [{ name: 'depth', values: Float32Array.of(0.5, 2, 3) }];
  await save({ kind: 'vertex data', columns, history: [] }, scratch('depth.csv'));
  expect((await run('convert depth.csv out.gii')).columns).toEqual(columns);
});

test.each([
  ['convert in.obj no.mnc', /writes a surface in\. End it in \.obj or \.gii/],
  ['convert labels.mnc no.obj', /writes a volume in/],
  ['convert --labels in.obj no.obj', /in\.obj holds a surface, where a volume is needed/],
  ['transform_objects shift.xfm in.obj no.obj', /holds a transform, where a surface is needed/],
  ['transform_objects in.obj shift.xfm no.obj a b', /was given 5 words/],
  ['average-surfaces in.obj ball.gii no.obj', /ball\.gii does not .* 12 vertices, not 4/],
  ['mesh-from-mask labels.mnc no.obj --label 4', /labels\.mnc has no voxel with the label 4/],
  ['mesh-from-mask labels.mnc no.obj --label 3 --threshold 1', /--label: .*not both/],
  ['mesh-from-mask labels.mnc no.obj --smooth -1', /--smooth: /],
  ['ellipsoid no.obj', /Give the radii/],
  ['ellipsoid no.obj --radii 1,0,1', /--radii: /],
  ['ellipsoid no.obj --radii 1,1,1 --triangles 100', /--triangles: .*81920/],
  ['sample-volume labels.mnc in.obj no.obj', /writes vertex data in/],
])('%s is refused, and writes nothing', async (line, message) => {
  expect(await sulcusRefuses(wordsOf(line))).toMatch(message);
  expect(['no.obj', 'no.mnc'].filter((name) => existsSync(scratch(name)))).toEqual([]);
});
