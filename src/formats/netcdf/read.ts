import type { Attributes, AttributeValue } from '../../data/volume.ts';
import { bytesPerVoxel, type VoxelType } from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import { type ByteSource, damaged, truncated } from '../byte-source.ts';
import { dataViewOf, decodeHeaderText, decodeNumbers } from '../bytes.ts';
import type { RawArray } from '../raw-array.ts';
import { CHAR, LIST_TAGS, paddedToFour, TYPES } from './types.ts';

export interface NetcdfVariable extends RawArray {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly attributes: Attributes;
}

export interface NetcdfFile {
  readonly attributes: Attributes;
  readonly variables: readonly NetcdfVariable[];
}

/** The header runs on beyond the bytes at hand. */
class OutOfBytes extends Error {}

/** Walks through the header of a NetCDF classic file. */
class HeaderParser {
  private at = 0;
  private readonly bytes: Uint8Array;
  private readonly fileName: string;

  constructor(bytes: Uint8Array, fileName: string) {
    this.bytes = bytes;
    this.fileName = fileName;
  }

  parse(): NetcdfFile {
    const hasLongOffsets = this.take(4)[3] === 2;
    const records = this.count();
    const dimensions = this.list('dimensions', () => ({ name: this.name(), size: this.count() }));
    const attributes = this.attributes();
    const variables = this.list('variables', () => {
      const name = this.name();
      const axes = this.repeat(
        () => dimensions[this.count()] ?? this.fail(`${name} has an unknown dimension`),
      );
      const attributes = this.attributes();
      const type = this.type(this.count());
      this.count(); // The stored size, which overflows in large files.
      const offset = (hasLongOffsets ? this.count() * 2 ** 32 : 0) + this.count();
      const shape = axes.map(({ size }) => size || records);
      const names = axes.map((axis) => axis.name);
      const variable = {
        name,
        dimensions: names,
        attributes,
        type,
        offset,
        shape,
        littleEndian: false,
      };
      return { variable, isRecord: axes[0]?.size === 0 };
    });
    const recordBytes = recordSize(variables.filter((v) => v.isRecord).map((v) => v.variable));
    return {
      attributes,
      variables: variables.map(({ variable, isRecord }) =>
        isRecord ? { ...variable, recordBytes } : variable,
      ),
    };
  }

  private fail(detail: string): never {
    throw damaged(this.fileName, `in its NetCDF header, ${detail}`);
  }

  private take(length: number): Uint8Array {
    const from = this.at;
    this.at += paddedToFour(length);
    if (this.at > this.bytes.length) throw new OutOfBytes();
    return this.bytes.subarray(from, from + length);
  }

  private count(): number {
    return dataViewOf(this.take(4)).getUint32(0);
  }

  private name(): string {
    return decodeHeaderText(this.take(this.count()));
  }

  private type(code: number): VoxelType {
    return TYPES[code] ?? this.fail(`${code} is not a data type`);
  }

  private repeat<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.count(); left > 0; left--) items.push(item());
    return items;
  }

  private list<T>(kind: keyof typeof LIST_TAGS, item: () => T): T[] {
    const tag = this.count();
    if (tag !== 0 && tag !== LIST_TAGS[kind]) this.fail(`the list of ${kind} is out of place`);
    return this.repeat(item);
  }

  private attributes(): Attributes {
    return Object.fromEntries(this.list('attributes', () => [this.name(), this.value()]));
  }

  private value(): AttributeValue {
    const code = this.count();
    const type = this.type(code);
    const bytes = this.take(this.count() * bytesPerVoxel(type));
    if (code === CHAR) return decodeHeaderText(bytes);
    if (type === 'int8') return bytes.slice();
    const numbers = Array.from(decodeNumbers(bytes, type, false));
    return numbers.length === 1 ? numbers[0] : numbers;
  }
}

/** Variables on the unlimited dimension are interleaved, each padded unless it is the only one. */
function recordSize(variables: readonly RawArray[]): number {
  const sizes = variables.map(({ shape, type }) => product(shape.slice(1)) * bytesPerVoxel(type));
  return sizes.length === 1 ? sizes[0] : sizes.reduce((sum, size) => sum + paddedToFour(size), 0);
}

const LONGEST_HEADER = 2 ** 26;

export async function readNetcdfHeader(source: ByteSource): Promise<NetcdfFile> {
  for (let length = 2 ** 16; length <= LONGEST_HEADER; length *= 32) {
    try {
      return new HeaderParser(await source.read(0, length), source.name).parse();
    } catch (error) {
      if (!(error instanceof OutOfBytes)) throw error;
      if (length >= source.size) throw truncated(source.name, 'it ends within its header');
    }
  }
  throw damaged(source.name, 'its NetCDF header has no end');
}
