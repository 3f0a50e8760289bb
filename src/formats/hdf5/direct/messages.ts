import type { AttributeValue } from '../../../data/volume.ts';
import { integerType, viewAs } from '../../../data/voxel-types.ts';
import { product } from '../../../numeric/scalars.ts';
import { DEFLATE_FILTER } from '../message-types.ts';
import { attributeOfNumbers, type ElementType } from '../tree.ts';
import { Cursor, expect } from './cursor.ts';

const CLASS = { integer: 0, float: 1, string: 3 };

/** A little-endian number of a usual size; or, without `number`, a string of fixed length. */
export function readDatatype(message: Cursor): ElementType {
  const [kind, flags, size] = [message.number(1) & 0x0f, message.number(3), message.number(4)];
  if (kind === CLASS.string) return { size };
  const [bitOffset, precision] = message.numbers(2, 2);
  expect((flags & 0x41) === 0 && bitOffset === 0 && precision === 8 * size);
  if (kind === CLASS.integer && [1, 2, 4].includes(size))
    return { size, number: integerType(size, (flags & 0x08) !== 0) };
  const bias = message.skip(4).number(4);
  expect(kind === CLASS.float && ((size === 4 && bias === 127) || (size === 8 && bias === 1023)));
  return { size, number: size === 4 ? 'float32' : 'float64' };
}

export function readDataspace(message: Cursor): number[] {
  const [version, rank, , kind] = message.numbers(4, 1);
  expect(version === 1 || (version === 2 && kind < 2));
  return message.skip(version === 1 ? 4 : 0).numbers(rank);
}

export function readAttribute(message: Cursor): [string, AttributeValue] {
  const [version, flags] = message.numbers(2, 1);
  expect(version === 1 || (version <= 3 && flags === 0));
  const sizes = message.numbers(3, 2);
  message.skip(version === 3 ? 1 : 0);
  const [name, datatype, dataspace] = sizes.map(
    (size) => new Cursor(message.take(version === 1 ? 8 * Math.ceil(size / 8) : size)),
  );
  const [{ size, number }, count] = [readDatatype(datatype), product(readDataspace(dataspace))];
  expect(number || count === 1);
  const value = number
    ? attributeOfNumbers(Array.from(viewAs(number, message.take(count * size))), size)
    : message.text(size);
  return [name.text(name.remaining), value];
}

/** A hard link: its name, and the address of its object. */
export function readLink(message: Cursor): [string, number] {
  const [version, flags] = message.numbers(2, 1);
  expect(version === 1 && (!(flags & 0x08) || message.number(1) === 0));
  const length = message
    .skip((flags & 0x04 ? 8 : 0) + (flags & 0x10 ? 1 : 0))
    .number(2 ** (flags & 3));
  return [message.text(length), message.number()];
}

/** Whether the filters are just deflate; any other is left to the library. */
export function isDeflated(message: Cursor | undefined): boolean {
  if (!message) return false;
  const [version, count] = message.numbers(2, 1);
  expect(count === 1 && message.skip(version === 1 ? 6 : 0).number(2) === DEFLATE_FILTER);
  return true;
}
