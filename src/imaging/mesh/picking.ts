import type { Mesh } from '../../data/surface.ts';
import { type Affine, applyToPoints } from '../../numeric/affine.ts';
import { distance, type Vec3, vec3 } from '../../numeric/vector.ts';

export function positionOf({ points }: Mesh, vertex: number): Vec3 {
  return vec3((axis) => points[3 * vertex + axis]);
}

export function nearestVertex({ points }: Mesh, [x, y, z]: Vec3): number {
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < points.length; at += 3) {
    const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
    if (square < least) [nearest, least] = [at / 3, square];
  }
  return nearest;
}

export interface Hit {
  readonly depth: number;
  /** The corner, of the triangle that was hit, that is nearest to the point. */
  readonly vertex: number;
}

/** What is seen at a point of the screen. `camera` takes the world to x, y and a depth that grows away from the eye. */
export function hitAt(mesh: Mesh, camera: Affine, x: number, y: number): Hit | undefined {
  const { triangles } = mesh;
  const seen = new Float64Array(mesh.points);
  applyToPoints(camera, seen);
  /** Twice the signed area between the point and an edge. */
  const area = (from: number, to: number) =>
    (seen[3 * from] - x) * (seen[3 * to + 1] - y) - (seen[3 * to] - x) * (seen[3 * from + 1] - y);
  let front: { depth: number; corners: number[]; weights: number[] } | undefined;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    const u = area(b, c);
    const v = area(c, a);
    const w = area(a, b);
    const whole = u + v + w;
    if (whole === 0 || u * whole < 0 || v * whole < 0 || w * whole < 0) continue;
    const depth = (u * seen[3 * a + 2] + v * seen[3 * b + 2] + w * seen[3 * c + 2]) / whole;
    if (!front || depth < front.depth)
      front = { depth, corners: [a, b, c], weights: [u / whole, v / whole, w / whole] };
  }
  if (!front) return undefined;
  const { depth, corners, weights } = front;
  const positions = corners.map((corner) => positionOf(mesh, corner));
  const point = vec3((axis) =>
    positions.reduce((sum, position, i) => sum + weights[i] * position[axis], 0),
  );
  const gaps = positions.map((position) => distance(position, point));
  return { depth, vertex: corners[gaps.indexOf(Math.min(...gaps))] };
}
