import {
  type Hyperslab,
  slabAttributes,
  slabView,
  sliceDimension,
  sliceVolume,
} from '../data/hyperslab.ts';
import { checkLimit } from '../data/limits.ts';
import { asFloat } from '../data/real-values.ts';
import { missingMarker } from '../data/store.ts';
import { type Scaling, shapeOf, type Volume } from '../data/volume.ts';
import { allocate, isFloat, typeRange } from '../data/voxel-types.ts';
import { product } from '../numeric/scalars.ts';
import { copyView } from '../numeric/strides.ts';

/** The part of a slab that lies within the volume: where it is in the volume, and in the slab. */
function overlap(shape: readonly number[], { start, count }: Hyperslab) {
  const spans = shape.map((size, axis) => {
    const direction = Math.sign(count[axis]);
    const skipped = Math.max(0, direction > 0 ? -start[axis] : start[axis] - (size - 1));
    const first = start[axis] + direction * skipped;
    const length = Math.min(
      Math.abs(count[axis]) - skipped,
      direction > 0 ? size - first : first + 1,
    );
    return { first, direction, skipped, length: Math.max(0, length) };
  });
  return {
    source: {
      start: spans.map(({ first }) => first),
      count: spans.map(({ direction, length }) => direction * length),
    },
    target: {
      start: spans.map(({ skipped }) => skipped),
      count: spans.map(({ length }) => length),
    },
  };
}

/** The stored integer that means `fill` under a slice's scaling, if there is exactly one. */
function storedFill(
  { type, validRange = typeRange(type) }: Volume,
  fill: number,
  slope: number,
  intercept: number,
): number {
  if (Number.isNaN(fill)) return missingMarker(type, validRange) ?? Number.NaN;
  const stored = fill === intercept && slope === 0 ? validRange[0] : (fill - intercept) / slope;
  const isExact =
    Math.abs(stored - Math.round(stored)) < 1e-9 &&
    stored > validRange[0] - 0.5 &&
    stored < validRange[1] + 0.5;
  return isExact ? Math.round(stored) : Number.NaN;
}

/**
 * A hyperslab that may reach beyond the volume, where it holds `fill`. Stored integers are kept if
 * each slice can say `fill` exactly; otherwise the result is float64.
 */
export function paddedSlab(volume: Volume, slab: Hyperslab, fill: number): Volume {
  const [shape, sizes] = [shapeOf(volume), slab.count.map(Math.abs)];
  const { source, target } = overlap(shape, slab);
  if (target.count.every((count, axis) => count === sizes[axis])) return sliceVolume(volume, slab);
  checkLimit('voxels', product(sizes), 'The padded volume');
  const paste = (from: Volume['voxels'], to: Volume['voxels'], rank = shape.length) => {
    if (!target.count.includes(0))
      copyView(
        from,
        slabView(shape.slice(0, rank), source),
        to,
        slabView(sizes.slice(0, rank), target),
      );
  };

  const {
    rank = 0,
    slopes = Float64Array.of(1),
    intercepts = Float64Array.of(0),
  } = volume.scaling ?? {};
  const slices = product(sizes.slice(0, rank));
  // A slice that is all padding is scaled to be constant.
  const scaling: Scaling = {
    rank,
    slopes: new Float64Array(slices),
    intercepts: new Float64Array(slices).fill(fill || 0),
  };
  paste(slopes, scaling.slopes, rank);
  paste(intercepts, scaling.intercepts, rank);
  const fills = scaling.slopes.map((slope, i) =>
    isFloat(volume.type) ? fill : storedFill(volume, fill, slope, scaling.intercepts[i]),
  );
  if (!isFloat(volume.type) && fills.some(Number.isNaN))
    return paddedSlab(asFloat(volume, 'float64'), slab, fill);

  const voxels = allocate(volume.type, product(sizes));
  fills.forEach(
    (stored, i) =>
      void voxels.fill(stored, (i * voxels.length) / slices, ((i + 1) * voxels.length) / slices),
  );
  paste(volume.voxels, voxels);
  const dimensions = volume.dimensions.map((dimension, axis) =>
    sliceDimension(dimension, slab.start[axis], slab.count[axis]),
  );
  const isScaled =
    !isFloat(volume.type) && (volume.scaling !== undefined || target.count.includes(0));
  return {
    ...volume,
    dimensions,
    attributes: slabAttributes(volume, slab),
    voxels,
    imaginary: undefined,
    scaling: isScaled ? scaling : undefined,
  };
}
