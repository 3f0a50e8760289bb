import type { BlockingSource } from '../../byte-source.ts';
import { decodeHeaderText, hasMagic } from '../../bytes.ts';
import { lookup3 } from '../checksum.ts';

// The structures are those of the HDF5 file format specification, version 3, with 8-byte offsets.

/** Anything that is not as expected hands the file to the library, so no cause need be given. */
export function expect(isFamiliar: unknown): asserts isFamiliar {
  if (!isFamiliar) throw new Error('An unfamiliar HDF5 structure.');
}

/** An address of all ones, which points nowhere, as a double. */
export const NOWHERE = 2 ** 64;

const LARGEST_STRUCTURE = 2 ** 26;

/** Reads the little-endian fields of one structure in turn. */
export class Cursor {
  at = 0;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** A cursor over `length` bytes of the file, or as many as it has left. */
  static at(source: BlockingSource, address: number, length: number): Cursor {
    expect(address < source.size && length <= LARGEST_STRUCTURE);
    return new Cursor(source.readSync(address, length));
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  take(length: number): Uint8Array {
    expect(length >= 0 && length <= this.remaining);
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  skip(length: number): this {
    this.take(length);
    return this;
  }

  /** An unsigned number of `width` bytes; by default an address or a length. */
  number(width = 8): number {
    return this.take(width).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  numbers(count: number, width = 8): number[] {
    return Array.from({ length: count }, () => this.number(width));
  }

  text(length: number): string {
    return decodeHeaderText(this.take(length));
  }

  signature(magic: string): this {
    expect(hasMagic(this.take(magic.length), magic));
    return this;
  }

  /** The checksum comes next, and covers all that came before. */
  verify(): void {
    expect(lookup3(this.bytes.subarray(0, this.at)) === this.number(4));
  }
}
