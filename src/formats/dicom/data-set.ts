import type { VoxelType } from '../../data/voxel-types.ts';
import type { Vec3 } from '../../numeric/vector.ts';
import { decodeNumbers } from '../bytes.ts';
import { decodeText, plainText } from './character-sets.ts';
import { childrenOf, type Element, valueBytes } from './elements.ts';
import { type Field, TAG } from './tags.ts';

export const BINARY_VRS: Readonly<Record<string, VoxelType | undefined>> = {
  US: 'uint16',
  SS: 'int16',
  UL: 'uint32',
  SL: 'int32',
  FL: 'float32',
  FD: 'float64',
};

function binaryNumbers(element: Element, type: VoxelType): number[] {
  const { view, offset, length, encoding } = element;
  // By far the commonest case, and worth sparing two typed arrays in each of thousands of files.
  if (type === 'uint16' && length === 2) return [view.getUint16(offset, encoding.littleEndian)];
  return Array.from(decodeNumbers(valueBytes(element), type, encoding.littleEndian));
}

/** Some exporters write decimals with the comma of their locale. */
function parseDecimal(word: string): number {
  return Number(word) || (word.trim() ? Number(word.replace(',', '.')) : Number.NaN);
}

/** The fields of a header, an item or a frame. What it lacks is looked for in its fallback. */
export class DataSet {
  readonly elements = new Map<number, Element>();
  private readonly groups = new Set<number>();
  private readonly fallback?: DataSet;

  constructor(elements: Iterable<Element> = [], fallback?: DataSet) {
    for (const element of elements) this.add(element);
    this.fallback = fallback;
  }

  add(element: Element): void {
    this.elements.set(element.tag, element);
    this.groups.add(element.tag >>> 16);
  }

  /** A private block is wherever its creator's name reserves it; anonymisers may drop the name. */
  private locate({ tag, creator }: Field): number {
    const group = tag - (tag & 0xffff);
    if (!this.groups.has(tag >>> 16)) return -1;
    let isReserved = false;
    for (let block = 0x10; block < 0x20; block++) {
      const name = this.elements.get(group + block);
      if (!name) continue;
      if (plainText(valueBytes(name)) === creator) return group + block * 0x100 + (tag & 0xff);
      isReserved = true;
    }
    return isReserved ? -1 : tag;
  }

  /** An element with no value counts as absent. */
  find(field: Field): Element | undefined {
    const element = this.elements.get(field.creator ? this.locate(field) : field.tag);
    return element?.length ? element : this.fallback?.find(field);
  }

  bytes(field: Field): Uint8Array | undefined {
    const element = this.find(field);
    return element && valueBytes(element);
  }

  /** '' if absent. */
  text(field: Field): string {
    const bytes = this.bytes(field);
    if (!bytes) return '';
    return (
      plainText(bytes) ??
      decodeText(bytes, field === TAG.characterSet ? '' : this.text(TAG.characterSet))
    );
  }

  /** Empty if absent. A value that is no number is NaN. */
  numbers(field: Field): number[] {
    const element = this.find(field);
    if (!element) return [];
    const isUntyped = element.vr === 'UN' || element.vr === 'OB';
    const type = BINARY_VRS[isUntyped ? (field.vr ?? '') : element.vr];
    if (type) return binaryNumbers(element, type);
    const text = plainText(valueBytes(element)) ?? decodeText(valueBytes(element), '');
    return text ? text.split('\\').map(parseDecimal) : [];
  }

  number(field: Field): number | undefined {
    const first = this.numbers(field)[0];
    return Number.isFinite(first) ? first : undefined;
  }

  /** The elements of each item of a sequence. */
  items(field: Field): Element[][] {
    const sequence = this.find(field);
    return sequence ? childrenOf(sequence).map(childrenOf) : [];
  }
}

/** DICOM's patient axes point left, back and up; ours point right, forward and up. */
export function rasFromLps([x, y, z]: readonly number[]): Vec3 {
  return [0 - x, 0 - y, z];
}
