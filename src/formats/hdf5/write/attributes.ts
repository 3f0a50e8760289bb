import { SulcusError } from '../../../data/errors.ts';
import type { AttributeValue } from '../../../data/volume.ts';
import { bytesOf, typeOfArray, type VoxelArray } from '../../../data/voxel-types.ts';
import { encodeText, totalLength } from '../../bytes.ts';
import { lookup3 } from '../checksum.ts';
import { dataspace, numberType, stringType } from './datatypes.ts';
import { type FileSpace, NOWHERE, structure, withChecksum } from './file-space.ts';

/** Plain numbers are written as doubles; a typed array keeps its type. */
export type Hdf5Attributes = Readonly<Record<string, AttributeValue | VoxelArray>>;

function encodeValue(value: AttributeValue | VoxelArray) {
  if (typeof value === 'string') {
    const data = encodeText(`${value}\0`);
    return { type: stringType(data.length), space: dataspace([]), data };
  }
  const numbers = ArrayBuffer.isView(value) ? value : Float64Array.from([value].flat());
  const space = dataspace(numbers.length === 1 ? [] : [numbers.length]);
  return { type: numberType(typeOfArray(numbers)), space, data: bytesOf(numbers) };
}

function attributeMessage(name: string, value: AttributeValue | VoxelArray): Uint8Array {
  const { type, space, data } = encodeValue(value);
  const label = encodeText(`${name}\0`);
  const out = structure().u8(3, 0).u16(label.length, type.length, space.length).u8(0);
  return out.bytes(label, type, space, data).finish();
}

const HEAP_HEADER_BYTES = 146;
const BLOCK_PREFIX_BYTES = 17;
/** A heap identifier has three bytes for a length. */
const LARGEST_BLOCK = 2 ** 24;
const RECORD_BYTES = 17;

/** A fractal heap of one direct block, which holds the messages end to end. */
function addHeap(file: FileSpace, messages: readonly Uint8Array[]): number {
  const size = 2 ** Math.ceil(Math.log2(BLOCK_PREFIX_BYTES + totalLength(messages)));
  if (size > LARGEST_BLOCK) {
    throw new SulcusError('too-large', 'One group of header attributes is larger than 16 MB.');
  }
  const address = file.end;
  const header = structure('FRHP')
    .u8(0)
    .u16(8, 0)
    .u8(0)
    .u32(size - BLOCK_PREFIX_BYTES);
  header.u64(0, NOWHERE, 0, NOWHERE); // No huge objects, and no free space to manage.
  header.u64(size, size, 0, messages.length, 0, 0, 0, 0);
  header.u16(4).u64(size, LARGEST_BLOCK).u16(32, 1); // The doubling table.
  file.add(withChecksum(header.u64(address + HEAP_HEADER_BYTES).u16(0)));
  file.add(
    structure('FHDB')
      .u8(0)
      .u64(address)
      .u32(0)
      .bytes(...messages)
      .pad(size),
  );
  return address;
}

/** A version 2 B-tree of one leaf, from the hash of each name to its place in the heap. */
function addNameIndex(
  file: FileSpace,
  names: readonly string[],
  messages: readonly Uint8Array[],
): number {
  let end = BLOCK_PREFIX_BYTES;
  const records = messages.map(({ length }, i) => {
    end += length;
    return { offset: end - length, length, hash: lookup3(encodeText(names[i])) };
  });
  const leaf = structure('BTLF').u8(0, 8);
  for (const { offset, length, hash } of records.sort((a, b) => a.hash - b.hash)) {
    leaf.u8(0).u32(offset).integers(3, length).u8(0).u32(0, hash);
  }
  const nodeSize = 512 * Math.ceil((leaf.length + 4) / 512);
  const leafAddress = file.add(withChecksum(leaf).pad(nodeSize));
  const header = structure('BTHD').u8(0, 8).u32(nodeSize).u16(RECORD_BYTES, 0).u8(100, 40);
  return file.add(withChecksum(header.u64(leafAddress).u16(records.length).u64(records.length)));
}

/**
 * An object header cannot hold an attribute of 64 kB, such as a long history; then they all go to
 * "dense" storage. Returns the attribute info message, and the messages left for the header.
 */
export function storeAttributes(file: FileSpace, attributes: Hdf5Attributes) {
  const messages = Object.entries(attributes).map(([name, value]) => attributeMessage(name, value));
  const info = structure().u8(0, 0);
  if (messages.every(({ length }) => length < 2 ** 16)) {
    return { info: info.u64(NOWHERE, NOWHERE).finish(), messages };
  }
  info.u64(addHeap(file, messages), addNameIndex(file, Object.keys(attributes), messages));
  return { info: info.finish(), messages: [] };
}
