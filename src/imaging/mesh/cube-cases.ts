import { add, cross, distance, norm, subtract, type Vec3, vec3 } from '../../numeric/vector.ts';

// The cases of marching cubes, worked out from one rule: inside corners are joined only along the
// cube's edges. Bit `axis` of a corner's number is its place along that axis. An edge's number is
// three times its lower corner, plus its axis.

function edgeBetween(a: number, b: number): number {
  return 3 * Math.min(a, b) + Math.log2(a ^ b);
}

export function midpointOf(edge: number): Vec3 {
  return vec3((axis) => (axis === edge % 3 ? 0.5 : (Math.floor(edge / 3) >> axis) & 1));
}

/** The corners of each face, anticlockwise as seen from outside the cube. */
const FACES = [0, 1, 2].flatMap((axis) => {
  const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  const ring = [0, u, u | v, v];
  return [ring.toReversed(), ring.map((corner) => corner | (1 << axis))];
});

/** Where the surface cuts the cube's faces: rings of edges, anticlockwise from outside the mask. */
function loopsOf(inside: number): number[][] {
  const next = new Map<number, number>();
  for (const face of FACES) {
    const isInside = (i: number) => ((inside >> face[i % 4]) & 1) === 1;
    const edgeAfter = (i: number) => edgeBetween(face[i % 4], face[(i + 1) % 4]);
    for (let entry = 0; entry < 4; entry++) {
      if (isInside(entry) || !isInside(entry + 1)) continue;
      let exit = entry + 1;
      while (isInside(exit + 1)) exit++;
      next.set(edgeAfter(entry), edgeAfter(exit));
    }
  }
  const loops: number[][] = [];
  for (const first of next.keys()) {
    if (loops.flat().includes(first)) continue;
    const loop = [first];
    for (let edge = next.get(first); edge !== undefined && edge !== first; edge = next.get(edge))
      loop.push(edge);
    loops.push(loop);
  }
  return loops;
}

function shareFace(a: number, b: number): boolean {
  return midpointOf(a).some((place, axis) => place !== 0.5 && place === midpointOf(b)[axis]);
}

/** The cap of least area. No diagonal may lie in a face, where the next cube might draw it too. */
function capOf(loop: readonly number[]): { area: number; edges: number[] } {
  if (loop.length < 3) return { area: 0, edges: [] };
  const [first, last] = [loop[0], loop[loop.length - 1]];
  let best = { area: Infinity, edges: [] as number[] };
  for (let apex = 1; apex < loop.length - 1; apex++) {
    const sides = [loop.slice(0, apex + 1), loop.slice(apex)];
    if (sides.some((side) => side.length > 2 && shareFace(side[0], side[side.length - 1])))
      continue;
    const [before, after] = sides.map(capOf);
    const [a, b, c] = [first, loop[apex], last].map(midpointOf);
    const area = before.area + after.area + norm(cross(subtract(b, a), subtract(c, a))) / 2;
    if (area < best.area)
      best = { area, edges: [first, loop[apex], last, ...before.edges, ...after.edges] };
  }
  return best;
}

/** Joins each side of one loop to the nearest point of the other. */
function bandFrom(loop: readonly number[], other: readonly number[]): number[] {
  return loop.flatMap((from, i) => {
    const to = loop[(i + 1) % loop.length];
    const gap = (edge: number) =>
      distance(add(midpointOf(from), midpointOf(to)), add(midpointOf(edge), midpointOf(edge)));
    return [from, to, other.reduce((best, edge) => (gap(edge) < gap(best) ? edge : best))];
  });
}

function trianglesOf(inside: number): number[] {
  const loops = loopsOf(inside);
  // Six corners in a ring leave a tunnel between the two opposite corners that are outside.
  const isRing = [0, 1, 2, 3].some((corner) => (inside ^ 255) === (1 << corner) + (128 >> corner));
  if (isRing) return [...bandFrom(loops[0], loops[1]), ...bandFrom(loops[1], loops[0])];
  return loops.flatMap((loop) => capOf(loop).edges);
}

let cases: Uint8Array[] | undefined;

/** For each set of inside corners, a bit to a corner: its triangles, as three edges each. */
export function cubeCases(): readonly Uint8Array[] {
  cases ??= Array.from({ length: 256 }, (_, inside) => Uint8Array.from(trianglesOf(inside)));
  return cases;
}
