import type { Dataset, Group } from 'h5wasm';
import { SulcusError } from '../../data/errors.ts';
import { coarsened } from '../../data/halve.ts';
import { gatherVoxels, type Hyperslab, slabView } from '../../data/hyperslab.ts';
import { checkLimit } from '../../data/limits.ts';
import type { Note } from '../../data/notes.ts';
import {
  type Attributes,
  type Dimension,
  VECTOR_DIMENSION,
  type Voxels,
} from '../../data/volume.ts';
import { product } from '../../numeric/scalars.ts';
import { damaged } from '../byte-source.ts';
import { type OpenHdf5, openHdf5, type WithHdf5 } from '../hdf5/library.ts';
import { numberTypeOf, readAttributes, readSlabBytes } from '../hdf5/read.ts';
import type { Layout, OpenVolume, StoredVolume } from '../volume-format.ts';
import { type Element, elementOf } from './minc2-voxels.ts';
import { markMissingFloats, readMincHeader } from './read-header.ts';
import type { MincVariable } from './variables.ts';

const ROOT = '/minc-2.0';
const DEFLATE_FILTER = 1;

function groupAt({ h5, file }: OpenHdf5, path: string): Group | undefined {
  let group: Group = file;
  for (const name of path.split('/').filter(Boolean)) {
    const child = group.keys().includes(name) ? group.get(name) : undefined;
    if (!(child instanceof h5.Group)) return undefined;
    group = child;
  }
  return group;
}

function imageAt(open: OpenHdf5, level: number): Dataset | undefined {
  const group = groupAt(open, `${ROOT}/image/${level}`);
  const image = group?.keys().includes('image') ? group.get('image') : undefined;
  return image instanceof open.h5.Dataset ? image : undefined;
}

function dimorderOf({ dimorder }: Attributes): string[] {
  return typeof dimorder === 'string' ? dimorder.split(',').map((name) => name.trim()) : [];
}

/** A dataset's rank is trusted over its `dimorder`, which may be missing or list too many. */
function readVariable(
  open: OpenHdf5,
  dataset: Dataset,
  name: string,
  imageOrder: string[],
): MincVariable {
  const attributes = readAttributes(open, dataset);
  const shape = dataset.shape ?? [0];
  const isImageRange = name === 'image-min' || name === 'image-max';
  const rank = shape.length;
  const listed = dimorderOf(attributes);
  const dimensions = (listed.length >= rank ? listed : imageOrder).slice(0, rank);
  const hasMeaning = (rank > 0 || isImageRange) && numberTypeOf(dataset.metadata);
  if (!hasMeaning) return { name, dimensions, attributes, values: [] };
  checkLimit('voxels', product(shape), name);
  const values = dataset.value as number | ArrayLike<number>;
  return { name, dimensions, attributes, values: typeof values === 'number' ? [values] : values };
}

/** Nested groups are named by their path, as in `acquisition/coil`. */
function* variablesIn(
  open: OpenHdf5,
  group: Group | undefined,
  imageOrder: string[],
  prefix = '',
): Generator<MincVariable> {
  if (!group) return;
  checkLimit('dimensions', prefix.split('/').length, `The nesting of ${group.path}`);
  for (const key of group.keys()) {
    const [name, child] = [prefix + key, group.get(key)];
    if (child instanceof open.h5.Group) {
      yield { name, dimensions: [], attributes: readAttributes(open, child), values: [] };
      yield* variablesIn(open, child, imageOrder, `${name}/`);
    } else if (child instanceof open.h5.Dataset && name !== 'image') {
      yield readVariable(open, child, name, imageOrder);
    }
  }
}

function layoutOf(open: OpenHdf5, image: Dataset): Layout {
  const resolutions: number[][] = [];
  for (let level = imageAt(open, 0); level; level = imageAt(open, resolutions.length)) {
    resolutions.push(level.shape ?? []);
  }
  const compressed = image.filters.some(({ id }) => id === DEFLATE_FILTER);
  return { chunks: image.metadata.chunks ?? undefined, compressed, resolutions };
}

/** Each level halves the one before, by the means of blocks. */
function atLevel(dimension: Dimension, size: number, level: number): Dimension {
  if (size === dimension.size) return dimension;
  return coarsened(dimension, size, 2 ** Math.min(level, Math.floor(Math.log2(dimension.size))));
}

function readContents(open: OpenHdf5, fileName: string, level: number, note: Note) {
  const [root, full, image] = [groupAt(open, ROOT), imageAt(open, 0), imageAt(open, level)];
  if (!root)
    throw new SulcusError(
      'format-unknown',
      `${fileName} is HDF5 but not MINC: it has no ${ROOT} group.`,
    );
  if (!full?.shape || !image?.shape) throw damaged(fileName, 'it has no image');
  const [shape, fullShape] = [image.shape, full.shape];
  const attributes = readAttributes(open, full);
  const order = dimorderOf(attributes).slice(0, shape.length);
  if (order.length < shape.length)
    throw damaged(fileName, "its image's dimorder does not name every dimension");
  const element = elementOf(image.metadata, fileName);
  const variables = ['info', 'dimensions', `image/${level}`]
    .flatMap((path) => [...variablesIn(open, groupAt(open, `${ROOT}/${path}`), order)])
    .map((variable) => [variable.name, variable] as const);
  const headerAt = (sizes: number[], say: Note, kept: typeof variables) => {
    const dimensions = order.map((name, axis) => ({ name, size: sizes[axis] }));
    const contents = { fileName, attributes: readAttributes(open, root), variables: new Map(kept) };
    return readMincHeader({ ...contents, image: { ...element, dimensions, attributes } }, say);
  };
  const layout = layoutOf(open, image);
  if (level === 0) return { header: headerAt(shape, note, variables), element, layout };
  const geometry = headerAt(
    fullShape,
    () => {},
    variables.filter(([name]) => !name.startsWith('image-')),
  );
  const dimensions = geometry.dimensions.map((dimension, axis) =>
    atLevel(dimension, shape[axis], level),
  );
  return { header: { ...headerAt(shape, () => {}, variables), dimensions }, element, layout };
}

function readVoxels(open: OpenHdf5, level: number, element: Element, slab: Hyperslab): Voxels {
  const image = imageAt(open, level) as Dataset;
  if (!element.fields) return element.decode(readSlabBytes(open, image, slab));
  const spatial = { start: slab.start.slice(0, -1), count: slab.count.slice(0, -1) };
  const records = element.decode(readSlabBytes(open, image, spatial));
  const [count, fields] = [product(spatial.count), element.fields.length];
  const wanted = { start: [0, ...slab.start.slice(-1)], count: [count, ...slab.count.slice(-1)] };
  return gatherVoxels(records, slabView([count, fields], wanted));
}

function fieldDimension(fields: readonly string[]): Dimension {
  const attributes = { field_names: fields.join(',') };
  return { name: VECTOR_DIMENSION, size: fields.length, start: 0, step: 1, attributes };
}

function openLevel(withFile: WithHdf5, fileName: string, level: number, note: Note): StoredVolume {
  const { header, element, layout } = withFile((open) => readContents(open, fileName, level, note));
  const fields = element.fields ? [fieldDimension(element.fields)] : [];
  return {
    format: 'MINC2',
    header: { ...header, dimensions: [...header.dimensions, ...fields] },
    layout,
    read: async (slab) =>
      markMissingFloats(
        withFile((open) => readVoxels(open, level, element, slab)),
        header,
      ),
    openResolution: async (other) => openLevel(withFile, fileName, other, note),
  };
}

export const openMinc2: OpenVolume = async (source, { note }) =>
  openLevel(await openHdf5(source), source.name, 0, note);
