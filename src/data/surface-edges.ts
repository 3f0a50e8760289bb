import { type Mesh, vertexCount } from './surface.ts';

export interface Edges {
  /** The two vertices of each edge, the lower first, in ascending order. */
  readonly pairs: Uint32Array;
  /** Whether every edge has exactly two triangles. */
  readonly isClosed: boolean;
  /** Whether neighbouring triangles all agree on which side is the outside. */
  readonly isOriented: boolean;
}

/** A number for each side of each triangle: twice its edge's key, plus 1 if it runs downward. */
function sortedSides({ triangles }: Mesh, vertices: number): Float64Array {
  const sides = new Float64Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const from = triangles[corner];
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    sides[corner] = 2 * (Math.min(from, to) * vertices + Math.max(from, to)) + Number(from > to);
  }
  return sides.sort();
}

export function edgesOf(mesh: Mesh): Edges {
  const vertices = vertexCount(mesh);
  const sides = sortedSides(mesh, vertices);
  const pairs = new Uint32Array(2 * sides.length);
  let [length, isClosed, isOriented] = [0, true, true];
  for (let first = 0, next = 1; first < sides.length; first = next++) {
    const key = Math.floor(sides[first] / 2);
    for (; next < sides.length && sides[next] < 2 * key + 2; next++)
      if (sides[next] === sides[next - 1]) isOriented = false;
    if (next - first !== 2) isClosed = false;
    pairs[length++] = Math.floor(key / vertices);
    pairs[length++] = key % vertices;
  }
  return { pairs: pairs.slice(0, length), isClosed, isOriented };
}
