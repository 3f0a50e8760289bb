import { bytesPerVoxel } from '../../data/voxel-types.ts';
import { damaged, truncated } from '../byte-source.ts';
import { decodeHeaderText, decodeNumbers } from '../bytes.ts';
import { NumberScanner } from './numbers.ts';

/** Reads a file's fields in turn. `what` names the field for a message, as in "points". */
export interface Fields {
  floats(count: number, what: string): Float32Array;
  integers(count: number, what: string): Int32Array;
  /** Red, green, blue and opacity of each, from 0 to 1. */
  colours(count: number): Float32Array;
  /** All that has not been read. */
  rest(): string;
}

function requireRoom(count: number, room: number, what: string, name: string): void {
  if (count < 0) throw damaged(name, `the count of its ${what} is negative`);
  if (count > room) throw truncated(name, `it ends within its ${what}`);
}

export function textFields(text: string, start: number, name: string): Fields {
  const scanner = new NumberScanner(text, start);
  const fill = <Numbers extends Float32Array | Int32Array>(
    List: new (length: number) => Numbers,
    count: number,
    what: string,
  ) => {
    requireRoom(count, text.length, what, name);
    const numbers = new List(count);
    const isWhole = numbers instanceof Int32Array;
    for (let i = 0; i < count; i++) {
      const number = scanner.next();
      if (number === undefined || (isWhole && number !== (number | 0))) {
        if (!scanner.rest) throw truncated(name, `it ends within its ${what}`);
        const wanted = isWhole ? 'a whole number' : 'a number';
        throw damaged(name, `"${scanner.word.slice(0, 40)}" in its ${what} is not ${wanted}`);
      }
      numbers[i] = number;
    }
    return numbers;
  };
  return {
    floats: (count, what) => fill(Float32Array, count, what),
    integers: (count, what) => fill(Int32Array, count, what),
    colours: (count) => fill(Float32Array, 4 * count, 'colours'),
    rest: () => scanner.rest,
  };
}

export interface BinaryFields extends Fields {
  /** Text that follows its own length. */
  text(what: string): string;
}

export function binaryFields(bytes: Uint8Array, littleEndian: boolean, name: string): BinaryFields {
  let at = 0;
  const take = (type: 'uint8' | 'int32' | 'float32', count: number, what: string) => {
    const length = count * bytesPerVoxel(type);
    requireRoom(length, bytes.length - at, what, name);
    at += length;
    return decodeNumbers(bytes.slice(at - length, at), type, littleEndian);
  };
  return {
    floats: (count, what) => take('float32', count, what) as Float32Array,
    integers: (count, what) => take('int32', count, what) as Int32Array,
    colours(count) {
      const abgr = take('uint8', 4 * count, 'colours');
      return new Float32Array(abgr.length).map((_, i) => abgr[i ^ 3] / 255);
    },
    text: (what) => decodeHeaderText(take('uint8', take('int32', 1, what)[0], what) as Uint8Array),
    rest: () => new TextDecoder('latin1').decode(bytes.slice(at)),
  };
}

/** The same bytes as vertex numbers. A negative one becomes too large, and is refused as that. */
export function asIndices({ buffer, byteOffset, length }: Int32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}
