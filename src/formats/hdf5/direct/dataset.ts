import { type Hyperslab, slabView } from '../../../data/hyperslab.ts';
import { allocate, bytesOf, type VoxelType, viewAs } from '../../../data/voxel-types.ts';
import { product } from '../../../numeric/scalars.ts';
import { copyView } from '../../../numeric/strides.ts';
import { type BlockingSource, memorySource, readExactly } from '../../byte-source.ts';
import { platform } from '../../platform.ts';
import { readRaw } from '../../raw-array.ts';
import type { DatasetNode } from '../tree.ts';
import { leavesOf } from './b-trees.ts';
import { expect, NOWHERE } from './cursor.ts';
import { isDeflated, readDataspace, readDatatype } from './messages.ts';
import type { Messages } from './object-header.ts';

const LAYOUT = { compact: 0, contiguous: 1, chunked: 2 };

interface Chunked {
  readonly type: VoxelType;
  readonly size: number;
  readonly chunks: readonly number[];
  readonly index: number;
  readonly compressed: boolean;
}

/** Unwritten chunks hold the fill value, which is left to the library, as is any damage. */
async function readChunks(
  source: BlockingSource,
  { type, size, chunks, index, compressed }: Chunked,
  { start, count }: Hyperslab,
): Promise<Uint8Array> {
  const values = allocate(type, product(count));
  const chunkBytes = product(chunks) * size;
  let filled = 0;
  for (const { key, address } of leavesOf(source, index, 16 + 8 * chunks.length)) {
    const [storedBytes, skippedFilters, corner] = [
      key.number(4),
      key.number(4),
      key.numbers(chunks.length),
    ];
    expect(corner.every((first, axis) => first % chunks[axis] === 0));
    const from = corner.map((first, axis) => Math.max(first, start[axis]));
    const shared = corner.map(
      (first, axis) => Math.min(first + chunks[axis], start[axis] + count[axis]) - from[axis],
    );
    if (shared.some((length) => length <= 0)) continue;
    const stored = await readExactly(source, address, storedBytes);
    const bytes =
      compressed && skippedFilters === 0
        ? await platform.inflate(stored, 'deflate', chunkBytes)
        : stored;
    expect(bytes.length === chunkBytes);
    const within = (shape: readonly number[], origin: readonly number[]) =>
      slabView(shape, { start: from.map((first, axis) => first - origin[axis]), count: shared });
    copyView(viewAs(type, bytes), within(chunks, corner), values, within(count, start));
    filled += product(shared);
  }
  expect(filled === values.length);
  return bytesOf(values);
}

/** Its `read` throws for what only the library can read. */
export function readDataset(
  source: BlockingSource,
  messages: Messages,
): Omit<DatasetNode, 'attributes'> {
  const [type, shape] = [
    readDatatype(messages('datatype')[0]),
    readDataspace(messages('dataspace')[0]),
  ];
  const compressed = isDeflated(messages('filters')[0]);
  const [layout] = messages('layout');
  const [version, kind] = layout.numbers(2, 1);
  const { number, size } = type;
  expect(version === 3 && number);
  if (kind === LAYOUT.chunked) {
    const [rank, index] = [layout.number(1) - 1, layout.number()];
    const chunks = layout.numbers(rank, 4);
    expect(rank === shape.length);
    return {
      type,
      shape,
      chunks,
      compressed,
      read: (slab) => readChunks(source, { type: number, size, chunks, index, compressed }, slab),
    };
  }
  expect(kind === LAYOUT.compact || kind === LAYOUT.contiguous);
  const home =
    kind === LAYOUT.compact ? memorySource(source.name, layout.take(layout.number(2))) : source;
  const offset = kind === LAYOUT.compact ? 0 : layout.number();
  expect(
    offset === NOWHERE ||
      product(shape) * size === (kind === LAYOUT.compact ? home.size : layout.number()),
  );
  const read = async (slab: Hyperslab) =>
    bytesOf(await readRaw(home, { offset, type: number, littleEndian: true, shape }, slab));
  return { type, shape, compressed, read };
}
