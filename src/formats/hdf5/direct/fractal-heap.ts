import type { BlockingSource } from '../../byte-source.ts';
import { lookup3 } from '../checksum.ts';
import { bytesToCount, recordsOf } from './b-trees.ts';
import { Cursor, expect } from './cursor.ts';

const ID_KINDS = { managed: 0x00, huge: 0x10 };

function readHeader(source: BlockingSource, address: number) {
  const header = Cursor.at(source, address, 146).signature('FRHP\0');
  const [idBytes, filterBytes, flags, largestObject] = [
    header.number(2),
    header.number(2),
    header.number(1),
    header.number(4),
  ];
  const hugeTree = header.skip(8).number();
  const [width, firstBlock, largestBlock] = [
    header.skip(80).number(2),
    header.number(),
    header.number(),
  ];
  const [offsetBits, root, rows] = [header.number(2), header.skip(2).number(), header.number(2)];
  header.verify();
  expect(filterBytes === 0 && idBytes <= 8);
  const offsetBytes = Math.ceil(offsetBits / 8);
  const lengthBytes = Math.min(Math.ceil(Math.log2(largestBlock) / 8), bytesToCount(largestObject));
  return {
    hugeTree,
    width,
    firstBlock,
    largestBlock,
    root,
    rows,
    offsetBytes,
    lengthBytes,
    hasChecksums: (flags & 2) !== 0,
  };
}

type Header = ReturnType<typeof readHeader>;

/** The block that holds an offset in the heap. Each row's blocks are twice the size of the last's. */
function blockAt(
  source: BlockingSource,
  heap: Header,
  offset: number,
): { address: number; start: number; size: number } {
  const { width, firstBlock, root, rows, offsetBytes } = heap;
  if (rows === 0) return { address: root, start: 0, size: firstBlock };
  const row =
    offset < width * firstBlock ? 0 : Math.floor(Math.log2(offset / width / firstBlock)) + 1;
  const size = firstBlock * 2 ** Math.max(0, row - 1);
  expect(row < rows && size <= heap.largestBlock);
  const column = Math.floor(offset / size) % width;
  const entry = 13 + offsetBytes + 8 * (row * width + column);
  const address = Cursor.at(source, root, entry + 8)
    .signature('FHIB\0')
    .skip(entry - 5)
    .number();
  return { address, start: offset - (offset % size), size };
}

function readBlock(
  source: BlockingSource,
  heap: Header,
  address: number,
  size: number,
): Uint8Array {
  const block = new Cursor(Cursor.at(source, address, size).bytes.slice())
    .signature('FHDB\0')
    .skip(8 + heap.offsetBytes);
  if (heap.hasChecksums) {
    // The checksum lies within what it covers, and counts as zero there.
    const checksum = block.number(4);
    expect(lookup3(block.bytes.fill(0, block.at - 4, block.at)) === checksum);
  }
  return block.bytes;
}

/** Opens a fractal heap, and gives the function from an object's identifier to the object. */
export function openHeap(source: BlockingSource, address: number): (id: Cursor) => Cursor {
  const heap = readHeader(source, address);
  const blocks = new Map<number, Uint8Array>();
  return (id) => {
    const kind = id.number(1);
    if (kind === ID_KINDS.huge) {
      const wanted = id.number(id.remaining);
      const found = recordsOf(source, heap.hugeTree)
        .map((record) => record.numbers(3))
        .find(([, , own]) => own === wanted);
      expect(found);
      return Cursor.at(source, found[0], found[1]);
    }
    expect(kind === ID_KINDS.managed);
    const [offset, length] = [id.number(heap.offsetBytes), id.number(heap.lengthBytes)];
    const { address: at, start, size } = blockAt(source, heap, offset);
    const block = blocks.get(at) ?? readBlock(source, heap, at, size);
    blocks.set(at, block);
    return new Cursor(new Cursor(block).skip(offset - start).take(length));
  };
}
