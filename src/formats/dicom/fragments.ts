import { counted } from '../../data/notes.ts';
import { type ByteSource, damaged, readExactly } from '../byte-source.ts';
import { concatenate, dataViewOf, decodeNumbers, hasMagic } from '../bytes.ts';
import { elementAt, IMPLICIT, ITEM, SEQUENCE_END } from './elements.ts';
import type { PixelLayout } from './series.ts';

interface Fragment {
  readonly offset: number;
  readonly length: number;
}

async function markerAt(source: ByteSource, at: number) {
  return elementAt(dataViewOf(await readExactly(source, at, 8)), 0, IMPLICIT);
}

/** The pieces of compressed pixel data. The first is the table of frame offsets, often empty. */
async function listFragments(source: ByteSource, start: number): Promise<Fragment[]> {
  const fragments: Fragment[] = [];
  for (let at = start; ; ) {
    const { tag, length } = await markerAt(source, at);
    if (tag === SEQUENCE_END) return fragments;
    if (tag !== ITEM) throw damaged(source.name, 'its compressed pixels are not in fragments');
    fragments.push({ offset: at + 8, length });
    at += 8 + length;
  }
}

/** A file that ends with the closing marker is whole, which spares a read for each fragment. */
export async function requireAllFragments(source: ByteSource, layout: PixelLayout): Promise<void> {
  if (layout.frames > source.size / 8) {
    throw damaged(source.name, `it is too small to hold ${counted(layout.frames, 'frame')}`);
  }
  const last = await markerAt(source, source.size - 8);
  if (last.tag !== SEQUENCE_END) await listFragments(source, layout.offset);
}

/** Which fragments open a frame: told by their count, the offset table, or the JPEG markers. */
async function frameStarts(source: ByteSource, all: readonly Fragment[], frames: number) {
  const [table, ...fragments] = all;
  if (fragments.length === frames) return fragments.map(() => true);
  if (frames === 1) return fragments.map((_, i) => i === 0);
  if (table?.length === 4 * frames) {
    const bytes = await readExactly(source, table.offset, table.length);
    const offsets = new Set(decodeNumbers(bytes, 'uint32', true));
    return fragments.map(({ offset }) => offsets.has(offset - fragments[0].offset));
  }
  const heads = await Promise.all(fragments.map(({ offset }) => source.read(offset, 4)));
  return heads.map((head) => hasMagic(head, '\xff\xd8\xff') || hasMagic(head, '\xff\x4f\xff\x51'));
}

/** Returns a function that reads one frame's compressed bytes. */
export async function compressedFrames(source: ByteSource, layout: PixelLayout) {
  const fragments = await listFragments(source, layout.offset);
  const frames: Fragment[][] = [];
  for (const [i, isStart] of (await frameStarts(source, fragments, layout.frames)).entries()) {
    if (isStart) frames.push([]);
    frames.at(-1)?.push(fragments[i + 1]);
  }
  if (frames.length !== layout.frames) {
    const found = counted(frames.length, 'compressed frame');
    throw damaged(source.name, `it holds ${found} where its header says ${layout.frames}`);
  }
  const read = ({ offset, length }: Fragment) => readExactly(source, offset, length);
  return async (frame: number) => concatenate(await Promise.all(frames[frame].map(read)));
}
