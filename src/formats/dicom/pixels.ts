import {
  allocate,
  bytesOf,
  bytesPerVoxel,
  isFloat,
  isUnsigned,
  typeOfArray,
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

/** Fills `target` with one frame's stored values, a pixel's colours side by side. */
export type ReadFrame = (frame: number, target: VoxelArray) => Promise<void>;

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
  const { type, littleEndian, isPlanar } = layout;
  return async (frame, target) => {
    const offset = layout.offset + frame * length;
    if (source.readInto && littleEndian && !isPlanar && typeOfArray(target) === type) {
      source.readInto(offset, bytesOf(target));
      return;
    }
    const values = decodeNumbers(await readExactly(source, offset, length), type, littleEndian);
    target.set(isPlanar ? interleave(values, layout) : values);
  };
}

async function compressedReader(source: ByteSource, layout: PixelLayout): Promise<ReadFrame> {
  const codec = codecOf(layout.syntax);
  if (!codec || codec === 'native') throw new Error(`No codec reads ${layout.syntax}.`);
  const decode = await (await import('./codecs.ts')).loadCodec(codec);
  const readCompressed = await compressedFrames(source, layout);
  const count = layout.rows * layout.columns * layout.samples;
  return async (frame, target) => {
    const compressed = await readCompressed(frame);
    try {
      const { bytes, isPlanar } = decode(compressed, layout);
      // A stream of eight bits or fewer decodes to bytes, whatever the header allots.
      const values = bytes.length === count ? bytes : viewAs(layout.type, bytes);
      if (values.length !== count) throw new Error(`${values.length} values came out`);
      target.set(isPlanar ? interleave(values, layout) : values);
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

/** Every bit that is set in any word. Stray bits are rare, and looking is faster than clearing. */
function bitsInUse(words: Int32Array): number {
  let bits = 0;
  let i = 0;
  for (; i < words.length % 4; i++) bits |= words[i];
  for (; i < words.length; i += 4) bits |= words[i] | words[i + 1] | words[i + 2] | words[i + 3];
  return bits;
}

/** Whether 16-bit values are all positive and within their lowest `bits`. */
function fitIn(values: VoxelArray, bits: number): boolean {
  const { buffer, byteOffset, byteLength } = values;
  if (values.BYTES_PER_ELEMENT !== 2 || (byteOffset | byteLength) % 4 !== 0) return false;
  const allowed = (2 ** bits - 1) * 0x10001;
  return (bitsInUse(new Int32Array(buffer, byteOffset, byteLength / 4)) & ~allowed) === 0;
}

/** Clears the bits that are not the pixel's own, where overlays may hide, and extends the sign. */
export function keepStoredBits(values: VoxelArray, layout: PixelLayout): void {
  const { type, bitsStored, highBit } = layout;
  if (isFloat(type) || bitsStored === 8 * bytesPerVoxel(type)) return;
  const positiveBits = isUnsigned(type) ? bitsStored : bitsStored - 1;
  if (highBit === bitsStored - 1 && fitIn(values, positiveBits)) return;
  const [up, down] = [31 - highBit, 32 - bitsStored];
  if (isUnsigned(type))
    for (let i = 0; i < values.length; i++) values[i] = (values[i] << up) >>> down;
  else for (let i = 0; i < values.length; i++) values[i] = (values[i] << up) >> down;
}
