import type { XmlElement } from '@rgrove/parse-xml';
import { checkLimit } from '../../data/limits.ts';
import { counted } from '../../data/notes.ts';
import {
  allocate,
  bytesPerVoxel,
  VOXEL_TYPES,
  type VoxelArray,
  type VoxelType,
} from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import { damaged } from '../byte-source.ts';
import { decodeNumbers } from '../bytes.ts';
import { isGzip } from '../input-file.ts';
import { platform } from '../platform.ts';
import { unsupported } from './checks.ts';
import { textAt } from './gifti-xml.ts';
import { NumberScanner } from './numbers.ts';

export interface GiftiArray {
  readonly rows: number;
  readonly width: number;
  /** Row by row. */
  readonly numbers: VoxelArray;
}

function parseAscii(text: string, type: VoxelType, name: string): VoxelArray {
  const scanner = new NumberScanner(text);
  const numbers: number[] = [];
  for (let number = scanner.next(); number !== undefined; number = scanner.next())
    numbers.push(number);
  if (scanner.word) throw damaged(name, `"${scanner.word.slice(0, 40)}" in its data is no number`);
  const typed = allocate(type, numbers.length);
  typed.set(numbers);
  return typed;
}

async function unpack(text: string, isPacked: boolean, most: number, name: string) {
  try {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    if (!isPacked) return bytes;
    return await platform.inflate(bytes, isGzip(bytes) ? 'gzip' : 'deflate', most);
  } catch (error) {
    const fault = error instanceof RangeError ? 'is longer than it says' : 'cannot be decoded';
    throw damaged(name, `one of its data arrays ${fault}`);
  }
}

async function decode(element: XmlElement, count: number, name: string): Promise<VoxelArray> {
  const { DataType = 'no type', Encoding = 'no encoding', Endian = '' } = element.attributes;
  const type = VOXEL_TYPES.find((own) => DataType === `NIFTI_TYPE_${own.toUpperCase()}`);
  if (!type) throw unsupported(name, `GIFTI with data of ${DataType}`);
  const length = count * bytesPerVoxel(type);
  checkLimit('bytes', length, name);
  const text = textAt(element, 'Data');
  if (/ASCII/.test(Encoding)) return parseAscii(text, type, name);
  if (!/Base64|B64/.test(Encoding))
    throw unsupported(name, `GIFTI with data in ${Encoding}`, 'Save it as GZipBase64Binary.');
  const bytes = await unpack(text, /GZ/.test(Encoding), length, name);
  return decodeNumbers(bytes, type, !/big/i.test(Endian));
}

/** Text laid out as a table, a row to a line, is read as that, whatever order is declared. */
function isByColumn(element: XmlElement, rows: number): boolean {
  const { ArrayIndexingOrder = '', Encoding } = element.attributes;
  if (!/col/i.test(ArrayIndexingOrder)) return false;
  return !/ASCII/.test(Encoding) || textAt(element, 'Data').split(/\n\s*/).length !== rows;
}

export async function readArray(element: XmlElement, name: string): Promise<GiftiArray> {
  const { attributes } = element;
  const rank = Math.min(Number(attributes.Dimensionality ?? 1), 6);
  const shape = Array.from({ length: rank }, (_, axis) => Number(attributes[`Dim${axis}`]));
  if (shape.length === 0 || !shape.every((size) => Number.isInteger(size) && size > 0))
    throw damaged(name, 'one of its data arrays has no valid dimensions');
  // A single row is a single column that was saved on its side.
  const isOnItsSide = shape[0] === 1 && !/TRIANGLE/.test(attributes.Intent);
  const rows = isOnItsSide ? product(shape) : shape[0];
  const width = product(shape) / rows;
  const numbers = await decode(element, rows * width, name);
  if (numbers.length !== rows * width)
    throw damaged(name, `a data array does not hold its ${counted(rows * width, 'number')}`);
  if (width === 1 || !isByColumn(element, rows)) return { rows, width, numbers };
  const byRow = numbers.map((_, at) => numbers[(at % width) * rows + Math.floor(at / width)]);
  return { rows, width, numbers: byRow };
}
