import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { expectClose, magnitude } from '../../../testing/assertions.ts';
import { has, referenceCases, referencePath } from '../../../testing/needs.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { sulcusSucceeds } from '../../../testing/sulcus.ts';
import { inThrees } from '../../../testing/surfaces.ts';
import { load, save } from '../../../testing/volumes.ts';
import { polygonsOf } from '../../data/surface.ts';
import { vertexAreas } from '../../data/surface-geometry.ts';

const scratch = scratchFolder();
const pathOf = (name) => referencePath('surface', name);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function expectRelative(actual, expected) {
  const ratios = Array.from(expected, (value, i) => actual[i] / value);
  expectClose(ratios, Array(actual.length).fill(1), 1e-6);
}

function expectMesh({ points, triangles }, expected) {
  expect([points.length / 3, triangles.length / 3]).toEqual([
    expected.vertices,
    expected.triangles,
  ]);
  expect([...triangles.slice(0, 3)]).toEqual(expected.firstTriangle);
  expectRelative(points.slice(0, 3), expected.firstVertex);
  const sums = [0, 1, 2].map((axis) => sum(inThrees(points).map((point) => point[axis])));
  expectRelative(sums, expected.coordinateSums);
}

describe.runIf(has('reference'))('reference surfaces', () => {
  test.each(referenceCases('surface', 'mesh'))('$id', async ({ inputs, expected }) => {
    const surface = await load(pathOf(inputs[0]));
    expectMesh(surface, expected);
    const facts = JSON.parse((await sulcusSucceeds('info', '--json', pathOf(inputs[0]))).stdout);
    expect(facts).toMatchObject({ edges: expected.edges, closed: true, facing: 'outward' });
    expectRelative([facts.area], [expected.area]);
    const bytes = new Uint8Array(gunzipSync(readFileSync(pathOf(expected.vertexAreas))));
    const areas = new Float32Array(bytes.buffer);
    expectClose(vertexAreas(surface), areas, 1e-5 * magnitude(areas));
    // The case's own tolerance is for points in double precision, as R reads them from the text.
    const words = String(gunzipSync(readFileSync(pathOf(inputs[0])))).split(/\s+/);
    const points = Float64Array.from(words.slice(7, 7 + surface.points.length));
    expectRelative(vertexAreas({ ...surface, points }), areas);
  });

  test.each(referenceCases('surface', 'formats-'))('$id', async ({ inputs, expected }) => {
    const read = await Promise.all(inputs.map((input) => load(pathOf(input))));
    for (const surface of read.slice(0, 3)) expectMesh(surface, expected);
    for (const { columns } of read.slice(3))
      expectRelative([sum(columns[0].values)], [expected.thicknessSum]);
  });

  test.each(referenceCases('surface', 'obj-variants'))('$id', async ({ inputs, expected }) => {
    for (const input of inputs) {
      const surface = await load(pathOf(input));
      const { ends, corners } = polygonsOf(surface);
      const faces = Array.from(ends, (end, i) => [...corners.slice(ends[i - 1] ?? 0, end)]);
      expect(inThrees(surface.points)).toEqual(expected.points);
      expect(faces).toEqual(expected.polygons);
      expectClose(surface.colours.rgba.slice(-4), expected.lastColourRGBA, 1e-6);
    }
  });

  test('an .obj is written as bicpl writes it, but for the normals', async () => {
    const original = pathOf('obj/pyramid_ascii.obj');
    const copy = await save(await load(pathOf('obj/pyramid_binary.obj')), scratch('copy.obj'));
    const blocks = (path) => readFileSync(path, 'utf8').trim().split('\n\n').toSpliced(1, 1);
    expect(blocks(copy)).toEqual(blocks(original));
  });
});
