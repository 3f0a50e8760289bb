import { type Affine, applyToPoints, determinant } from '../numeric/affine.ts';
import type { Range } from '../numeric/scalars.ts';
import { facesFrom, type Mesh, polygonsOf, type Surface, vertexCount } from './surface.ts';

/** Each triangle's outward normal, with a length of twice its area. */
function triangleNormals({ points, triangles }: Mesh): Float64Array {
  const normals = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normals[at + axis] =
        (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) -
        (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);
    }
  }
  return normals;
}

function lengthAt(vectors: Float64Array, at: number): number {
  return Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
}

/** A third of the area of the triangles that meet at each vertex, in mm². */
export function vertexAreas(mesh: Mesh): Float64Array {
  const normals = triangleNormals(mesh);
  const areas = new Float64Array(vertexCount(mesh));
  for (let at = 0; at < normals.length; at += 3) {
    const third = lengthAt(normals, at) / 6;
    for (let corner = at; corner < at + 3; corner++) areas[mesh.triangles[corner]] += third;
  }
  return areas;
}

export function surfaceArea(mesh: Mesh): number {
  return vertexAreas(mesh).reduce((sum, area) => sum + area, 0);
}

/** What a closed mesh encloses, in mm³. It is negative if the faces look inward. */
export function signedVolume(mesh: Mesh): number {
  const { points, triangles } = mesh;
  const normals = triangleNormals(mesh);
  let sum = 0;
  for (let at = 0; at < normals.length; at += 3)
    for (let axis = 0; axis < 3; axis++)
      sum += normals[at + axis] * points[3 * triangles[at] + axis];
  return sum / 6;
}

/** Unit normals: the mean of those of the adjoining triangles, weighted by area. */
export function vertexNormals(mesh: Mesh): Float64Array {
  const { points, triangles } = mesh;
  const ofTriangles = triangleNormals(mesh);
  const normals = new Float64Array(points.length);
  for (let corner = 0; corner < triangles.length; corner++)
    for (let axis = 0; axis < 3; axis++)
      normals[3 * triangles[corner] + axis] += ofTriangles[corner - (corner % 3) + axis];
  for (let at = 0; at < normals.length; at += 3) {
    const length = lengthAt(normals, at) || 1;
    for (let axis = 0; axis < 3; axis++) normals[at + axis] /= length;
  }
  return normals;
}

/** The least and greatest x, y and z. */
export function boundsOf({ points }: Mesh): Range[] {
  return [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < points.length; at += 3) {
      low = Math.min(low, points[at]);
      high = Math.max(high, points[at]);
    }
    return [low, high];
  });
}

/** Turns each face over. After a mirror, this makes the faces look outward again. */
export function reverseFaces(surface: Surface): Surface {
  const { ends, corners } = polygonsOf(surface);
  const reversed = new Uint32Array(corners.length);
  let start = 0;
  for (const end of ends) {
    for (let at = start; at < end; at++) reversed[at] = corners[start + end - 1 - at];
    start = end;
  }
  return { ...surface, ...facesFrom({ ends, corners: reversed }) };
}

/** Moves the points, and keeps the faces looking the way they did. */
export function applyAffine(surface: Surface, affine: Affine): Surface {
  const points = new Float64Array(surface.points);
  applyToPoints(affine, points);
  const moved = { ...surface, points: new Float32Array(points) };
  return determinant(affine) < 0 ? reverseFaces(moved) : moved;
}
