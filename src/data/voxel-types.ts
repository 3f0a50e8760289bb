import type { Range } from '../numeric/scalars.ts';

const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** How a voxel is stored. */
export type VoxelType = keyof typeof ARRAYS;
export type FloatType = 'float32' | 'float64';
export type FloatArray = Float32Array | Float64Array;
export type VoxelArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | FloatArray;

export const VOXEL_TYPES = Object.keys(ARRAYS) as VoxelType[];

export function isFloat(type: VoxelType): type is FloatType {
  return type.startsWith('float');
}

export function isUnsigned(type: VoxelType): boolean {
  return type.startsWith('uint');
}

export function bytesPerVoxel(type: VoxelType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

export function integerType(bytes: number, signed: boolean): VoxelType {
  return `${signed ? '' : 'u'}int${bytes * 8}` as VoxelType;
}

/** The least and greatest finite value of a type. */
export function typeRange(type: VoxelType): Range {
  if (type === 'float64') return [-Number.MAX_VALUE, Number.MAX_VALUE];
  if (type === 'float32') return [-3.4028234663852886e38, 3.4028234663852886e38];
  const count = 2 ** (8 * bytesPerVoxel(type));
  return isUnsigned(type) ? [0, count - 1] : [-count / 2, count / 2 - 1];
}

export function allocate(type: VoxelType, length: number): VoxelArray {
  return new ARRAYS[type](length);
}

export function typeOfArray(array: VoxelArray): VoxelType {
  return VOXEL_TYPES.find((type) => array instanceof ARRAYS[type]) as VoxelType;
}

/** Reads bytes in this computer's byte order as numbers, copying only if they are misaligned. */
export function viewAs(type: VoxelType, bytes: Uint8Array): VoxelArray {
  const width = bytesPerVoxel(type);
  const { buffer, byteOffset } = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
  return new ARRAYS[type](buffer as ArrayBuffer, byteOffset, Math.floor(bytes.length / width));
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
