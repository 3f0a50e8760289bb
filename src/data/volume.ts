import { product, type Range } from '../numeric/scalars.ts';
import type { Vec3 } from '../numeric/vector.ts';
import { badParameter } from './errors.ts';
import { suggestion } from './nearest-word.ts';
import type { VoxelArray, VoxelType } from './voxel-types.ts';

export type AttributeValue = string | number | readonly number[] | Uint8Array;
export type Attributes = Readonly<Record<string, AttributeValue>>;
/** Attributes by group, such as `patient` or `acquisition`. The file's own group is named ''. */
export type AttributeGroups = Readonly<Record<string, Attributes>>;

export interface Dimension {
  /** `xspace`, `yspace` and `zspace` are spatial; `time`, `vector_dimension` and others are not. */
  readonly name: string;
  readonly size: number;
  /** The coordinate of the first voxel's centre, measured along `cosines`. */
  readonly start: number;
  readonly step: number;
  /** The world (RAS) direction of a spatial dimension; by default the axis that it is named for. */
  readonly cosines?: Vec3;
  /** Every sample's coordinate, where they are unevenly spaced. It overrides start and step. */
  readonly offsets?: readonly number[];
  /** Every sample's extent, such as the duration of a PET frame. */
  readonly widths?: readonly number[];
  /** Whatever else the header says, such as `units` and `spacetype`. */
  readonly attributes?: Attributes;
}

/** Real value = stored value x slope + intercept. Only integer voxels are scaled. */
export interface Scaling {
  /** How many of the slowest dimensions the pair varies over: 0 is one pair for the volume. */
  readonly rank: number;
  readonly slopes: Float64Array;
  readonly intercepts: Float64Array;
}

export interface Label {
  readonly value: number;
  readonly name: string;
}

export interface VolumeHeader {
  /** Slowest first. */
  readonly dimensions: readonly Dimension[];
  /** Spatial dimensions of one voxel that were dropped. They keep a slice in its place. */
  readonly collapsed?: readonly Dimension[];
  readonly type: VoxelType;
  /** Absent when the stored values are the real ones. */
  readonly scaling?: Scaling;
  /** Stored integers outside this range are missing. A missing float is NaN. */
  readonly validRange?: Range;
  readonly attributes: AttributeGroups;
  /** One line per command, oldest first. */
  readonly history: readonly string[];
  readonly labels?: readonly Label[];
}

export interface Voxels {
  /** Row-major, in the stored type. For complex data, the real part. */
  readonly voxels: VoxelArray;
  /** The imaginary part of complex data, stored and scaled like the real part. */
  readonly imaginary?: VoxelArray;
}

/** An image of any format, in MINC's terms. Plain data, never changed once made. */
export interface Volume extends VolumeHeader, Voxels {
  readonly kind: 'volume';
}

/** Anything that has dimensions: a volume, a header, or a sampling of space. */
export type Grid = Pick<VolumeHeader, 'dimensions' | 'collapsed'>;

export const VECTOR_DIMENSION = 'vector_dimension';

export function shapeOf({ dimensions }: Grid): number[] {
  return dimensions.map(({ size }) => size);
}

export function dimensionNames({ dimensions }: Grid): string[] {
  return dimensions.map(({ name }) => name);
}

/** Refuses a name that is not one of the grid's dimensions, blaming the parameter `field`. */
export function requireDimensions(grid: Grid, names: readonly string[], field: string): void {
  const own = dimensionNames(grid);
  const unknown = names.find((name) => !own.includes(name));
  if (unknown)
    throw badParameter(
      field,
      `There is no dimension ${unknown}; the volume has ${own.join(', ')}.${suggestion(unknown, own)}`,
    );
}

export function voxelCount(grid: Grid): number {
  return product(shapeOf(grid));
}

export function headerOf(volume: Volume): VolumeHeader {
  const { kind: _kind, voxels: _voxels, imaginary: _imaginary, ...header } = volume;
  return header;
}

/** How many dimensions are slower than a slice: the two fastest, and a vector within them. */
export function sliceRank({ dimensions }: Grid): number {
  const withinSlice = dimensions.at(-1)?.name === VECTOR_DIMENSION ? 3 : 2;
  return Math.max(0, dimensions.length - withinSlice);
}

/** One slope and intercept for a whole volume. */
export function uniformScaling(slope: number, intercept: number): Scaling | undefined {
  if (slope === 1 && intercept === 0) return undefined;
  return { rank: 0, slopes: Float64Array.of(slope), intercepts: Float64Array.of(intercept) };
}

/** Whether every slice has the same slope and intercept. */
export function isUniformlyScaled({ scaling }: VolumeHeader): boolean {
  const isConstant = (values: Float64Array) => values.every((value) => value === values[0]);
  return !scaling || (isConstant(scaling.slopes) && isConstant(scaling.intercepts));
}
