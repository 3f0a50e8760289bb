import { coordinateAt, isSpatial, spatialDimensions } from '../data/geometry.ts';
import { gather } from '../data/hyperslab.ts';
import { checkLimit } from '../data/limits.ts';
import { type Dimension, type Grid, shapeOf, type Volume, voxelCount } from '../data/volume.ts';
import { allocate, bytesPerVoxel } from '../data/voxel-types.ts';
import { product } from '../numeric/scalars.ts';
import { offsetOf, stridesOf, type View } from '../numeric/strides.ts';
import type { StoredVolume } from './volume-format.ts';

/** In voxels: the most in a frame of the copy, in all of it, and in one read from the file. */
const REDUCED_BUDGET = { frame: 2 ** 23, all: 2 ** 26, piece: 2 ** 25 };
type Budget = typeof REDUCED_BUDGET;

/** Which voxels are kept along a dimension: the middle one of each `every`, in space. */
function keptAlong(dimension: Dimension, factor: number) {
  const every = isSpatial(dimension) ? Math.min(factor, dimension.size) : 1;
  const first = Math.floor(every / 2);
  return { first, every, size: Math.ceil((dimension.size - first) / every) };
}

function thinned({ dimensions }: Grid, factor: number): Grid {
  const thin = (dimension: Dimension): Dimension => {
    const { first, every, size } = keptAlong(dimension, factor);
    if (every === 1) return dimension;
    const offsets = dimension.offsets?.filter((_, i) => i % every === first);
    const [start, step] = [coordinateAt(dimension, first), dimension.step * every];
    return { ...dimension, size, start, step, offsets, widths: undefined };
  };
  return { dimensions: dimensions.map(thin) };
}

function factorFor(grid: Grid, { frame, all }: Budget): number {
  for (let factor = 1; ; factor++) {
    const copy = thinned(grid, factor);
    const inFrame = voxelCount({ dimensions: spatialDimensions(copy) });
    if (inFrame === 1 || (inFrame <= frame && voxelCount(copy) <= all)) return factor;
  }
}

/** The kept elements of a row-major array. */
function keptView(shape: readonly number[], kept: readonly ReturnType<typeof keptAlong>[]): View {
  const strides = stridesOf(shape);
  return {
    offset: offsetOf(
      shape.map((_, axis) => kept[axis].first),
      strides,
    ),
    shape: shape.map((_, axis) => kept[axis].size),
    strides: strides.map((stride, axis) => stride * kept[axis].every),
  };
}

/** Reads piece by piece, and skips the slices between those that are kept. */
async function readThinned(
  stored: StoredVolume,
  factor: number,
  piece: number,
  progress?: (fraction: number) => void,
): Promise<Volume> {
  const { header, layout } = stored;
  const shape = shapeOf(header);
  const kept = header.dimensions.map((dimension) => keptAlong(dimension, factor));
  const sizes = kept.map(({ size }) => size);
  const strides = stridesOf(sizes);
  const split = stridesOf(shape).findIndex((stride) => stride <= piece);
  // A chunk is inflated whole, so all the slices in it are read at once.
  const thickness = Math.min(layout?.chunks?.[split] ?? 1, piece / stridesOf(shape)[split]);
  const slicesAtOnce = Math.ceil(thickness / kept[split].every);
  const voxels = allocate(header.type, product(sizes));
  for (let filled = 0; filled < voxels.length; ) {
    progress?.(filled / voxels.length);
    const index = sizes.map((size, axis) => Math.floor(filled / strides[axis]) % size);
    const slices = Math.min(slicesAtOnce, sizes[split] - index[split]);
    const within = kept.map((own, axis) =>
      axis > split ? own : { ...own, first: 0, size: axis === split ? slices : 1 },
    );
    const start = kept.map(({ first, every }, axis) =>
      axis > split ? 0 : first + every * index[axis],
    );
    const count = within.map(({ every, size }, axis) =>
      axis > split ? shape[axis] : (size - 1) * every + 1,
    );
    const part = gather((await stored.read({ start, count })).voxels, keptView(count, within));
    voxels.set(part, filled);
    filled += part.length;
  }
  const { scaling } = header;
  const scaled = keptView(shape.slice(0, scaling?.rank ?? 0), kept);
  return {
    kind: 'volume',
    ...header,
    ...thinned(header, factor),
    voxels,
    scaling: scaling && {
      ...scaling,
      slopes: gather(scaling.slopes, scaled),
      intercepts: gather(scaling.intercepts, scaled),
    },
  };
}

/**
 * A copy that is small enough to look at, in the same place in the world, with voxels `factor`
 * times as wide. It starts from a stored resolution if there is one; but those blend labels.
 */
export async function readReduced(
  stored: StoredVolume,
  name: string,
  {
    budget = REDUCED_BUDGET,
    progress,
  }: { budget?: Budget; progress?: (fraction: number) => void } = {},
): Promise<{ volume: Volume; factor: number }> {
  const levels = stored.header.labels ? 1 : (stored.layout?.resolutions.length ?? 1);
  const level = Math.min(levels - 1, Math.ceil(Math.log2(factorFor(stored.header, budget))));
  const source = (level > 0 && (await stored.openResolution?.(level))) || stored;
  const factor = factorFor(source.header, budget);
  checkLimit(
    'bytes',
    voxelCount(thinned(source.header, factor)) * bytesPerVoxel(source.header.type),
    name,
  );
  return {
    volume: await readThinned(source, factor, budget.piece, progress),
    factor: factor * 2 ** level,
  };
}
