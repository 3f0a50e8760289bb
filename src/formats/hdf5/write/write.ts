import { bytesOf, typeOfArray, type VoxelArray } from '../../../data/voxel-types.ts';
import { encodeText } from '../../bytes.ts';
import { DEFLATE_FILTER, MESSAGE_TYPES, type MessageName } from '../message-types.ts';
import { type Hdf5Attributes, storeAttributes } from './attributes.ts';
import { addChunks } from './chunks.ts';
import { complexType, dataspace, numberType } from './datatypes.ts';
import { FileSpace, NOWHERE, structure, withChecksum } from './file-space.ts';

export interface Hdf5Group {
  readonly attributes?: Hdf5Attributes;
  readonly members: Readonly<Record<string, Hdf5Group | Hdf5Dataset>>;
}

export interface Hdf5Dataset {
  readonly attributes: Hdf5Attributes;
  readonly shape: readonly number[];
  readonly values: VoxelArray;
  /** Whether `values` are alternating real and imaginary parts. */
  readonly complex?: boolean;
  readonly storage?: { readonly chunks: readonly number[]; readonly deflate: boolean };
}

type Message = readonly [MessageName, Uint8Array];

function addObjectHeader(
  file: FileSpace,
  own: readonly Message[],
  attributes: Hdf5Attributes,
): number {
  const { info, messages } = storeAttributes(file, attributes);
  const all: Message[] = [
    ...own,
    ['attributeInfo', info],
    ...messages.map((bytes): Message => ['attribute', bytes]),
  ];
  const body = structure();
  for (const [type, bytes] of all)
    body.u8(MESSAGE_TYPES[type]).u16(bytes.length).u8(0).bytes(bytes);
  return file.add(withChecksum(structure('OHDR').u8(2, 2).u32(body.length).bytes(body.finish())));
}

async function storageMessages(file: FileSpace, dataset: Hdf5Dataset): Promise<Message[]> {
  const { values, shape, complex, storage } = dataset;
  if (!storage) {
    const layout = structure()
      .u8(3, 1)
      .u64(file.add(bytesOf(values)), values.byteLength);
    return [
      ['fillValue', Uint8Array.of(3, 0x0a)],
      ['layout', layout.finish()],
    ];
  }
  const { chunks, deflate } = storage;
  const parts = complex ? 2 : 1;
  const index = await addChunks(file, {
    values,
    shape: [...shape, parts],
    chunks: [...chunks, parts],
    deflate,
  });
  const layout = structure()
    .u8(3, 2, shape.length + 1)
    .u64(index)
    .u32(...chunks, parts * values.BYTES_PER_ELEMENT);
  const deflateAtLevelOne: Message = [
    'filters',
    structure().u8(2, 1).u16(DEFLATE_FILTER, 1, 1).u32(1).finish(),
  ];
  return [
    ['fillValue', Uint8Array.of(3, 0x0b)],
    ...(deflate ? [deflateAtLevelOne] : []),
    ['layout', layout.finish()],
  ];
}

async function addDataset(file: FileSpace, dataset: Hdf5Dataset): Promise<number> {
  const type = typeOfArray(dataset.values);
  const messages: Message[] = [
    ['dataspace', dataspace(dataset.shape)],
    ['datatype', dataset.complex ? complexType(type) : numberType(type)],
    ...(await storageMessages(file, dataset)),
  ];
  return addObjectHeader(file, messages, dataset.attributes);
}

async function addGroup(file: FileSpace, { members, attributes = {} }: Hdf5Group): Promise<number> {
  const messages: Message[] = [
    ['linkInfo', structure().u8(0, 0).u64(NOWHERE, NOWHERE).finish()],
    ['groupInfo', Uint8Array.of(0, 0)],
  ];
  for (const [name, member] of Object.entries(members)) {
    const address = await ('members' in member ? addGroup(file, member) : addDataset(file, member));
    const label = encodeText(name);
    messages.push([
      'link',
      structure().u8(1, 1).u16(label.length).bytes(label).u64(address).finish(),
    ]);
  }
  return addObjectHeader(file, messages, attributes);
}

/** An HDF5 file in the 1.8 format, in parts. */
export async function writeHdf5(root: Hdf5Group): Promise<Uint8Array[]> {
  const file = new FileSpace();
  return file.finish(await addGroup(file, root));
}
