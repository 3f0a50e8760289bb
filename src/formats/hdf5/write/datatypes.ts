import { bytesPerVoxel, isFloat, isUnsigned, type VoxelType } from '../../../data/voxel-types.ts';
import { structure } from './file-space.ts';

// Datatype and dataspace messages, from section IV.A.2 of the HDF5 file format specification.

const IEEE = {
  float32: { exponentBits: 8, mantissaBits: 23, bias: 127 },
  float64: { exponentBits: 11, mantissaBits: 52, bias: 1023 },
};

export function numberType(type: VoxelType): Uint8Array {
  const size = bytesPerVoxel(type);
  const bits = 8 * size;
  if (!isFloat(type)) {
    return structure()
      .u8(0x10, isUnsigned(type) ? 0 : 8, 0, 0)
      .u32(size)
      .u16(0, bits)
      .finish();
  }
  const { exponentBits, mantissaBits, bias } = IEEE[type];
  const out = structure()
    .u8(0x11, 0x20, bits - 1, 0)
    .u32(size)
    .u16(0, bits);
  return out.u8(mantissaBits, exponentBits, 0, mantissaBits).u32(bias).finish();
}

/** Of fixed length, ASCII and NUL-terminated: the only kind that every MINC reader takes. */
export function stringType(size: number): Uint8Array {
  return structure().u8(0x13, 0, 0, 0).u32(size).finish();
}

export function complexType(part: VoxelType): Uint8Array {
  const size = bytesPerVoxel(part);
  const out = structure()
    .u8(0x36)
    .u16(2)
    .u8(0)
    .u32(2 * size);
  out.text('real\0').u8(0).bytes(numberType(part));
  return out.text('imag\0').u8(size).bytes(numberType(part)).finish();
}

export function dataspace(shape: readonly number[]): Uint8Array {
  return structure()
    .u8(2, shape.length, 0, shape.length > 0 ? 1 : 0)
    .u64(...shape)
    .finish();
}
