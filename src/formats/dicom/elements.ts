/** How a run of elements is written. */
export interface Encoding {
  readonly explicit: boolean;
  readonly littleEndian: boolean;
}

/** Where one element's value lies. Nothing is decoded until it is asked for. */
export interface Element {
  /** The group in the upper 16 bits, the element number in the lower. */
  readonly tag: number;
  /** The value representation: `UN` where the file does not give it. */
  readonly vr: string;
  readonly view: DataView;
  readonly encoding: Encoding;
  readonly offset: number;
  length: number;
}

export const UNDEFINED_LENGTH = 0xffffffff;
export const ITEM = 0xfffee000;
export const SEQUENCE_END = 0xfffee0dd;
const ITEM_END = 0xfffee00d;
export const IMPLICIT: Encoding = { explicit: false, littleEndian: true };

const LONG_VRS = new Set('OB OD OF OL OV OW SQ SV UC UN UR UT UV'.split(' '));
const DEEPEST_NESTING = 64;

/** The bytes at hand end before the element does. */
export class OutOfBytes extends Error {
  readonly needed: number;

  constructor(needed: number) {
    super('an element runs past the end of what holds it');
    this.needed = needed;
  }
}

function requireBytes(view: DataView, needed: number): void {
  if (needed > view.byteLength) throw new OutOfBytes(needed);
}

function hasVr(view: DataView, at: number): boolean {
  const isCapital = (code: number) => code >= 65 && code <= 90;
  return isCapital(view.getUint8(at + 4)) && isCapital(view.getUint8(at + 5));
}

/** Told from the first element, since old files name no syntax and some name the wrong one. */
export function sniffEncoding(view: DataView, at: number): Encoding {
  requireBytes(view, at + 8);
  if (!hasVr(view, at)) return IMPLICIT;
  return { explicit: true, littleEndian: view.getUint16(at, true) <= view.getUint16(at, false) };
}

/** The element that starts at `at`. Its value may lie beyond the bytes at hand. */
export function elementAt(view: DataView, at: number, encoding: Encoding): Element {
  requireBytes(view, at + 8);
  const { explicit, littleEndian } = encoding;
  const group = view.getUint16(at, littleEndian);
  const tag = group * 0x10000 + view.getUint16(at + 2, littleEndian);
  if (!explicit || group === 0xfffe || !hasVr(view, at)) {
    const length = view.getUint32(at + 4, littleEndian);
    return { tag, vr: 'UN', view, encoding, offset: at + 8, length };
  }
  const vr = String.fromCharCode(view.getUint8(at + 4), view.getUint8(at + 5));
  if (!LONG_VRS.has(vr)) {
    const length = view.getUint16(at + 6, littleEndian);
    return { tag, vr, view, encoding, offset: at + 8, length };
  }
  requireBytes(view, at + 12);
  const length = view.getUint32(at + 8, littleEndian);
  return { tag, vr, view, encoding: vr === 'UN' ? IMPLICIT : encoding, offset: at + 12, length };
}

/** Where the next element starts. An undefined length is measured, and replaced by the true one. */
export function endOf(element: Element, depth = 0): number {
  const { view, encoding, offset, length } = element;
  if (length !== UNDEFINED_LENGTH) {
    requireBytes(view, offset + length);
    return offset + length;
  }
  if (depth > DEEPEST_NESTING) throw new Error('its sequences are nested without end');
  for (let at = offset; ; ) {
    const inner = elementAt(view, at, encoding);
    if (inner.tag === ITEM_END || inner.tag === SEQUENCE_END) {
      element.length = at - offset;
      return inner.offset;
    }
    at = endOf(inner, depth + 1);
  }
}

/** The items of a sequence, or the elements of an item. */
export function childrenOf({ view, encoding, offset, length }: Element): Element[] {
  const children: Element[] = [];
  for (let at = offset; at < offset + length; ) {
    const child = elementAt(view, at, encoding);
    at = endOf(child);
    children.push(child);
  }
  return children;
}

export function valueBytes({ view, offset, length }: Element): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + offset, length);
}
