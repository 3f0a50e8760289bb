import type { CompoundMember, Metadata } from 'h5wasm';
import { SulcusError } from '../../data/errors.ts';
import { gather } from '../../data/hyperslab.ts';
import type { Label, Voxels } from '../../data/volume.ts';
import {
  allocate,
  bytesPerVoxel,
  type VoxelArray,
  type VoxelType,
  viewAs,
} from '../../data/voxel-types.ts';
import { decodeNumbers } from '../bytes.ts';
import { numberTypeOf } from '../hdf5/read.ts';
import { splitComplex } from '../raw-array.ts';

/** What one element of a MINC2 image is: a number, a label, a complex number or a record. */
export interface Element {
  readonly type: VoxelType;
  readonly labels?: readonly Label[];
  /** A record's field names. The fields become a fastest vector dimension. */
  readonly fields?: readonly string[];
  decode(bytes: Uint8Array): Voxels;
}

function requireNumberType(metadata: Metadata, fileName: string): VoxelType {
  const type = numberTypeOf(metadata);
  if (type) return type;
  throw new SulcusError(
    'unsupported',
    `${fileName} has voxels of a ${8 * metadata.size}-bit type that MINC does not define.`,
  );
}

/** The members of every element, side by side in one array of `type`. */
function unpack(
  bytes: Uint8Array,
  size: number,
  members: CompoundMember[],
  type: VoxelType,
): VoxelArray {
  const count = bytes.length / size;
  const values = allocate(type, count * members.length);
  members.forEach((member, field) => {
    const memberType = numberTypeOf(member) ?? type;
    const view = {
      offset: member.offset,
      shape: [count, bytesPerVoxel(memberType)],
      strides: [size, 1],
    };
    const column = decodeNumbers(gather(bytes, view), memberType, member.littleEndian);
    for (let i = 0; i < count; i++) values[i * members.length + field] = column[i];
  });
  return values;
}

function compoundElement(size: number, members: CompoundMember[], fileName: string): Element {
  const types = members.map((member) => requireNumberType(member, fileName));
  const type = types.every((other) => other === types[0]) ? types[0] : 'float64';
  const fields = members.map(({ name }) => name);
  const values = (bytes: Uint8Array) => unpack(bytes, size, members, type);
  if (fields.join() === 'real,imag')
    return { type, decode: (bytes) => splitComplex(values(bytes)) };
  return { type, fields, decode: (bytes) => ({ voxels: values(bytes) }) };
}

export function elementOf(metadata: Metadata, fileName: string): Element {
  const { compound_type, enum_type, size } = metadata;
  if (compound_type) return compoundElement(size, compound_type.members, fileName);
  const type = requireNumberType(metadata, fileName);
  const labels =
    enum_type && Object.entries(enum_type.members).map(([name, value]) => ({ value, name }));
  return {
    type,
    labels: labels?.sort((a, b) => a.value - b.value),
    decode: (bytes) => ({ voxels: viewAs(type, bytes) }),
  };
}
