import { badParameter } from '../../data/errors.ts';
import { halve } from '../../data/halve.ts';
import { realValues } from '../../data/real-values.ts';
import { storeValues } from '../../data/store.ts';
import { dimensionNames, shapeOf, type Volume } from '../../data/volume.ts';
import { bytesPerVoxel, isFloat, typeRange } from '../../data/voxel-types.ts';
import { clamp } from '../../numeric/scalars.ts';
import type { Hdf5Attributes } from '../hdf5/write/attributes.ts';
import { type Hdf5Dataset, type Hdf5Group, writeHdf5 } from '../hdf5/write/write.ts';
import { joinComplex } from '../raw-array.ts';
import type { MincVariable } from './variables.ts';
import {
  describeAsMinc,
  type MincDescription,
  type MincOptions,
  validRangeOf,
  voxelsFor,
} from './write-header.ts';

export interface Minc2Options extends MincOptions {
  /** Deflate the voxels. Default: true. */
  readonly compress?: boolean;
  /** The shape of a chunk. Default: whole slices, about 1 MB at a time. */
  readonly chunks?: readonly number[];
  /** How many resolutions to store, each half the one before. Default: 1, the full one alone. */
  readonly resolutions?: number;
}

/** HDF5 readers cache 1 MiB of chunks by default; a larger one would be inflated for every slice. */
const CHUNK_BYTES = 1e6;
const MOST_RESOLUTIONS = 16;

function defaultChunks(volume: Volume): number[] {
  let room = CHUNK_BYTES / bytesPerVoxel(volume.type) / (volume.imaginary ? 2 : 1);
  const fastestFirst = shapeOf(volume)
    .reverse()
    .map((size) => {
      const pieces = Math.ceil(size / clamp(Math.floor(room), 1, size));
      room /= size;
      return Math.ceil(size / pieces);
    });
  return fastestFirst.reverse();
}

function storageOf(
  volume: Volume,
  { compress = true, chunks }: Minc2Options,
): Hdf5Dataset['storage'] {
  if (!chunks) return compress ? { chunks: defaultChunks(volume), deflate: true } : undefined;
  const shape = shapeOf(volume);
  if (
    chunks.length !== shape.length ||
    !chunks.every((size) => Number.isInteger(size) && size > 0)
  ) {
    throw badParameter(
      'chunks',
      `A chunk needs a whole, positive size for each of ${dimensionNames(volume).join(', ')}.`,
    );
  }
  return { chunks: chunks.map((size, axis) => Math.min(size, shape[axis])), deflate: compress };
}

function datasetOf(
  variable: MincVariable,
  volume: Volume,
  extra: Hdf5Attributes = {},
): Hdf5Dataset {
  const { dimensions, attributes, values } = variable;
  const shape = dimensions.map((name) => shapeOf(volume)[dimensionNames(volume).indexOf(name)]);
  const dimorder = dimensions.length > 0 && { dimorder: dimensions.join(',') };
  return {
    shape,
    values: Float64Array.from(values),
    attributes: { ...attributes, ...dimorder, ...extra },
  };
}

/** Groups named like `a/b` nest. The rest are scalar datasets, which is what minc-tools expect. */
function infoGroup(variables: readonly MincVariable[], volume: Volume): Hdf5Group {
  const names = new Set(variables.map(({ name }) => name.split('/')[0]));
  const members = [...names].map((name) => {
    const own = variables.find((variable) => variable.name === name);
    const nested = variables
      .filter((variable) => variable.name.startsWith(`${name}/`))
      .map((variable) => ({ ...variable, name: variable.name.slice(name.length + 1) }));
    const isLeaf = own && nested.length === 0;
    return [
      name,
      isLeaf
        ? datasetOf(own, volume)
        : { ...infoGroup(nested, volume), attributes: own?.attributes },
    ];
  });
  return { members: Object.fromEntries(members) };
}

function imageGroup(
  volume: Volume,
  { image, imageRange }: MincDescription,
  options: Minc2Options,
): Hdf5Group {
  const dataset: Hdf5Dataset = {
    attributes: { ...image, dimorder: dimensionNames(volume).join(',') },
    shape: shapeOf(volume),
    values: joinComplex({ ...volume, voxels: voxelsFor(volume, options) }),
    complex: volume.imaginary !== undefined,
    storage: storageOf(volume, options),
  };
  const ranges = imageRange.map((variable) => [variable.name, datasetOf(variable, volume)]);
  return { members: { image: dataset, ...Object.fromEntries(ranges) } };
}

/** Levels are stored like the full image, whose valid range readers apply to them all. */
function coarserLevels(
  volume: Volume,
  { resolutions = 1, compress }: Minc2Options,
): Record<number, Hdf5Group> {
  if (!Number.isInteger(resolutions) || resolutions < 1 || resolutions > MOST_RESOLUTIONS) {
    throw badParameter(
      'resolutions',
      `A file has from 1 to ${MOST_RESOLUTIONS} resolutions, not ${resolutions}.`,
    );
  }
  if (resolutions === 1) return {};
  if (volume.imaginary || volume.labels)
    throw badParameter('resolutions', 'Named labels and complex voxels have no lower resolutions.');
  const storage = { type: volume.type, validRange: validRangeOf(volume), bySlice: true };
  const levels: Record<number, Hdf5Group> = {};
  for (let level = 1, means = halve(volume); level < resolutions; level++, means = halve(means)) {
    const stored = { ...means, ...storeValues(realValues(means), means, storage, () => {}) };
    levels[level] = imageGroup(stored, describeAsMinc(stored), { compress });
  }
  return levels;
}

/** The means of lower resolutions fall between the stored integers, so they get all the type's levels. */
function withRoomForMeans(volume: Volume): Volume {
  if (isFloat(volume.type) || volume.validRange) return volume;
  return { ...volume, validRange: typeRange(volume.type) };
}

export function writeMinc2(given: Volume, options: Minc2Options = {}): Promise<Uint8Array[]> {
  const volume = (options.resolutions ?? 1) > 1 ? withRoomForMeans(given) : given;
  const description = describeAsMinc(volume);
  const dimensions = description.dimensions.map((variable, axis) => {
    const length = Uint32Array.of(volume.dimensions.at(axis)?.size ?? 1);
    return [variable.name, datasetOf(variable, volume, { length })];
  });
  const minc: Hdf5Group = {
    attributes: { ...description.attributes, ...(volume.imaginary && { class: 'complex' }) },
    members: {
      dimensions: { members: Object.fromEntries(dimensions) },
      info: infoGroup(description.info, volume),
      image: {
        members: { 0: imageGroup(volume, description, options), ...coarserLevels(volume, options) },
      },
    },
  };
  return writeHdf5({ members: { 'minc-2.0': minc } });
}
