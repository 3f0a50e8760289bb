import { gather, type Hyperslab } from '../data/hyperslab.ts';
import type { Voxels } from '../data/volume.ts';
import {
  allocate,
  bytesPerVoxel,
  typeOfArray,
  type VoxelArray,
  type VoxelType,
} from '../data/voxel-types.ts';
import { product } from '../numeric/scalars.ts';
import {
  copyView,
  offsetOf,
  offsetsOf,
  outerView,
  stridesOf,
  wholeView,
} from '../numeric/strides.ts';
import { type ByteSource, readExactly } from './byte-source.ts';
import { decodeNumbers } from './bytes.ts';

/** An uncompressed row-major array within a file. */
export interface RawArray {
  readonly offset: number;
  readonly type: VoxelType;
  readonly littleEndian: boolean;
  readonly shape: readonly number[];
  /** Bytes from one index of the slowest dimension to the next, where other data lies between. */
  readonly recordBytes?: number;
}

/** The most bytes that one read may take in only to pick a few of them. */
const SPAN_BYTES = 2 ** 22;

function byteStrides({ type, shape, recordBytes }: RawArray): number[] {
  const strides = stridesOf(shape).map((stride) => stride * bytesPerVoxel(type));
  return recordBytes === undefined ? strides : [recordBytes, ...strides.slice(1)];
}

/** The offset just past the array's last byte. */
export function endOf(array: RawArray): number {
  const last = array.shape.map((size) => size - 1);
  return array.offset + offsetOf(last, byteStrides(array)) + bytesPerVoxel(array.type);
}

/** Reads a slab in as few pieces as it can without loading much that is not wanted. */
export async function readRaw(
  source: ByteSource,
  array: RawArray,
  slab: Hyperslab,
): Promise<VoxelArray> {
  const { type, littleEndian, shape, recordBytes } = array;
  const width = bytesPerVoxel(type);
  const strides = byteStrides(array);
  const view = { offset: array.offset + offsetOf(slab.start, strides), shape: slab.count, strides };
  const pieceAt = (split: number) => {
    const piece = {
      offset: 0,
      shape: slab.count.slice(split),
      strides: stridesOf(shape).slice(split),
    };
    const span =
      offsetOf(
        piece.shape.map((count) => count - 1),
        piece.strides,
      ) + 1;
    return { piece, span, isDense: span === product(piece.shape) };
  };
  let split = recordBytes === undefined ? 0 : 1;
  while (!pieceAt(split).isDense && pieceAt(split).span * width > SPAN_BYTES) split++;

  const { piece, span, isDense } = pieceAt(split);
  const readPiece = async (offset: number) => {
    const numbers = decodeNumbers(
      await readExactly(source, offset, span * width),
      type,
      littleEndian,
    );
    return isDense ? numbers : gather(numbers, piece);
  };
  if (split === 0) return readPiece(view.offset);
  const result = allocate(type, product(slab.count));
  let filled = 0;
  for (const offset of offsetsOf(outerView(view, shape.length - split))) {
    result.set(await readPiece(offset), filled);
    filled += product(piece.shape);
  }
  return result;
}

/** Separates alternating real and imaginary parts. */
export function splitComplex(pairs: VoxelArray): Voxels {
  const part = (offset: number) =>
    gather(pairs, { offset, shape: [pairs.length / 2], strides: [2] });
  return { voxels: part(0), imaginary: part(1) };
}

/** The voxels as files hold them: real and imaginary parts alternate, if there are both. */
export function joinComplex({ voxels, imaginary }: Voxels): VoxelArray {
  if (!imaginary) return voxels;
  const pairs = allocate(typeOfArray(voxels), 2 * voxels.length);
  const shape = [voxels.length];
  [voxels, imaginary].forEach((part, offset) => {
    copyView(part, wholeView(shape), pairs, { offset, shape, strides: [2] });
  });
  return pairs;
}
