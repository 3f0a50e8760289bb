import { allocate, bytesOf, typeOfArray, type VoxelArray } from '../../../data/voxel-types.ts';
import { inTurns } from '../../../numeric/in-turns.ts';
import { product } from '../../../numeric/scalars.ts';
import { copyView, offsetOf, stridesOf } from '../../../numeric/strides.ts';
import { platform } from '../../platform.ts';
import { type FileSpace, NOWHERE, structure } from './file-space.ts';

export interface ChunkedArray {
  readonly values: VoxelArray;
  /** The dataset's shape, then the count of numbers in one element. */
  readonly shape: readonly number[];
  readonly chunks: readonly number[];
  readonly deflate: boolean;
}

/** A chunk, or a node of the tree that indexes chunks. */
interface Entry {
  readonly address: number;
  readonly bytes: number;
  readonly corner: readonly number[];
}

function cornersOf({ shape, chunks }: ChunkedArray): number[][] {
  return shape.reduce<number[][]>(
    (corners, size, axis) => {
      const starts = Array.from(
        { length: Math.ceil(size / chunks[axis]) },
        (_, i) => i * chunks[axis],
      );
      return corners.flatMap((corner) => starts.map((start) => [...corner, start]));
    },
    [[]],
  );
}

/** A chunk that overhangs the edge is stored whole, filled up with zeros. */
function chunkAt({ values, shape, chunks }: ChunkedArray, corner: readonly number[]): Uint8Array {
  const strides = stridesOf(shape);
  const offset = offsetOf(corner, strides);
  const covered = chunks.map((size, axis) => Math.min(size, shape[axis] - corner[axis]));
  const length = product(chunks);
  const isOneRun =
    offsetOf(
      covered.map((size) => size - 1),
      strides,
    ) +
      1 ===
    length;
  if (isOneRun && product(covered) === length)
    return bytesOf(values.subarray(offset, offset + length));
  const chunk = allocate(typeOfArray(values), length);
  copyView(values, { offset, shape: covered, strides }, chunk, {
    offset: 0,
    shape: covered,
    strides: stridesOf(chunks),
  });
  return bytesOf(chunk);
}

async function packChunks(
  array: ChunkedArray,
  corners: readonly number[][],
): Promise<Uint8Array[]> {
  const packed: Uint8Array[] = [];
  await inTurns(corners, platform.threads, async (corner, i) => {
    const chunk = chunkAt(array, corner);
    packed[i] = array.deflate ? await platform.deflate(chunk, 'deflate') : chunk;
  });
  return packed;
}

const NODE_ENTRIES = 64;

/** Adds one level of a version 1 B-tree over `entries`, and returns its nodes. */
function addTreeLevel(
  file: FileSpace,
  entries: readonly Entry[],
  level: number,
  beyond: readonly number[],
): Entry[] {
  const keyBytes = 8 + 8 * beyond.length;
  const nodeBytes = 24 + NODE_ENTRIES * (keyBytes + 8) + keyBytes;
  const nodes: Entry[] = [];
  for (let first = 0; first < entries.length; first += NODE_ENTRIES) {
    const children = entries.slice(first, first + NODE_ENTRIES);
    const following = entries.at(first + NODE_ENTRIES);
    const node = structure('TREE').u8(1, level).u16(children.length);
    node.u64(
      first > 0 ? file.end - nodeBytes : NOWHERE,
      following ? file.end + nodeBytes : NOWHERE,
    );
    for (const { bytes, corner, address } of children) node.u32(bytes, 0).u64(...corner, address);
    node.u32(following?.bytes ?? 0, 0).u64(...(following?.corner ?? beyond));
    nodes.push({ ...children[0], address: file.add(node.pad(nodeBytes)) });
  }
  return nodes;
}

/** Adds the chunks and their index, and returns the address of the index. */
export async function addChunks(file: FileSpace, array: ChunkedArray): Promise<number> {
  const corners = cornersOf(array);
  const packed = await packChunks(array, corners);
  let entries: Entry[] = packed.map((chunk, i) => ({
    address: file.add(chunk),
    bytes: chunk.length,
    corner: corners[i],
  }));
  const beyond = corners[corners.length - 1].map((start, axis) =>
    axis === 0 ? start + array.chunks[0] : 0,
  );
  let level = 0;
  do entries = addTreeLevel(file, entries, level++, beyond);
  while (entries.length > 1);
  return entries[0].address;
}
