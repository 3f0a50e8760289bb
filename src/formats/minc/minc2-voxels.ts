import { SulcusError } from '../../data/errors.ts';
import { gather, gatherVoxels, type Hyperslab, slabView } from '../../data/hyperslab.ts';
import type { Voxels } from '../../data/volume.ts';
import { allocate, type VoxelArray, type VoxelType, viewAs } from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import { decodeNumbers } from '../bytes.ts';
import type { DatasetNode, ElementType, Field } from '../hdf5/tree.ts';
import { splitComplex } from '../raw-array.ts';

/** The voxels of a MINC2 image, whose elements are numbers, labels, complex numbers or records. */
export interface VoxelReader {
  readonly type: VoxelType;
  /** A record's field names. The fields become a fastest vector dimension. */
  readonly fieldNames?: readonly string[];
  read(slab: Hyperslab): Promise<Voxels>;
}

function requireNumber({ number, size }: ElementType, fileName: string): VoxelType {
  if (number) return number;
  throw new SulcusError(
    'unsupported',
    `${fileName} has voxels of a ${8 * size}-bit type that MINC does not define.`,
  );
}

/** The fields of every element, side by side in one array of `type`. */
function unpack(
  bytes: Uint8Array,
  size: number,
  fields: readonly Field[],
  type: VoxelType,
): VoxelArray {
  const count = bytes.length / size;
  const values = allocate(type, count * fields.length);
  fields.forEach((field, index) => {
    const view = { offset: field.offset, shape: [count, field.size], strides: [size, 1] };
    const column = decodeNumbers(gather(bytes, view), field.number ?? type, field.littleEndian);
    for (let i = 0; i < count; i++) values[i * fields.length + index] = column[i];
  });
  return values;
}

function compoundReader(
  image: DatasetNode,
  fields: readonly Field[],
  fileName: string,
): VoxelReader {
  const types = fields.map((field) => requireNumber(field, fileName));
  const type = types.every((other) => other === types[0]) ? types[0] : 'float64';
  const fieldNames = fields.map(({ name }) => name);
  const values = async (slab: Hyperslab) =>
    unpack(await image.read(slab), image.type.size, fields, type);
  if (fieldNames.join() === 'real,imag')
    return { type, read: async (slab) => splitComplex(await values(slab)) };
  const read = async ({ start, count }: Hyperslab) => {
    const voxels = await values({ start: start.slice(0, -1), count: count.slice(0, -1) });
    const records = product(count.slice(0, -1));
    const wanted = { start: [0, ...start.slice(-1)], count: [records, ...count.slice(-1)] };
    return gatherVoxels({ voxels }, slabView([records, fields.length], wanted));
  };
  return { type, fieldNames, read };
}

export function voxelReaderOf(image: DatasetNode, fileName: string): VoxelReader {
  if (image.type.fields) return compoundReader(image, image.type.fields, fileName);
  const type = requireNumber(image.type, fileName);
  return { type, read: async (slab) => ({ voxels: viewAs(type, await image.read(slab)) }) };
}
