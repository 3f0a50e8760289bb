import { cross, dot, norm, scale, type Vec3, vec3 } from './vector.ts';

type Row = readonly [number, number, number, number];

/** The top three rows of a homogeneous 4 x 4 matrix. */
export type Affine = readonly [Row, Row, Row];

export function fromColumns([a, b, c]: readonly Vec3[], translation: Vec3 = [0, 0, 0]): Affine {
  const row = (i: number): Row => [a[i], b[i], c[i], translation[i]];
  return [row(0), row(1), row(2)];
}

/** Builds an affine from twelve numbers, row by row. */
export function fromRows(values: ArrayLike<number>): Affine {
  const row = (i: number): Row => [values[i], values[i + 1], values[i + 2], values[i + 3]];
  return [row(0), row(4), row(8)];
}

/** Columns 0 to 2 are the linear part; column 3 is the translation. */
export function column(affine: Affine, index: number): Vec3 {
  return vec3((row) => affine[row][index]);
}

export function linearColumns(affine: Affine): Vec3[] {
  return [0, 1, 2].map((index) => column(affine, index));
}

export function applyToPoint(affine: Affine, [x, y, z]: Vec3): Vec3 {
  return vec3((i) => affine[i][0] * x + affine[i][1] * y + affine[i][2] * z + affine[i][3]);
}

export function applyToDirection(affine: Affine, [x, y, z]: Vec3): Vec3 {
  return vec3((i) => affine[i][0] * x + affine[i][1] * y + affine[i][2] * z);
}

export function determinant(affine: Affine): number {
  const [a, b, c] = linearColumns(affine);
  return dot(a, cross(b, c));
}

/** False when an entry is not finite, or the three axes nearly lie in one plane. */
export function isInvertible(affine: Affine): boolean {
  const boxVolume = linearColumns(affine).reduce((size, axis) => size * norm(axis), 1);
  return affine.flat().every(Number.isFinite) && Math.abs(determinant(affine)) > 1e-9 * boxVolume;
}

export function invert(affine: Affine): Affine {
  const [a, b, c] = linearColumns(affine);
  const size = determinant(affine);
  const row = (direction: Vec3): Row => {
    const linear = vec3((axis) => direction[axis] / size);
    return [...linear, dot(scale(linear, -1), column(affine, 3))];
  };
  return [row(cross(b, c)), row(cross(c, a)), row(cross(a, b))];
}

export const IDENTITY: Affine = fromRows([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]);

/** The product of matrices: the last is applied first. */
export function compose(...affines: readonly Affine[]): Affine {
  return affines.reduce((outer, inner) =>
    fromColumns(
      linearColumns(inner).map((axis) => applyToDirection(outer, axis)),
      applyToPoint(outer, column(inner, 3)),
    ),
  );
}

/** Maps points, given as x, y, z, x, y, z, ..., in place. */
export function applyToPoints(affine: Affine, points: Float64Array): void {
  const [[a, b, c, d], [e, f, g, h], [i, j, k, l]] = affine;
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    points[at] = a * x + b * y + c * z + d;
    points[at + 1] = e * x + f * y + g * z + h;
    points[at + 2] = i * x + j * y + k * z + l;
  }
}
