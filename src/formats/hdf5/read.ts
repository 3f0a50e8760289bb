import type { Dataset, Group, Metadata } from 'h5wasm';
import type { Hyperslab } from '../../data/hyperslab.ts';
import type { Attributes, AttributeValue } from '../../data/volume.ts';
import { integerType, type VoxelType } from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import { decodeHeaderText } from '../bytes.ts';
import type { OpenHdf5 } from './library.ts';

const CLASS = { integer: 0, float: 1, string: 3, enum: 8 };

/** Undefined for anything but an ordinary number, or an enum over one. */
export function numberTypeOf({ type, size, signed }: Metadata): VoxelType | undefined {
  if (type === CLASS.float) return size === 4 ? 'float32' : size === 8 ? 'float64' : undefined;
  const isInteger = type === CLASS.integer || type === CLASS.enum;
  return isInteger && [1, 2, 4].includes(size) ? integerType(size, signed) : undefined;
}

/** Lends the library `length` bytes of its own memory to fill, and hands them to `take`. */
function throughHeap<T>(
  { h5: { Module } }: OpenHdf5,
  length: number,
  fill: (pointer: bigint) => void,
  take: (bytes: Uint8Array) => T,
): T {
  const pointer = Module._malloc(Math.max(1, length));
  if (pointer === 0) throw new Error(`no room for ${length} bytes`);
  try {
    fill(BigInt(pointer));
    return take(Module.HEAPU8.subarray(pointer, pointer + length));
  } finally {
    Module._free(pointer);
  }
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
  const values = [owner.get_attribute(name, true)].flat();
  if (type === CLASS.string) return values.join('\n');
  if (type !== CLASS.integer && type !== CLASS.float) return undefined;
  const numbers = values.map(Number);
  if (size === 1) return Uint8Array.from(numbers);
  return numbers.length === 1 ? numbers[0] : numbers;
}

/** The text and number attributes of a group or dataset. */
export function readAttributes(open: OpenHdf5, owner: Group | Dataset): Attributes {
  const names = open.h5.Module.get_attribute_names(owner.file_id, owner.path);
  return Object.fromEntries(
    names.flatMap((name) => {
      const value = readAttribute(open, owner, name);
      return value === undefined ? [] : [[name, value]];
    }),
  );
}

/** The library's memory never shrinks, so a slab passes through it in pieces of about this size. */
const PIECE_BYTES = 2 ** 24;

/** The elements of a slab, packed and little-endian. */
export function readSlabBytes(
  open: OpenHdf5,
  dataset: Dataset,
  { start, count }: Hyperslab,
): Uint8Array {
  const { size, chunks } = dataset.metadata;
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
    const strides = count.map(() => 1n);
    const fill = (pointer: bigint) =>
      open.h5.Module.get_dataset_data(dataset.file_id, dataset.path, sizes, from, strides, pointer);
    throughHeap(open, layers * layerBytes, fill, (piece) => bytes.set(piece, done * layerBytes));
    done += layers;
  }
  return bytes;
}
