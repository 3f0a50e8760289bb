import { messageOf } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type ByteSource, damaged, memorySource, truncated } from '../byte-source.ts';
import { dataViewOf } from '../bytes.ts';
import { type InputFile, openContent, readWhole } from '../input-file.ts';
import { platform } from '../platform.ts';
import { DataSet } from './data-set.ts';
import { type Element, elementAt, endOf, OutOfBytes, sniffEncoding } from './elements.ts';
import { firstElementOffset } from './recognise.ts';
import { TAG } from './tags.ts';
import { DEFLATED } from './transfer-syntaxes.ts';

export interface Header {
  readonly fields: DataSet;
  /** What the offset of `pixels` refers to: the file, or its inflated body. */
  readonly source: ByteSource;
  /** The pixel data element, whose value has not been read. */
  readonly pixels?: Element;
}

export const FLOAT_PIXELS = 0x7fe0_0008;
export const DOUBLE_PIXELS = 0x7fe0_0009;
const PIXELS = 0x7fe0_0010;

/** Adds the file meta group to `fields`, and returns where it ends. */
function parseMeta(head: Uint8Array, fields: DataSet): number {
  const view = dataViewOf(head);
  let at = firstElementOffset(head);
  const encoding = sniffEncoding(view, at);
  while (head[at] === 2 && head[at + 1] === 0) {
    const element = elementAt(view, at, encoding);
    at = endOf(element);
    fields.add(element);
  }
  if (at + 2 > head.length) throw new OutOfBytes(at + 2);
  return at;
}

/** Adds the elements before the pixels to `fields`, and returns the pixel element. */
function parseBody(head: Uint8Array, start: number, size: number, fields: DataSet) {
  const view = dataViewOf(head);
  const encoding = sniffEncoding(view, start);
  for (let at = start; at < size; ) {
    const element = elementAt(view, at, encoding);
    const { tag } = element;
    if (tag === PIXELS || tag === FLOAT_PIXELS || tag === DOUBLE_PIXELS) return element;
    if (tag > PIXELS) break;
    at = endOf(element);
    fields.add(element);
  }
  return undefined;
}

/** Parses the start of a file, and again with more of it for as long as that is too little. */
async function parseHead<T>(source: ByteSource, guess: number, parse: (head: Uint8Array) => T) {
  for (let length = guess; ; ) {
    const head = await source.read(0, length);
    try {
      return parse(head);
    } catch (error) {
      if (!(error instanceof OutOfBytes)) throw damaged(source.name, messageOf(error));
      if (error.needed > source.size) throw truncated(source.name, 'it ends within its header');
      length = Math.min(source.size, Math.max(4 * length, error.needed + 2 ** 14));
      checkLimit('bytes', length, source.name);
    }
  }
}

async function inflateBody(source: ByteSource, start: number): Promise<ByteSource> {
  const packed = (await readWhole(source)).subarray(start);
  try {
    const body = await platform.inflate(packed, 'deflate-raw', LIMITS.bytes.most);
    return memorySource(source.name, body);
  } catch (error) {
    throw damaged(source.name, `its deflated body cannot be inflated (${messageOf(error)})`);
  }
}

/**
 * Reads up to the pixels. `guess` is the header's likely length. `fields` is filled on the way,
 * so that a caller can tell which series a broken file belonged to.
 */
export async function readHeader(
  file: InputFile,
  guess = 2 ** 14,
  fields = new DataSet(),
): Promise<Header> {
  const raw = await openContent(file);
  const { start, isDeflated, pixels } = await parseHead(raw, guess, (head) => {
    const start = parseMeta(head, fields);
    const isDeflated = fields.text(TAG.transferSyntax) === DEFLATED;
    const pixels = isDeflated ? undefined : parseBody(head, start, raw.size, fields);
    return { start, isDeflated, pixels };
  });
  if (!isDeflated) return { fields, source: raw, pixels };
  const source = await inflateBody(raw, start);
  const parse = (body: Uint8Array) => parseBody(body, 0, source.size, fields);
  return { fields, source, pixels: await parseHead(source, source.size, parse) };
}
