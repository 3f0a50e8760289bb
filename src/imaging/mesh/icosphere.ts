import type { Mesh } from '../../data/surface.ts';
import { add, cross, distance, dot, normalise, type Vec3, vec3 } from '../../numeric/vector.ts';

interface Sphere {
  readonly directions: Vec3[];
  readonly triangles: number[];
}

/** The corners of three golden rectangles. Any three that are all 2 apart make a face. */
function icosahedron(): Sphere {
  const golden = (1 + Math.sqrt(5)) / 2;
  const corners = [0, 1, 2].flatMap((turn) =>
    [-1, 1].flatMap((short) =>
      [-golden, golden].map((long) => vec3((axis) => [0, short, long][(axis + turn) % 3])),
    ),
  );
  const laterNeighbours = (a: number) =>
    [...corners.keys()].filter((b) => b > a && distance(corners[a], corners[b]) < 2.1);
  const triangles = [...corners.keys()].flatMap((a) =>
    laterNeighbours(a).flatMap((b) =>
      laterNeighbours(b)
        .filter((c) => laterNeighbours(a).includes(c))
        .flatMap((c) =>
          dot(corners[a], cross(corners[b], corners[c])) > 0 ? [a, b, c] : [a, c, b],
        ),
    ),
  );
  return { directions: corners.map(normalise), triangles };
}

/** Cuts each triangle into four. The old vertices keep their numbers. */
function subdivide(sphere: Sphere): Sphere {
  const directions = [...sphere.directions];
  const middles = new Map<number, number>();
  const middle = (a: number, b: number) => {
    const key = Math.min(a, b) * sphere.directions.length + Math.max(a, b);
    const vertex =
      middles.get(key) ?? directions.push(normalise(add(directions[a], directions[b]))) - 1;
    middles.set(key, vertex);
    return vertex;
  };
  const triangles: number[] = [];
  for (let at = 0; at < sphere.triangles.length; at += 3) {
    const [a, b, c] = sphere.triangles.slice(at, at + 3);
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    triangles.push(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca);
  }
  return { directions, triangles };
}

/** An ellipsoid along the world's axes. `triangles` is 20 times a power of 4. */
export function ellipsoidMesh(centre: Vec3, radii: Vec3, triangles: number): Mesh {
  let sphere = icosahedron();
  while (sphere.triangles.length < 3 * triangles) sphere = subdivide(sphere);
  const points = new Float32Array(3 * sphere.directions.length).map(
    (_, at) => centre[at % 3] + radii[at % 3] * sphere.directions[Math.floor(at / 3)][at % 3],
  );
  return { points, triangles: new Uint32Array(sphere.triangles) };
}
