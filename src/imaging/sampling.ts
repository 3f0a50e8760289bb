import { badParameter } from '../data/errors.ts';
import { affineOf, cosinesOf, frameOf, SPATIAL_NAMES } from '../data/geometry.ts';
import type { Dimension } from '../data/volume.ts';
import { applyToPoint, column, invert, isInvertible, linearColumns } from '../numeric/affine.ts';
import { add, norm, normalise, scale, subtract, type Vec3, vec3 } from '../numeric/vector.ts';

// A sampling is the three spatial dimensions of a grid, slowest first.

/** Along x, y and z; null leaves that axis as it is. */
type PerAxis = readonly (number | null)[];

export interface SamplingChanges {
  /** Steps of 1, starts of 0, and the world's own axes. */
  readonly standardSampling?: boolean;
  /** Steps of this length, and as many as cover the same field of view. */
  readonly voxelSize?: number;
  readonly size?: PerAxis;
  readonly step?: PerAxis;
  readonly start?: PerAxis;
  /** Nine numbers: the direction of x, then of y, then of z. */
  readonly cosines?: PerAxis;
  /** The world position of the first voxel. */
  readonly origin?: Vec3;
}

function withOrigin(sampling: readonly Dimension[], origin: Vec3): Dimension[] {
  const starts = applyToPoint(invert(frameOf(sampling)), origin);
  return sampling.map((dimension, i) => ({ ...dimension, start: starts[i], offsets: undefined }));
}

/** The sampling carried along by a transform, as judged from the first voxel and its neighbours. */
export function transformSampling(
  sampling: readonly Dimension[],
  transform: (points: Float64Array) => void,
): Dimension[] {
  const affine = affineOf({ dimensions: sampling });
  const first = column(affine, 3);
  const points = Float64Array.from(
    [first, ...linearColumns(affine).map((step) => add(first, step))].flat(),
  );
  transform(points);
  const [origin, ...neighbours] = [0, 3, 6, 9].map((at) => vec3((axis) => points[at + axis]));
  const turned = sampling.map((dimension, i) => {
    const step = subtract(neighbours[i], origin);
    const sign = step[SPATIAL_NAMES.indexOf(dimension.name)] < 0 ? -1 : 1;
    return { ...dimension, step: sign * norm(step), cosines: scale(normalise(step), sign) };
  });
  if (!isInvertible(frameOf(turned)))
    throw badParameter('transformation', 'The transform flattens the sampling.');
  return withOrigin(turned, origin);
}

function withVoxelSize(dimension: Dimension, voxelSize: number): Dimension {
  const { start, size } = dimension;
  const step = (Math.sign(dimension.step) * voxelSize) / norm(cosinesOf(dimension));
  const count = Math.max(1, Math.ceil((size * dimension.step) / step - 1e-6));
  const middle = start + ((size - 1) * dimension.step) / 2;
  return {
    ...dimension,
    size: count,
    step,
    start: middle - ((count - 1) * step) / 2,
    offsets: undefined,
    widths: undefined,
  };
}

function changeDimension(original: Dimension, changes: SamplingChanges): Dimension {
  const standard = changes.standardSampling
    ? { ...original, step: 1, start: 0, cosines: undefined, offsets: undefined }
    : original;
  const dimension = changes.voxelSize ? withVoxelSize(standard, changes.voxelSize) : standard;
  const axis = SPATIAL_NAMES.indexOf(dimension.name);
  const [size, step, start] = [changes.size, changes.step, changes.start].map(
    (values) => values?.[axis] ?? undefined,
  );
  const direction = vec3((i) => changes.cosines?.[3 * axis + i] ?? Number.NaN);
  return {
    ...dimension,
    size: size ?? dimension.size,
    step: step ?? dimension.step,
    start: start ?? dimension.start,
    ...(!direction.some(Number.isNaN) && { cosines: normalise(direction) }),
    ...((size ?? step ?? start) !== undefined && { offsets: undefined, widths: undefined }),
  };
}

export function changeSampling(
  sampling: readonly Dimension[],
  changes: SamplingChanges,
): Dimension[] {
  const changed = sampling.map((dimension) => changeDimension(dimension, changes));
  if (!isInvertible(frameOf(changed)))
    throw badParameter('cosines', 'The three directions must not lie in one plane.');
  return changes.origin ? withOrigin(changed, changes.origin) : changed;
}
