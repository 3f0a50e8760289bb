import { affineOf } from '../data/geometry.ts';
import { counted, type Note } from '../data/notes.ts';
import { realRangeOf, realValues } from '../data/real-values.ts';
import { storeValues } from '../data/store.ts';
import {
  affineOfTransform,
  type GridStep,
  type SplineStep,
  type Transform,
  type TransformStep,
} from '../data/transform.ts';
import { isUniformlyScaled, type Volume } from '../data/volume.ts';
import { type Affine, applyToPoints, invert } from '../numeric/affine.ts';
import { MapInverter, type PointMap } from '../numeric/invert-map.ts';
import { product } from '../numeric/scalars.ts';
import type { Vec3 } from '../numeric/vector.ts';
import { cubicSum, Sampler, setCubicWeights } from './sampler.ts';
import { stackOf } from './stack.ts';

/** libminc rounds an integer grid to one scale for all its slices. Doing so too gives its numbers. */
function underOneScale(grid: Volume): Volume {
  if (isUniformlyScaled(grid)) return grid;
  const storage = { type: grid.type, validRange: grid.validRange, imageRange: realRangeOf(grid) };
  return { ...grid, ...storeValues(realValues(grid), grid, storage, () => {}) };
}

const cubicWeights = new Float64Array(12);

/** The usual case: adds all three components at once, which share their weights. */
function addCubic(
  field: Float64Array,
  sizes: Vec3,
  index: Float64Array,
  point: Float64Array,
): void {
  const rows = sizes[1];
  const columns = sizes[2];
  for (let axis = 0; axis < 3; axis++)
    setCubicWeights(cubicWeights, 4 * axis, index[axis] - (index[axis] | 0));
  const corner = (((index[0] | 0) - 1) * rows + (index[1] | 0) - 1) * columns + (index[2] | 0) - 1;
  for (let axis = 0; axis < 3; axis++) {
    point[axis] += cubicSum(
      field,
      corner + axis * sizes[0] * rows * columns,
      rows,
      columns,
      cubicWeights,
    );
  }
}

/** As libminc: cubic; linear within a node of an edge; nearest beyond it; none past half a node. */
function gridMap({ displacements }: GridStep): PointMap {
  const { values, sizes } = stackOf(underOneScale(displacements));
  const field = values.map((value) => value || 0);
  const sampler = new Sampler(field, sizes, 0);
  const isSolid = !sizes.includes(1);
  const toIndex = invert(affineOf(displacements));
  const frameLength = product(sizes);
  const index = new Float64Array(3);
  return (point) => {
    for (let axis = 0; axis < 3; axis++) index[axis] = point[axis];
    applyToPoints(toIndex, index);
    let margin = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const room = Math.min(index[axis], sizes[axis] - 1 - index[axis]);
      if (room < -0.5) return;
      if (sizes[axis] === 1) index[axis] = 0;
      else margin = Math.min(margin, room);
    }
    if (margin > 1 && isSolid) return addCubic(field, sizes, index, point);
    for (let axis = 0; axis < 3; axis++) {
      sampler.offset = axis * frameLength;
      const kind = margin >= 1 ? 'cubicAt' : margin >= 0 ? 'linearAt' : 'nearest';
      point[axis] += sampler[kind](index[0], index[1], index[2]);
    }
  };
}

/** The bending kernel, from the squared distance, in one, two and three dimensions. */
const SPLINE_KERNELS = [
  (squared: number) => squared ** 1.5,
  (squared: number) => (squared === 0 ? 0 : squared * Math.log(squared)),
  Math.sqrt,
];

function splineMap({ rank, points, weights }: SplineStep): PointMap {
  const kernel = SPLINE_KERNELS[rank - 1];
  const moved = new Float64Array(rank);
  const addRow = (row: number, factor: number) => {
    for (let axis = 0; axis < rank; axis++) moved[axis] += factor * weights[row + axis];
  };
  return (point) => {
    moved.fill(0);
    for (let row = 0; row < points.length; row += rank) {
      let squared = 0;
      for (let axis = 0; axis < rank; axis++) squared += (point[axis] - points[row + axis]) ** 2;
      addRow(row, kernel(squared));
    }
    addRow(points.length, 1);
    for (let axis = 0; axis < rank; axis++) addRow(points.length + (axis + 1) * rank, point[axis]);
    point.set(moved);
  };
}

/** An inverse that misses by more than this many millimetres is reported. */
const NOTABLE_MISS = 0.1;

/** Applies a transform to many points. */
export class Warp {
  /** The whole transform as one matrix, if it is linear. */
  readonly affine?: Affine;
  private readonly steps: ((points: Float64Array) => void)[];
  private missed = 0;

  constructor(transform: Transform) {
    this.affine = affineOfTransform(transform);
    this.steps = transform.steps.map((step) => this.prepare(step));
  }

  /** Maps world points, given as x, y, z, x, y, z, ..., in place. */
  apply(points: Float64Array): void {
    for (const step of this.steps) step(points);
  }

  /** Call once all points are mapped. */
  report(note: Note): void {
    if (this.missed === 0) return;
    note(
      `The nonlinear transform has no exact inverse at ${counted(this.missed, 'point')}, as at a fold or the edge of its grid. The nearest was used.`,
    );
  }

  private prepare(step: TransformStep): (points: Float64Array) => void {
    if (step.type === 'linear') return (points) => applyToPoints(step.affine, points);
    const forward = step.type === 'grid' ? gridMap(step) : splineMap(step);
    const inverter = new MapInverter(forward);
    const point = new Float64Array(3);
    return (points) => {
      for (let at = 0; at < points.length; at += 3) {
        for (let axis = 0; axis < 3; axis++) point[axis] = points[at + axis];
        if (!step.inverted) forward(point);
        else if (inverter.solve(point) > NOTABLE_MISS) this.missed++;
        for (let axis = 0; axis < 3; axis++) points[at + axis] = point[axis];
      }
    };
  }
}
