import {
  bytesOf,
  bytesPerVoxel,
  type VoxelArray,
  type VoxelType,
  viewAs,
} from '../data/voxel-types.ts';

export function dataViewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Whether the bytes at `offset` spell `magic`, whose characters each stand for one byte. */
export function hasMagic(bytes: Uint8Array, magic: string, offset = 0): boolean {
  return [...magic].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
}

export function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((length, part) => length + part.length, 0);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(totalLength(parts));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** A copy in which each group of `width` bytes is reversed. */
export function swapBytes(bytes: Uint8Array, width: number): Uint8Array {
  if (width === 1) return bytes;
  const swapped = new Uint8Array(bytes.length);
  const [from, to] = [dataViewOf(bytes), dataViewOf(swapped)];
  if (width === 2) {
    for (let i = 0; i + 2 <= bytes.length; i += 2) to.setUint16(i, from.getUint16(i), true);
  } else {
    const otherHalf = width - 4;
    for (let i = 0; i + 4 <= bytes.length; i += 4)
      to.setInt32(i ^ otherHalf, from.getInt32(i), true);
  }
  return swapped;
}

/** Like WebAssembly, Sulcus takes the computer to be little-endian. */
export function decodeNumbers(
  bytes: Uint8Array,
  type: VoxelType,
  littleEndian: boolean,
): VoxelArray {
  return viewAs(type, littleEndian ? bytes : swapBytes(bytes, bytesPerVoxel(type)));
}

export function bigEndianBytes(numbers: VoxelArray): Uint8Array {
  return swapBytes(bytesOf(numbers), numbers.BYTES_PER_ELEMENT);
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Text from a header: up to the first NUL, as UTF-8 where it is that and otherwise as Latin-1. */
export function decodeHeaderText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = bytes.slice(0, end < 0 ? undefined : end);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(text);
  } catch {
    return new TextDecoder('latin1').decode(text);
  }
}
