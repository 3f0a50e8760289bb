import { expect, test } from 'vitest';
import { expectClose } from '../../../testing/assertions.ts';
import { inThrees, isManifold, TETRAHEDRON, volumeOf } from '../../../testing/surfaces.ts';
import { indicesOf, makeVolume, OBLIQUE, seeded, worldOf } from '../../../testing/volumes.ts';
import { edgesOf } from '../../data/surface-edges.ts';
import { signedVolume, surfaceArea } from '../../data/surface-geometry.ts';
import { ellipsoidMesh } from './icosphere.ts';
import { maskMesh } from './mask-mesh.ts';
import { taubinSmooth } from './taubin.ts';

const meshOf = (mask) => maskMesh(mask, [0.5, Infinity], 'mask');

/** Voxels, less pairs, plus squares, less cubes: Euler's number for voxels joined by faces. */
function eulerOfMask({ dimensions, voxels }) {
  const inside = indicesOf(dimensions)
    .filter((_, offset) => voxels[offset])
    .map(Object.values);
  const keys = new Set(inside.map(String));
  let euler = 0;
  for (const voxel of inside) {
    for (let axes = 0; axes < 8; axes++) {
      const steps = [0, 1, 2, 3, 4, 5, 6, 7].filter((step) => (step & axes) === step);
      const moved = steps.map((step) => voxel.map((index, axis) => index + ((step >> axis) & 1)));
      if (moved.every((other) => keys.has(String(other)))) euler += (-1) ** Math.log2(steps.length);
    }
  }
  return euler;
}

function expectFaithful(mask) {
  const mesh = meshOf(mask);
  expect(isManifold(mesh)).toBe(true);
  expect(volumeOf(mesh)).toBeGreaterThan(0);
  // A closed mesh has 3/2 edges for each triangle.
  expect(mesh.points.length / 3 - mesh.triangles.length / 6).toBe(2 * eulerOfMask(mask));
}

test('every case of one cube is closed, outward and of the right genus', () => {
  for (let inside = 1; inside < 256; inside++)
    expectFaithful(makeVolume({ zspace: 2, yspace: 2, xspace: 2 }, (_, i) => (inside >> i) & 1));
});

test('so is noise that touches the edge, in any order, flip and obliquity', () => {
  const random = seeded(1);
  for (let round = 0; round < 60; round++) {
    const sizes = random
      .shuffle(Object.entries(OBLIQUE))
      .map(([name, own]) => [name, { ...own, step: own.step * random.pick([1, -1]) }]);
    const share = random.pick([0.3, 0.5, 0.7, 0.85]);
    expectFaithful(makeVolume(Object.fromEntries(sizes), () => Number(random.next() < share)));
  }
});

test('one voxel is an octahedron through the middles of its faces', () => {
  const voxel = { zspace: 0, yspace: 3, xspace: 5 };
  const mask = makeVolume({ ...OBLIQUE, time: 1 }, (index) =>
    Number(Object.keys(voxel).every((name) => index[name] === voxel[name])),
  );
  const expected = Object.keys(voxel).flatMap((name) =>
    [-0.5, 0.5].map((half) => worldOf(mask.dimensions, { ...voxel, [name]: voxel[name] + half })),
  );
  const ordered = (points) => points.toSorted((a, b) => a[0] - b[0]);
  expectClose(ordered(inThrees(meshOf(mask).points)), ordered(expected), 1e-5);
});

test('uneven slices that run backward, and a single slice, face outward', () => {
  const zspace = { size: 3, offsets: [9, 7, 1] };
  const uneven = meshOf(makeVolume({ zspace, yspace: 2, xspace: 2 }, () => 1));
  const heights = inThrees(uneven.points).map(([, , z]) => z);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual([-2, 10]);
  expect(volumeOf(uneven)).toBeGreaterThan(0);
  expectClose(volumeOf(meshOf(makeVolume({ yspace: 1, xspace: 1 }, () => 1))), 1 / 6, 1e-7);
});

test("smoothing gives a ball's mesh the area of a sphere, and keeps its volume", () => {
  const side = { size: 36, start: -17.3 };
  const ball = makeVolume({ zspace: side, yspace: side, xspace: side }, (index) =>
    Number(Math.hypot(...Object.values(index).map((i) => i - 17.3)) < 15),
  );
  const rough = meshOf(ball);
  const smooth = { ...rough, points: taubinSmooth(rough, 20, () => {}) };
  const [area, volume] = [4 * Math.PI * 15 ** 2, (4 / 3) * Math.PI * 15 ** 3];
  expect(surfaceArea(rough) / area).toBeGreaterThan(1.05);
  expectClose(surfaceArea(smooth) / area, 1, 0.015);
  expectClose([volumeOf(rough) / volume, volumeOf(smooth) / volume], [1, 1], 0.01);
});

test.each([20, 80, 320, 5120])('an ellipsoid of %i triangles', (count) => {
  const [centre, radii] = [
    [5, -6, 7],
    [10, 20, 30],
  ];
  const mesh = ellipsoidMesh(centre, radii, count);
  expect([mesh.triangles.length / 3, mesh.points.length / 3]).toEqual([count, count / 2 + 2]);
  expect(isManifold(mesh)).toBe(true);
  for (const point of inThrees(mesh.points))
    expectClose(Math.hypot(...point.map((mm, i) => (mm - centre[i]) / radii[i])), 1, 1e-6);
  // An inscribed mesh falls short of the volume by a share that goes as its triangles' area.
  expectClose(signedVolume(mesh) / (8000 * Math.PI), 1, 12 / count);
});

test('a hole, and a face that is turned over, are noticed', () => {
  const { points, triangles } = TETRAHEDRON;
  expect(edgesOf(TETRAHEDRON)).toEqual({
    pairs: Uint32Array.of(0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3),
    isClosed: true,
    isOriented: true,
  });
  const holed = edgesOf({ points, triangles: triangles.slice(3) });
  expect(holed).toMatchObject({ isClosed: false, isOriented: true });
  const turned = edgesOf({ points, triangles: Uint32Array.of(0, 1, 2, ...triangles.slice(3)) });
  expect(turned).toMatchObject({ isClosed: true, isOriented: false });
});
