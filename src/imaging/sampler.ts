import type { FloatArray } from '../data/voxel-types.ts';
import type { Vec3 } from '../numeric/vector.ts';

export type Interpolation = 'nearest' | 'trilinear' | 'tricubic';

/** A point this far beyond the outer centres is on them: the difference is rounding in a header. */
const EDGE_SLACK = 5e-5;
const ROUNDING = 1e-12;

function snap(index: number, size: number): number {
  const whole = Math.floor(index + 0.5);
  const slack = index < 0 || index > size - 1 ? EDGE_SLACK : ROUNDING;
  return Math.abs(index - whole) < slack ? whole : index;
}

function lerp(a: number, b: number, t: number): number {
  return a + t * (b - a);
}

/** The weights that `cubic` gives its four values. */
export function setCubicWeights(weights: Float64Array, at: number, t: number): void {
  weights[at] = 0.5 * t * (t * (2 - t) - 1);
  weights[at + 1] = 1 + 0.5 * t * t * (3 * t - 5);
  weights[at + 2] = 0.5 * t * (1 + t * (4 - 3 * t));
  weights[at + 3] = 0.5 * t * t * (t - 1);
}

/** The 4 x 4 x 4 values from `corner` on, under four weights for each axis, slowest first. */
export function cubicSum(
  values: FloatArray,
  corner: number,
  rows: number,
  columns: number,
  weights: Float64Array,
): number {
  const a = weights[8];
  const b = weights[9];
  const c = weights[10];
  const d = weights[11];
  let sum = 0;
  for (let line = 0; line < 16; line++) {
    const at = corner + ((line >> 2) * rows + (line & 3)) * columns;
    const along = a * values[at] + b * values[at + 1] + c * values[at + 2] + d * values[at + 3];
    sum += weights[line >> 2] * weights[4 + (line & 3)] * along;
  }
  return sum;
}

/** Catmull-Rom between `b` and `c`. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/**
 * Interpolates a stack of three-dimensional frames. Indices count from the slowest dimension. A
 * neighbour with no weight is never read, so a missing voxel spreads no further than it must.
 */
export class Sampler {
  /** Where the frame that is sampled starts. */
  offset = 0;
  private readonly values: FloatArray;
  private readonly planes: number;
  private readonly rows: number;
  private readonly columns: number;
  private readonly outside: number;

  /** `outside` is the value beyond the grid. */
  constructor(values: FloatArray, [planes, rows, columns]: Vec3, outside: number) {
    this.values = values;
    this.planes = planes;
    this.rows = rows;
    this.columns = columns;
    this.outside = outside;
  }

  /** Fills `values` from `indices`, which hold three for each point. */
  sampleAll(interpolation: Interpolation, indices: Float64Array, values: Float64Array): void {
    if (interpolation === 'trilinear') this.trilinearInside(indices, values);
    else if (interpolation === 'tricubic') this.tricubicInside(indices, values);
    else values.fill(Number.NaN);
    for (let n = 0, at = 0; n < values.length; n++, at += 3) {
      if (!Number.isFinite(values[n]))
        values[n] = this[interpolation](indices[at], indices[at + 1], indices[at + 2]);
    }
  }

  /** Reaches half a voxel beyond the outer centres. */
  nearest(i: number, j: number, k: number): number {
    const plane = Math.floor(i + 0.5);
    const row = Math.floor(j + 0.5);
    const column = Math.floor(k + 0.5);
    return this.contains(plane, row, column)
      ? this.values[this.at(plane, row, column)]
      : this.outside;
  }

  /** Reaches as far as the outer centres. */
  trilinear(i: number, j: number, k: number): number {
    return this.linearAt(snap(i, this.planes), snap(j, this.rows), snap(k, this.columns));
  }

  /** Linear in the outermost interval of any axis, where a cubic lacks a neighbour. */
  tricubic(i: number, j: number, k: number): number {
    const hasNeighbours =
      i >= 1 &&
      i < this.planes - 2 &&
      j >= 1 &&
      j < this.rows - 2 &&
      k >= 1 &&
      k < this.columns - 2;
    return hasNeighbours
      ? this.cubicAt(snap(i, this.planes), snap(j, this.rows), snap(k, this.columns))
      : this.trilinear(i, j, k);
  }

  linearAt(i: number, j: number, k: number): number {
    if (!this.contains(i, j, k)) return this.outside;
    const at = this.at(Math.floor(i), Math.floor(j), Math.floor(k));
    const u = i - Math.floor(i);
    const v = j - Math.floor(j);
    const w = k - Math.floor(k);
    const near = this.linearInPlane(at, v, w);
    return u === 0
      ? near
      : near + u * (this.linearInPlane(at + this.rows * this.columns, v, w) - near);
  }

  /** Along each axis the index must be whole, or have two voxels on either side. */
  cubicAt(i: number, j: number, k: number): number {
    const at = this.at(Math.floor(i), Math.floor(j), Math.floor(k));
    const u = i - Math.floor(i);
    const v = j - Math.floor(j);
    const w = k - Math.floor(k);
    const middle = this.cubicInPlane(at, v, w);
    if (u === 0) return middle;
    const step = this.rows * this.columns;
    return cubic(
      this.cubicInPlane(at - step, v, w),
      middle,
      this.cubicInPlane(at + step, v, w),
      this.cubicInPlane(at + 2 * step, v, w),
      u,
    );
  }

  /** The usual case in one tight loop. Points near an edge are left as NaN. */
  private trilinearInside(indices: Float64Array, result: Float64Array): void {
    const { values, planes, rows, columns, offset, outside } = this;
    for (let n = 0, next = 0; n < result.length; n++, next += 3) {
      const i = indices[next];
      const j = indices[next + 1];
      const k = indices[next + 2];
      if (!(i >= 0 && i < planes - 1 && j >= 0 && j < rows - 1 && k >= 0 && k < columns - 1)) {
        result[n] =
          i < -1 || j < -1 || k < -1 || i > planes || j > rows || k > columns
            ? outside
            : Number.NaN;
        continue;
      }
      const w = k - (k | 0);
      const v = j - (j | 0);
      const near = offset + ((i | 0) * rows + (j | 0)) * columns + (k | 0);
      const far = near + rows * columns;
      const a = lerp(values[near], values[near + 1], w);
      const b = lerp(values[near + columns], values[near + columns + 1], w);
      const c = lerp(values[far], values[far + 1], w);
      const d = lerp(values[far + columns], values[far + columns + 1], w);
      result[n] = lerp(lerp(a, b, v), lerp(c, d, v), i - (i | 0));
    }
  }

  /** Likewise, for points with two voxels on every side. */
  private tricubicInside(indices: Float64Array, result: Float64Array): void {
    const { values, planes, rows, columns, offset } = this;
    const weights = new Float64Array(12);
    for (let n = 0, next = 0; n < result.length; n++, next += 3) {
      const i = indices[next];
      const j = indices[next + 1];
      const k = indices[next + 2];
      result[n] = Number.NaN;
      if (!(i >= 1 && i < planes - 2 && j >= 1 && j < rows - 2 && k >= 1 && k < columns - 2))
        continue;
      for (let axis = 0; axis < 3; axis++)
        setCubicWeights(weights, 4 * axis, indices[next + axis] - (indices[next + axis] | 0));
      const corner = offset + (((i | 0) - 1) * rows + (j | 0) - 1) * columns + (k | 0) - 1;
      result[n] = cubicSum(values, corner, rows, columns, weights);
    }
  }

  private contains(i: number, j: number, k: number): boolean {
    return (
      i >= 0 &&
      i <= this.planes - 1 &&
      j >= 0 &&
      j <= this.rows - 1 &&
      k >= 0 &&
      k <= this.columns - 1
    );
  }

  private at(plane: number, row: number, column: number): number {
    return this.offset + (plane * this.rows + row) * this.columns + column;
  }

  private linearInRow(at: number, w: number): number {
    const near = this.values[at];
    return w === 0 ? near : near + w * (this.values[at + 1] - near);
  }

  private linearInPlane(at: number, v: number, w: number): number {
    const near = this.linearInRow(at, w);
    return v === 0 ? near : near + v * (this.linearInRow(at + this.columns, w) - near);
  }

  private cubicInRow(at: number, w: number): number {
    const { values } = this;
    return w === 0
      ? values[at]
      : cubic(values[at - 1], values[at], values[at + 1], values[at + 2], w);
  }

  private cubicInPlane(at: number, v: number, w: number): number {
    const middle = this.cubicInRow(at, w);
    if (v === 0) return middle;
    const step = this.columns;
    return cubic(
      this.cubicInRow(at - step, w),
      middle,
      this.cubicInRow(at + step, w),
      this.cubicInRow(at + 2 * step, w),
      v,
    );
  }
}
