import type { Dataset, Group, Metadata } from 'h5wasm';
import type { Hyperslab } from '../../data/hyperslab.ts';
import type { Attributes, AttributeValue } from '../../data/volume.ts';
import { integerType, type VoxelType } from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import type { BlockingSource } from '../byte-source.ts';
import { decodeHeaderText } from '../bytes.ts';
import { type OpenHdf5, openInLibrary, throughHeap } from './library.ts';
import { DEFLATE_FILTER } from './message-types.ts';
import {
  attributeOfNumbers,
  type ElementType,
  type GroupNode,
  type Hdf5Node,
  MOST,
} from './tree.ts';

const CLASS = { integer: 0, float: 1, string: 3, enum: 8 };

function numberTypeOf({ type, size, signed }: Metadata): VoxelType | undefined {
  if (type === CLASS.float) return size === 4 ? 'float32' : size === 8 ? 'float64' : undefined;
  const isInteger = type === CLASS.integer || type === CLASS.enum;
  return isInteger && [1, 2, 4].includes(size) ? integerType(size, signed) : undefined;
}

function elementTypeOf(metadata: Metadata): ElementType {
  const { size, enum_type, compound_type } = metadata;
  const labels =
    enum_type && Object.entries(enum_type.members).map(([name, value]) => ({ value, name }));
  const fields = compound_type?.members.map((member) => ({
    ...elementTypeOf(member),
    name: member.name,
    offset: member.offset,
    littleEndian: member.littleEndian,
  }));
  return {
    size,
    number: numberTypeOf(metadata),
    labels: labels?.sort((a, b) => a.value - b.value),
    fields,
  };
}

function readAttribute(
  open: OpenHdf5,
  owner: Group | Dataset,
  name: string,
): AttributeValue | undefined {
  const { Module } = open.h5;
  const { file_id, path } = owner;
  const { type, size, total_size, vlen, shape } = Module.get_attribute_metadata(
    file_id,
    path,
    name,
  );
  if (!shape) return undefined;
  if (type === CLASS.string && !vlen && total_size === 1) {
    // h5wasm would decode this as Latin-1, but MINC programs put UTF-8 in "ASCII" strings.
    const fill = (pointer: bigint) => Module.get_attribute_data(file_id, path, name, pointer);
    return throughHeap(open, size, fill, decodeHeaderText);
  }
  if (type !== CLASS.string && type !== CLASS.integer && type !== CLASS.float) return undefined;
  const values = [owner.get_attribute(name, true)].flat();
  return type === CLASS.string ? values.join('\n') : attributeOfNumbers(values.map(Number), size);
}

function readAttributes(open: OpenHdf5, owner: Group | Dataset): Attributes {
  const names = open.h5.Module.get_attribute_names(owner.file_id, owner.path);
  const entries = names.map((name) => [name, readAttribute(open, owner, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The library's memory never shrinks, so a slab passes through it in pieces of about this size. */
const PIECE_BYTES = 2 ** 24;

function readSlab(
  open: OpenHdf5,
  path: string,
  { size, chunks }: Metadata,
  { start, count }: Hyperslab,
): Uint8Array {
  const [{ Module }, { file_id }] = [open.h5, open.file];
  if (count.length === 0) {
    return throughHeap(
      open,
      size,
      (pointer) => Module.get_dataset_data(file_id, path, null, null, null, pointer),
      (bytes) => bytes.slice(),
    );
  }
  const layerBytes = product(count.slice(1)) * size;
  // Whole chunks, so that none is inflated twice.
  const chunkLayers = chunks?.[0] ?? 1;
  const pieceLayers = Math.ceil(PIECE_BYTES / layerBytes / chunkLayers) * chunkLayers;
  const bytes = new Uint8Array(count[0] * layerBytes);
  for (let done = 0; done < count[0]; ) {
    const first = start[0] + done;
    const layers = Math.min(count[0] - done, pieceLayers - (first % chunkLayers));
    const [from, sizes] = [start.with(0, first), count.with(0, layers)].map((list) =>
      list.map(BigInt),
    );
    const fill = (pointer: bigint) =>
      Module.get_dataset_data(
        file_id,
        path,
        sizes,
        from,
        count.map(() => 1n),
        pointer,
      );
    throughHeap(open, layers * layerBytes, fill, (piece) => bytes.set(piece, done * layerBytes));
    done += layers;
  }
  return bytes;
}

/** Reads any HDF5 file through h5wasm. Links to other files are not followed. */
export async function readByLibrary(source: BlockingSource): Promise<GroupNode> {
  const withFile = await openInLibrary(source);
  let objects = 0;
  const readGroup = (open: OpenHdf5, group: Group, depth: number): GroupNode => {
    const members = new Map<string, Hdf5Node>();
    for (const name of group.keys()) {
      if (depth > MOST.depth || ++objects > MOST.objects) throw new Error('its groups have no end');
      const child = group.get(name);
      if (child instanceof open.h5.Group) members.set(name, readGroup(open, child, depth + 1));
      if (!(child instanceof open.h5.Dataset)) continue;
      const { path, metadata } = child;
      members.set(name, {
        attributes: readAttributes(open, child),
        shape: metadata.shape ?? [0],
        type: elementTypeOf(metadata),
        chunks: metadata.chunks ?? undefined,
        compressed: child.filters.some(({ id }) => id === DEFLATE_FILTER),
        read: async (slab) => withFile((reopened) => readSlab(reopened, path, metadata, slab)),
      });
    }
    return { attributes: readAttributes(open, group), members };
  };
  return withFile((open) => readGroup(open, open.file, 0));
}
