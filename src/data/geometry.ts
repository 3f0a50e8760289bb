import {
  type Affine,
  applyToPoint,
  column,
  fromColumns,
  invert,
  linearColumns,
} from '../numeric/affine.ts';
import { norm, normalise, scale, type Vec3, vec3 } from '../numeric/vector.ts';
import type { Dimension, Grid } from './volume.ts';

export const SPATIAL_NAMES = ['xspace', 'yspace', 'zspace'];

export function isSpatial({ name }: Dimension): boolean {
  return SPATIAL_NAMES.includes(name);
}

export function cosinesOf({ name, cosines }: Dimension): Vec3 {
  return cosines ?? vec3((axis) => (SPATIAL_NAMES[axis] === name ? 1 : 0));
}

/** Always three: those of the grid, slowest first, then one voxel along each axis that it lacks. */
export function spatialDimensions({ dimensions, collapsed = [] }: Grid): Dimension[] {
  const present = dimensions.filter(isSpatial);
  const absent = SPATIAL_NAMES.filter((name) => !present.some((other) => other.name === name));
  const standIn = (name: string) =>
    collapsed.find((other) => other.name === name) ?? { name, size: 1, start: 0, step: 1 };
  return [...present, ...absent.map(standIn)];
}

/** A coordinate along a dimension. The index may be fractional or lie beyond the ends. */
export function coordinateAt({ start, step, offsets }: Dimension, index: number): number {
  if (!offsets || offsets.length < 2) return (offsets?.[0] ?? start) + index * step;
  const below = Math.max(0, Math.min(offsets.length - 2, Math.floor(index)));
  return offsets[index] ?? offsets[below] + (index - below) * (offsets[below + 1] - offsets[below]);
}

/** The inverse of `coordinateAt`. */
export function indexAt({ start, step, offsets }: Dimension, coordinate: number): number {
  if (!offsets || offsets.length < 2) return (coordinate - (offsets?.[0] ?? start)) / step;
  const direction = Math.sign(offsets[1] - offsets[0]);
  let below = 0;
  while (below < offsets.length - 2 && (coordinate - offsets[below + 1]) * direction > 0) below++;
  return below + (coordinate - offsets[below]) / (offsets[below + 1] - offsets[below]);
}

/** Maps coordinates along three spatial dimensions to world millimetres. */
export function frameOf(spatial: readonly Dimension[]): Affine {
  return fromColumns(spatial.map(cosinesOf));
}

/** Maps indices along `spatialDimensions` to world millimetres, taking the spacing as even. */
export function affineOf(grid: Grid): Affine {
  const spatial = spatialDimensions(grid);
  const starts = vec3((axis) => spatial[axis].start);
  const steps = spatial.map((dimension) => scale(cosinesOf(dimension), dimension.step));
  return fromColumns(steps, applyToPoint(frameOf(spatial), starts));
}

/** The world position of a voxel's centre, from its indices along `spatialDimensions`. */
export function voxelToWorld(grid: Grid, index: Vec3): Vec3 {
  const spatial = spatialDimensions(grid);
  return applyToPoint(
    frameOf(spatial),
    vec3((axis) => coordinateAt(spatial[axis], index[axis])),
  );
}

/** The inverse of `voxelToWorld`: fractional indices, which may lie outside the grid. */
export function worldToVoxel(grid: Grid, world: Vec3): Vec3 {
  const spatial = spatialDimensions(grid);
  const coordinates = applyToPoint(invert(frameOf(spatial)), world);
  return vec3((axis) => indexAt(spatial[axis], coordinates[axis]));
}

/** The voxel whose centre is nearest along each dimension, or undefined outside the grid. */
export function nearestVoxel(grid: Grid, world: Vec3): Vec3 | undefined {
  const position = worldToVoxel(grid, world);
  const index = vec3((axis) => Math.floor(position[axis] + 0.5));
  const isInside = spatialDimensions(grid).every(({ size }, i) => index[i] >= 0 && index[i] < size);
  return isInside ? index : undefined;
}

// biome-ignore format: a table
const AXIS_ORDERS = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/** Gives each of three directions a world axis of its own, as close to it as can be. */
export function nearestAxes(directions: readonly Vec3[]): number[] {
  const closeness = (order: number[]) =>
    order.reduce((sum, axis, i) => sum + Math.abs(normalise(directions[i])[axis]), 0);
  return AXIS_ORDERS.reduce((best, order) => (closeness(order) > closeness(best) ? order : best));
}

/**
 * The inverse of `affineOf`, for an invertible affine. Each dimension is named for its nearest
 * world axis and its cosines point along that axis, so a flipped one has a negative step.
 */
export function dimensionsFromAffine(affine: Affine, sizes: Vec3): Dimension[] {
  const steps = linearColumns(affine);
  const axes = nearestAxes(steps);
  const signs = steps.map((step, i) => (step[axes[i]] < 0 ? -1 : 1));
  // Adding 0 turns -0 into 0, which reads better in a header.
  const cosines = steps.map((step, i) => vec3((axis) => signs[i] * normalise(step)[axis] + 0));
  const starts = applyToPoint(invert(fromColumns(cosines)), column(affine, 3));
  return steps.map((step, i) => ({
    name: SPATIAL_NAMES[axes[i]],
    size: sizes[i],
    start: starts[i] + 0,
    step: signs[i] * norm(step),
    cosines: cosines[i],
  }));
}

/** Whether coordinates lie within `tolerance` of a step from a straight, even progression. */
export function isEvenlySpaced(coordinates: readonly number[], tolerance = 1e-3): boolean {
  const step = meanStep(coordinates);
  return coordinates.every(
    (coordinate, i) =>
      Math.abs(coordinate - coordinates[0] - i * step) <= tolerance * Math.abs(step),
  );
}

export function meanStep(coordinates: readonly number[]): number {
  const last = coordinates.length - 1;
  return last > 0 ? (coordinates[last] - coordinates[0]) / last : 0;
}
