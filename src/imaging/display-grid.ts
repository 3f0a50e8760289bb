import { evenDimension } from '../data/even-slices.ts';
import { affineOf, nearestAxes, spatialDimensions } from '../data/geometry.ts';
import type { Grid } from '../data/volume.ts';
import { type Affine, applyToPoint, fromColumns, linearColumns } from '../numeric/affine.ts';
import { product } from '../numeric/scalars.ts';
import { dot, normalise, scale, type Vec3, vec3 } from '../numeric/vector.ts';

/** The even grid on which a volume is drawn. Its indices run right, forwards and up; the first is fastest. */
export interface DisplayGrid {
  readonly sizes: Vec3;
  /** From indices to world mm. */
  readonly affine: Affine;
  /** Above 1, the volume is too large to draw whole, and only every so many voxels are drawn. */
  readonly coarsening: number;
}

/** What graphics cards can be relied on to hold. */
const MOST_VOXELS = 2 ** 26;
const LONGEST_SIDE = 2048;

/** The three spatial dimensions, each made even. */
export function evenGridOf(grid: Grid): Grid {
  return {
    dimensions: spatialDimensions(grid).map((dimension) =>
      dimension.offsets ? evenDimension(dimension, dimension.offsets) : dimension,
    ),
  };
}

/** Has the volume's own voxel centres, so that nothing is interpolated to draw it. `longestSide` is the card's own limit. */
export function displayGridOf(grid: Grid, longestSide = LONGEST_SIDE): DisplayGrid {
  const even = evenGridOf(grid);
  const steps = linearColumns(affineOf(even));
  const axes = nearestAxes(steps);
  const signs = steps.map((step, i) => (step[axes[i]] < 0 ? -1 : 1));
  const corner = vec3((i) => (signs[i] < 0 ? even.dimensions[i].size - 1 : 0));
  const order = vec3((axis) => axes.indexOf(axis));
  const sizesAt = (every: number) =>
    vec3((axis) => Math.ceil(even.dimensions[order[axis]].size / every));
  const fits = (sizes: Vec3) =>
    product(sizes) <= MOST_VOXELS && Math.max(...sizes) <= Math.min(longestSide, LONGEST_SIDE);
  let coarsening = 1;
  while (!fits(sizesAt(coarsening))) coarsening++;
  const columns = order.map((i) => scale(steps[i], signs[i] * coarsening));
  const affine = fromColumns(columns, applyToPoint(affineOf(even), corner));
  return { sizes: sizesAt(coarsening), affine, coarsening };
}

const DEGREES = 180 / Math.PI;

/** In degrees: how far the grid's axes are from the world's, and from right angles to each other. */
export function anglesOf({ affine, sizes }: DisplayGrid): { obliquity: number; shear: number } {
  const axes = linearColumns(affine).map(normalise);
  const leans = axes.map((axis, i) => {
    const next = (i + 1) % 3;
    // Nothing lies along the thickness of a flat image, so it cannot lean.
    return sizes[i] > 1 && sizes[next] > 1 ? Math.abs(dot(axis, axes[next])) : 0;
  });
  return {
    obliquity: DEGREES * Math.acos(Math.min(1, ...axes.map((axis, i) => axis[i]))),
    shear: DEGREES * Math.asin(Math.min(1, Math.max(...leans))),
  };
}
