import { SulcusError } from '../../data/errors.ts';
import { coarsened } from '../../data/halve.ts';
import { checkLimit } from '../../data/limits.ts';
import type { Note } from '../../data/notes.ts';
import {
  type Attributes,
  type Dimension,
  VECTOR_DIMENSION,
  type VolumeHeader,
} from '../../data/volume.ts';
import { viewAs } from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import { damaged } from '../byte-source.ts';
import { openHdf5 } from '../hdf5/open.ts';
import { type DatasetNode, type Hdf5Node, nodeAt } from '../hdf5/tree.ts';
import type { OpenVolume, StoredVolume } from '../volume-format.ts';
import { voxelReaderOf } from './minc2-voxels.ts';
import { markMissingFloats, readMincHeader } from './read-header.ts';
import type { MincVariable } from './variables.ts';

interface Minc2File {
  readonly name: string;
  readonly root: Hdf5Node;
  /** The image at each resolution, the full one first. */
  readonly images: readonly DatasetNode[];
  /** The names of their dimensions. */
  readonly order: readonly string[];
}

function dimorderOf({ dimorder }: Attributes): string[] {
  return typeof dimorder === 'string' ? dimorder.split(',').map((name) => name.trim()) : [];
}

/** A dataset's rank is trusted over its `dimorder`, which may be missing or list too many. */
async function readVariable(
  file: Minc2File,
  name: string,
  dataset: DatasetNode,
): Promise<MincVariable> {
  const { attributes, shape, type } = dataset;
  const listed = dimorderOf(attributes);
  const dimensions = (listed.length >= shape.length ? listed : file.order).slice(0, shape.length);
  const hasMeaning =
    shape.length > 0 ? product(shape) > 0 : name === 'image-min' || name === 'image-max';
  if (!hasMeaning || !type.number) return { name, dimensions, attributes, values: [] };
  checkLimit('bytes', product(shape) * type.size, `${name} of ${file.name}`);
  const bytes = await dataset.read({ start: shape.map(() => 0), count: shape });
  return { name, dimensions, attributes, values: viewAs(type.number, bytes) };
}

/** Nested groups are named by their path, as in `acquisition/coil`. */
async function* variablesIn(
  file: Minc2File,
  group: Hdf5Node | undefined,
  prefix = '',
): AsyncGenerator<MincVariable> {
  for (const [key, child] of group && 'members' in group ? group.members : []) {
    const name = prefix + key;
    if ('members' in child) {
      yield { name, dimensions: [], attributes: child.attributes, values: [] };
      yield* variablesIn(file, child, `${name}/`);
    } else if (name !== 'image') yield await readVariable(file, name, child);
  }
}

/** Lower resolutions have ranges of their own, and no other header. */
async function readHeader(file: Minc2File, level: number, note: Note): Promise<VolumeHeader> {
  const { name: fileName, root, images, order } = file;
  const variables = new Map<string, MincVariable>();
  for (const path of ['info', 'dimensions', `image/${level}`]) {
    for await (const variable of variablesIn(file, nodeAt(root, path)))
      variables.set(variable.name, variable);
  }
  const image = {
    dimensions: order.map((name, axis) => ({ name, size: images[level].shape[axis] })),
    type: voxelReaderOf(images[level], fileName).type,
    labels: images[level].type.labels,
    attributes: images[0].attributes,
  };
  return readMincHeader({ fileName, attributes: root.attributes, image, variables }, note);
}

/** Each level halves the one before, by the means of blocks. */
function atLevel(full: Dimension, size: number, level: number): Dimension {
  return size === full.size
    ? full
    : coarsened(full, size, 2 ** Math.min(level, Math.floor(Math.log2(full.size))));
}

function fieldDimension(names: readonly string[]): Dimension {
  return {
    name: VECTOR_DIMENSION,
    size: names.length,
    start: 0,
    step: 1,
    attributes: { field_names: names.join() },
  };
}

async function openLevel(
  file: Minc2File,
  full: VolumeHeader,
  level: number,
): Promise<StoredVolume> {
  const image = file.images[level];
  const { fieldNames, read } = voxelReaderOf(image, file.name);
  const own = level === 0 ? full : await readHeader(file, level, () => {});
  const dimensions = full.dimensions.map((dimension, axis) =>
    atLevel(dimension, image.shape[axis], level),
  );
  return {
    format: 'MINC2',
    header: {
      ...own,
      dimensions: fieldNames ? [...dimensions, fieldDimension(fieldNames)] : dimensions,
    },
    layout: {
      chunks: image.chunks,
      compressed: image.compressed,
      resolutions: file.images.map(({ shape }) => shape),
    },
    read: async (slab) => markMissingFloats(await read(slab), own),
    openResolution: (other) => openLevel(file, full, other),
  };
}

function imagesIn(root: Hdf5Node): DatasetNode[] {
  const images: DatasetNode[] = [];
  for (;;) {
    const image = nodeAt(root, `image/${images.length}/image`);
    if (!image || 'members' in image || image.shape.length !== (images[0] ?? image).shape.length)
      return images;
    images.push(image);
  }
}

export const openMinc2: OpenVolume = async (source, { note }) => {
  const { name } = source;
  const root = nodeAt(await openHdf5(source), 'minc-2.0');
  if (!root)
    throw new SulcusError(
      'format-unknown',
      `${name} is HDF5 but not MINC: it has no /minc-2.0 group.`,
    );
  const images = imagesIn(root);
  if (images.length === 0) throw damaged(name, 'it has no image');
  const rank = images[0].shape.length;
  const order = dimorderOf(images[0].attributes).slice(0, rank);
  if (order.length < rank)
    throw damaged(name, "its image's dimorder does not name every dimension");
  const file = { name, root, images, order };
  return openLevel(file, await readHeader(file, 0, note), 0);
};
