import type { Hyperslab } from '../../data/hyperslab.ts';
import type { Attributes, Label } from '../../data/volume.ts';
import type { VoxelType } from '../../data/voxel-types.ts';

/** The type of a dataset's elements. */
export interface ElementType {
  readonly size: number;
  /** Absent unless it is an ordinary number, or an enum over one. */
  readonly number?: VoxelType;
  /** An enum's members. */
  readonly labels?: readonly Label[];
  /** A compound's members. */
  readonly fields?: readonly Field[];
}

export interface Field extends ElementType {
  readonly name: string;
  readonly offset: number;
  readonly littleEndian: boolean;
}

export interface DatasetNode {
  readonly attributes: Attributes;
  /** Empty for a scalar. */
  readonly shape: readonly number[];
  readonly type: ElementType;
  readonly chunks?: readonly number[];
  readonly compressed: boolean;
  /** The elements of a slab with positive counts, packed. Plain numbers are little-endian. */
  read(slab: Hyperslab): Promise<Uint8Array>;
}

export interface GroupNode {
  readonly attributes: Attributes;
  readonly members: ReadonlyMap<string, Hdf5Node>;
}

/** An HDF5 file's structure, with its text and number attributes. Datasets are read on demand. */
export type Hdf5Node = GroupNode | DatasetNode;

/** Groups may link in a circle; no real file nests this deep, or has this many objects. */
export const MOST = { depth: 16, objects: 20_000 };

export function nodeAt(root: Hdf5Node | undefined, path: string): Hdf5Node | undefined {
  return path
    .split('/')
    .reduce((node, name) => (node && 'members' in node ? node.members.get(name) : undefined), root);
}

/** Bytes stay bytes, and one number is not a list. */
export function attributeOfNumbers(numbers: readonly number[], size: number): Attributes[string] {
  if (size === 1) return Uint8Array.from(numbers);
  return numbers.length === 1 ? numbers[0] : numbers;
}
