import { type Mesh, vertexCount } from '../../data/surface.ts';

/** A step toward the neighbours, then a slightly longer one away, which undoes the shrinking. */
const STEPS = [0.5, -0.53];

/** Adds up each vertex's neighbours. In a closed mesh, each follows it in exactly one triangle. */
function sumNeighbours(points: Float64Array, triangles: Uint32Array, sums: Float64Array): void {
  sums.fill(0);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      sums[a + axis] += points[b + axis];
      sums[b + axis] += points[c + axis];
      sums[c + axis] += points[a + axis];
    }
  }
}

/** The points of a closed mesh after so many rounds of Taubin's (1995) smoothing. */
export function taubinSmooth(
  mesh: Mesh,
  rounds: number,
  progress: (fraction: number) => void,
): Float32Array {
  const points = new Float64Array(mesh.points);
  const sums = new Float64Array(points.length);
  const neighbours = new Uint32Array(vertexCount(mesh));
  for (const vertex of mesh.triangles) neighbours[vertex]++;
  for (let round = 0; round < rounds; round++) {
    for (const step of STEPS) {
      sumNeighbours(points, mesh.triangles, sums);
      for (let at = 0; at < points.length; at++)
        points[at] += step * (sums[at] / neighbours[(at / 3) | 0] - points[at]);
    }
    progress((round + 1) / rounds);
  }
  return new Float32Array(points);
}
