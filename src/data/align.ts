import { distance, dot, norm, scale, vec3 } from '../numeric/vector.ts';
import { describeGrid } from './describe-grid.ts';
import { SulcusError } from './errors.ts';
import { coordinateAt, cosinesOf, isSpatial, spatialDimensions, voxelToWorld } from './geometry.ts';
import { sliceDimension, sliceVolume } from './hyperslab.ts';
import { reorder } from './reorder.ts';
import {
  type Dimension,
  dimensionNames,
  type Grid,
  VECTOR_DIMENSION,
  type Volume,
} from './volume.ts';

/** How far apart, in voxels, two grids may lie: well above float32 headers' rounding. */
const TOLERANCE = 1e-3;

function namesake({ dimensions }: Grid, { name }: Dimension): Dimension | undefined {
  return dimensions.find((dimension) => dimension.name === name);
}

/** A dimension of one sample counts as absent. */
function hasSameSizes(a: Grid, b: Grid): boolean {
  const fits = (from: Grid, to: Grid) =>
    from.dimensions.every((d) => d.size === (namesake(to, d)?.size ?? 1));
  return fits(a, b) && fits(b, a);
}

function byName(grid: Grid): Grid {
  return { dimensions: spatialDimensions(grid).sort((a, b) => a.name.localeCompare(b.name)) };
}

/** Compares the far corner and each voxel along the three edges from the first one. */
function hasSamePositions(first: Grid, second: Grid): boolean {
  // Two slices from different places can be combined, if neither has the dimension between them.
  const placed = ({ dimensions, collapsed }: Grid, other: Grid) =>
    byName({ dimensions, collapsed: collapsed?.filter((own) => namesake(other, own)) });
  const [a, b] = [placed(first, second), placed(second, first)];
  const voxelSize = Math.min(...a.dimensions.map((d) => Math.abs(d.step) * norm(cosinesOf(d))));
  const edges = a.dimensions.flatMap(({ size, offsets }, axis) => {
    const isUneven = offsets || b.dimensions[axis].offsets;
    const indices = isUneven ? Array.from({ length: size }, (_, i) => i) : [0, size - 1];
    return indices.map((index) => vec3((other) => (other === axis ? index : 0)));
  });
  return [...edges, vec3((axis) => a.dimensions[axis].size - 1)].every(
    (index) => distance(voxelToWorld(a, index), voxelToWorld(b, index)) <= TOLERANCE * voxelSize,
  );
}

function hasSameFrames(a: Grid, b: Grid): boolean {
  return a.dimensions.every((own) => {
    const other = namesake(b, own);
    if (!other || isSpatial(own) || own.name === VECTOR_DIMENSION || own.size === 1) return true;
    const gaps = Array.from(
      { length: own.size },
      (_, i) => coordinateAt(own, i) - coordinateAt(other, i),
    );
    return gaps.every((gap) => Math.abs(gap) <= TOLERANCE * Math.abs(own.step));
  });
}

/** Whether two grids sample the same points, whatever the order of their dimensions. */
export function isSameGrid(a: Grid, b: Grid): boolean {
  return hasSameSizes(a, b) && hasSamePositions(a, b) && hasSameFrames(a, b);
}

/** The hyperslab that makes each spatial dimension run the way that the target's does. */
function flipsTowards(grid: Grid, target: Grid) {
  const direction = (dimension: Dimension) => scale(cosinesOf(dimension), dimension.step);
  const count = grid.dimensions.map((own) => {
    const other = namesake(target, own);
    return other && isSpatial(own) && dot(direction(own), direction(other)) < 0
      ? -own.size
      : own.size;
  });
  return { count, start: count.map((size) => (size < 0 ? -size - 1 : 0)) };
}

/** Whether `alignTo` would accept it: the same points, perhaps in another order or direction. */
export function canAlign(grid: Grid, target: Grid): boolean {
  const { start, count } = flipsTowards(grid, target);
  const dimensions = grid.dimensions.map((dimension, axis) =>
    sliceDimension(dimension, start[axis], count[axis]),
  );
  return isSameGrid({ ...grid, dimensions }, target);
}

export interface Named<T> {
  readonly name: string;
  readonly data: T;
}

function hasSameOuter(...grids: Grid[]): boolean {
  const [a, b] = grids.map(({ dimensions }) => ({
    dimensions: dimensions.filter((dimension) => !isSpatial(dimension)),
  }));
  return hasSameSizes(a, b) && hasSameFrames(a, b);
}

function gridMismatch(first: Named<Grid>, second: Named<Grid>): SulcusError {
  const both = [first, second].map(({ name, data }) => `${name}\n${describeGrid(data, '  ')}`);
  const advice = hasSameOuter(first.data, second.data)
    ? 'Resample one like the other first.'
    : 'Their frames differ: pick matching ones with mincreshape.';
  return new SulcusError(
    'grid-mismatch',
    `${first.name} and ${second.name} are on different grids. ${advice}\n${both.join('\n')}`,
    undefined,
    canAlign(byName(first.data), byName(second.data)) ? undefined : [first.name, second.name],
  );
}

function inOrderOf(volume: Volume, target: Grid): Volume {
  const rank = (name: string) => dimensionNames(target).indexOf(name);
  return reorder(
    volume,
    dimensionNames(volume).sort((a, b) => rank(a) - rank(b)),
  );
}

/** The volume with its voxels laid out as the target's are. Refuses any other grid. */
export function alignTo(input: Named<Volume>, target: Named<Grid>): Volume {
  const volume = input.data;
  if (!canAlign(volume, target.data)) throw gridMismatch(target, input);
  const flips = flipsTowards(volume, target.data);
  const flipped = flips.count.some((count) => count < 0) ? sliceVolume(volume, flips) : volume;
  return inOrderOf(flipped, target.data);
}

/** Like `alignTo`, but pairs voxels by their indices, wherever they lie in the world. */
export function alignIndicesTo(input: Named<Volume>, target: Named<Grid>): Volume {
  if (!hasSameSizes(input.data, target.data)) throw gridMismatch(target, input);
  return inOrderOf(input.data, target.data);
}
