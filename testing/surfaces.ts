import { runPython } from './peers.ts';

function makeSurface(points, triangles, rest = {}) {
  return {
    kind: 'surface',
    points: Float32Array.from(points.flat()),
    triangles: Uint32Array.from(triangles.flat()),
    history: [],
    ...rest,
  };
}

/** It faces outward, encloses 4 mm³, and looks different under any mirror. */
// biome-ignore format: a table
export const TETRAHEDRON = makeSurface(
  [[1, 1, 1], [3, 1, 1], [1, 4, 1], [1, 1, 5]],
  [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]],
);

export function inThrees(numbers) {
  return Array.from({ length: numbers.length / 3 }, (_, i) => [...numbers.slice(3 * i, 3 * i + 3)]);
}

/** The signed volume as a sum of determinants, without the engine's geometry code. */
export function volumeOf({ points, triangles }) {
  const vertices = inThrees(points);
  return inThrees(triangles).reduce((sum, corners) => {
    const [[a, b, c], [d, e, f], [g, h, i]] = corners.map((corner) => vertices[corner]);
    return sum + (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6;
  }, 0);
}

/** Whether the triangles at every vertex make one closed fan: a closed, oriented manifold. */
export function isManifold({ points, triangles }) {
  const fans = Array.from({ length: points.length / 3 }, () => []);
  for (const corners of inThrees(triangles))
    for (const i of [0, 1, 2]) fans[corners[i]].push([corners[(i + 1) % 3], corners[(i + 2) % 3]]);
  return fans.every((fan) => {
    const next = new Map(fan);
    const seen = new Set();
    let at = fan[0]?.[0];
    for (; next.has(at) && !seen.has(at); at = next.get(at)) seen.add(at);
    return fan.length >= 3 && seen.size === fan.length && at === fan[0][0];
  });
}

const NIBABEL_GIFTI = `
import json, sys, nibabel
image = nibabel.load(sys.argv[1])
intents = nibabel.nifti1.intent_codes.label
arrays = [dict(intent=intents[array.intent], meta=dict(array.meta), data=array.data.tolist()) for array in image.darrays]
print(json.dumps(dict(arrays=arrays, labels=image.labeltable.get_labels_as_dict())))
`;

/** Each array's intent, metadata and numbers, and the label names, by nibabel. */
export function nibabelGifti(path) {
  return JSON.parse(runPython(NIBABEL_GIFTI, path));
}
