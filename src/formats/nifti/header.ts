import type { VoxelType } from '../../data/voxel-types.ts';
import { dataViewOf } from '../bytes.ts';

export type Version = 1 | 2;

export const HEADER_BYTES = { 1: 348, 2: 540 };

type Scalar = 'Uint8' | 'Int16' | 'Int32' | 'BigInt64' | 'Float32' | 'Float64';
type Place = readonly [offset: number, type: Scalar];

/** Each field: how many numbers it has, and its place in NIfTI-1 and in NIfTI-2. */
// biome-ignore format: a table
const FIELDS = {
  sizeof_hdr:  [1,  [0, 'Int32'],     [0, 'Int32']],
  dim:         [8,  [40, 'Int16'],    [16, 'BigInt64']],
  intent_p:    [3,  [56, 'Float32'],  [80, 'Float64']],
  intent_code: [1,  [68, 'Int16'],    [504, 'Int32']],
  datatype:    [1,  [70, 'Int16'],    [12, 'Int16']],
  bitpix:      [1,  [72, 'Int16'],    [14, 'Int16']],
  pixdim:      [8,  [76, 'Float32'],  [104, 'Float64']],
  vox_offset:  [1,  [108, 'Float32'], [168, 'BigInt64']],
  scl:         [2,  [112, 'Float32'], [176, 'Float64']],
  xyzt_units:  [1,  [123, 'Uint8'],   [500, 'Int32']],
  toffset:     [1,  [136, 'Float32'], [216, 'Float64']],
  descrip:     [80, [148, 'Uint8'],   [240, 'Uint8']],
  qform_code:  [1,  [252, 'Int16'],   [344, 'Int32']],
  sform_code:  [1,  [254, 'Int16'],   [348, 'Int32']],
  quatern:     [3,  [256, 'Float32'], [352, 'Float64']],
  qoffset:     [3,  [268, 'Float32'], [376, 'Float64']],
  srow:        [12, [280, 'Float32'], [400, 'Float64']],
  magic:       [4,  [344, 'Uint8'],   [4, 'Uint8']],
} as const satisfies Record<string, readonly [number, Place, Place]>;

type FieldName = keyof typeof FIELDS;

/** Every field is a list, even of one number. */
export type NiftiHeader = Readonly<Record<FieldName, readonly number[]>>;

function placeOf(name: FieldName, version: Version, index: number): Place {
  const [offset, type] = FIELDS[name][version];
  return [offset + (index * Number(type.replace(/\D/g, ''))) / 8, type];
}

/** The first field is the header's size, which gives away both version and byte order. */
export function detectVersion(
  head: Uint8Array,
): { version: Version; littleEndian: boolean } | undefined {
  if (head.length < 4) return undefined;
  for (const littleEndian of [true, false]) {
    const size = dataViewOf(head).getInt32(0, littleEndian);
    if (size === HEADER_BYTES[1]) return { version: 1, littleEndian };
    if (size === HEADER_BYTES[2]) return { version: 2, littleEndian };
  }
  return undefined;
}

export function parseHeader(
  bytes: Uint8Array,
  version: Version,
  littleEndian: boolean,
): NiftiHeader {
  const view = dataViewOf(bytes);
  const read = (name: FieldName) =>
    Array.from({ length: FIELDS[name][0] }, (_, index) => {
      const [offset, type] = placeOf(name, version, index);
      return Number(view[`get${type}`](offset, littleEndian));
    });
  const names = Object.keys(FIELDS) as FieldName[];
  return Object.fromEntries(names.map((name) => [name, read(name)])) as Record<FieldName, number[]>;
}

/** Little-endian; fields left out are zero. */
export function packHeader(header: Partial<NiftiHeader>, version: Version): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES[version]);
  const view = dataViewOf(bytes);
  for (const [name, values] of Object.entries(header) as [FieldName, readonly number[]][]) {
    values.slice(0, FIELDS[name][0]).forEach((value, index) => {
      const [offset, type] = placeOf(name, version, index);
      if (type === 'BigInt64') view.setBigInt64(offset, BigInt(value), true);
      else view[`set${type}`](offset, value, true);
    });
  }
  if (version === 2) bytes.set([0x0d, 0x0a, 0x1a, 0x0a], 8);
  return bytes;
}

/** A voxel is `parts` numbers of `type`. */
export interface Datatype {
  readonly type: VoxelType;
  readonly parts: number;
  readonly meaning?: 'complex' | 'colour' | 'int64' | 'uint64';
}

export const DATATYPES: Readonly<Record<number, Datatype>> = {
  2: { type: 'uint8', parts: 1 },
  4: { type: 'int16', parts: 1 },
  8: { type: 'int32', parts: 1 },
  16: { type: 'float32', parts: 1 },
  32: { type: 'float32', parts: 2, meaning: 'complex' },
  64: { type: 'float64', parts: 1 },
  128: { type: 'uint8', parts: 3, meaning: 'colour' },
  256: { type: 'int8', parts: 1 },
  512: { type: 'uint16', parts: 1 },
  768: { type: 'uint32', parts: 1 },
  1024: { type: 'uint32', parts: 2, meaning: 'int64' },
  1280: { type: 'uint32', parts: 2, meaning: 'uint64' },
  1792: { type: 'float64', parts: 2, meaning: 'complex' },
  2304: { type: 'uint8', parts: 4, meaning: 'colour' },
};

/** The extension code for plain text. Sulcus keeps the history in one. */
export const COMMENT_EXTENSION = 6;
