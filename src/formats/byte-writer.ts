import { concatenate, encodeText } from './bytes.ts';

/** Builds a binary structure field by field. */
export class ByteWriter {
  private readonly parts: Uint8Array[] = [];
  private readonly littleEndian: boolean;
  length = 0;

  constructor(byteOrder: 'little' | 'big') {
    this.littleEndian = byteOrder === 'little';
  }

  bytes(...parts: Uint8Array[]): this {
    for (const part of parts) {
      this.parts.push(part);
      this.length += part.length;
    }
    return this;
  }

  /** Whole numbers of `width` bytes each; negative ones in two's complement. */
  integers(width: number, ...values: number[]): this {
    for (const value of values) {
      const digits = Uint8Array.from({ length: width }, (_, i) => Math.floor(value / 256 ** i));
      this.bytes(this.littleEndian ? digits : digits.reverse());
    }
    return this;
  }

  u8(...values: number[]): this {
    return this.integers(1, ...values);
  }

  u16(...values: number[]): this {
    return this.integers(2, ...values);
  }

  u32(...values: number[]): this {
    return this.integers(4, ...values);
  }

  u64(...values: number[]): this {
    return this.integers(8, ...values);
  }

  text(text: string): this {
    return this.bytes(encodeText(text));
  }

  /** Appends zeros up to the next multiple of `boundary`. */
  pad(boundary: number): this {
    return this.bytes(new Uint8Array((boundary - (this.length % boundary)) % boundary));
  }

  finish(): Uint8Array {
    return concatenate(this.parts);
  }
}
