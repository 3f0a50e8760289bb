import {
  allocate,
  bytesPerVoxel,
  isFloat,
  isUnsigned,
  type VoxelArray,
  viewAs,
} from '../../data/voxel-types.ts';
import { type ByteSource, damaged, readExactly } from '../byte-source.ts';
import { decodeNumbers } from '../bytes.ts';
import { openContent } from '../input-file.ts';
import { compressedFrames } from './fragments.ts';
import { readHeader } from './header.ts';
import { frameBytes } from './pixel-layout.ts';
import type { Image, PixelLayout } from './series.ts';
import { codecOf, DEFLATED } from './transfer-syntaxes.ts';

/** One frame's stored values, with a pixel's colours side by side. They must not be changed. */
export type ReadFrame = (frame: number) => Promise<VoxelArray>;

function interleave(planes: VoxelArray, { samples, type }: PixelLayout): VoxelArray {
  if (samples === 1) return planes;
  const pixels = planes.length / samples;
  const values = allocate(type, planes.length);
  for (let i = 0; i < values.length; i++) {
    values[i] = planes[(i % samples) * pixels + Math.floor(i / samples)];
  }
  return values;
}

function nativeReader(source: ByteSource, layout: PixelLayout): ReadFrame {
  const length = frameBytes(layout);
  return async (frame) => {
    const bytes = await readExactly(source, layout.offset + frame * length, length);
    const values = decodeNumbers(bytes, layout.type, layout.littleEndian);
    return layout.isPlanar ? interleave(values, layout) : values;
  };
}

async function compressedReader(source: ByteSource, layout: PixelLayout): Promise<ReadFrame> {
  const codec = codecOf(layout.syntax);
  if (!codec || codec === 'native') throw new Error(`No codec reads ${layout.syntax}.`);
  const decode = await (await import('./codecs.ts')).loadCodec(codec);
  const readCompressed = await compressedFrames(source, layout);
  const count = layout.rows * layout.columns * layout.samples;
  return async (frame) => {
    const compressed = await readCompressed(frame);
    try {
      const { bytes, isPlanar } = decode(compressed, layout);
      // A stream of eight bits or fewer decodes to bytes, whatever the header allots.
      const values = bytes.length === count ? bytes : viewAs(layout.type, bytes);
      if (values.length !== count) throw new Error(`${values.length} values came out`);
      return isPlanar ? interleave(values, layout) : values;
    } catch (error) {
      const cause = error instanceof Error ? ` (${error.message})` : '';
      throw damaged(source.name, `frame ${frame + 1} cannot be decoded as ${codec}${cause}`);
    }
  };
}

export async function openFrames({ file, pixels }: Image): Promise<ReadFrame> {
  const source =
    pixels.syntax === DEFLATED ? (await readHeader(file)).source : await openContent(file);
  return pixels.isEncapsulated ? compressedReader(source, pixels) : nativeReader(source, pixels);
}

function maskWords(words: Int32Array, mask: number): void {
  for (let i = 0; i < words.length; i++) words[i] &= mask;
}

/** Clears the bits that are not the pixel's own, where overlays may hide, and extends the sign. */
export function keepStoredBits(values: VoxelArray, layout: PixelLayout): void {
  const { type, bitsStored, highBit } = layout;
  if (isFloat(type) || bitsStored === 8 * bytesPerVoxel(type)) return;
  const { buffer, byteOffset, byteLength } = values;
  const isInPairs = values instanceof Uint16Array && (byteOffset | byteLength) % 4 === 0;
  if (isInPairs && highBit === bitsStored - 1) {
    maskWords(new Int32Array(buffer, byteOffset, byteLength / 4), (2 ** bitsStored - 1) * 0x10001);
    return;
  }
  const [up, down] = [31 - highBit, 32 - bitsStored];
  if (isUnsigned(type))
    for (let i = 0; i < values.length; i++) values[i] = (values[i] << up) >>> down;
  else for (let i = 0; i < values.length; i++) values[i] = (values[i] << up) >> down;
}
