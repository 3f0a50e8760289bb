import type { VoxelType } from '../../data/voxel-types.ts';
import type { Vec3 } from '../../numeric/vector.ts';
import { decodeNumbers } from '../bytes.ts';
import { decodeText } from './character-sets.ts';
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

/** The fields of a header, an item or a frame. What it lacks is looked for in its fallback. */
export class DataSet {
  readonly elements = new Map<number, Element>();
  private readonly fallback?: DataSet;

  constructor(elements: Iterable<Element> = [], fallback?: DataSet) {
    for (const element of elements) this.elements.set(element.tag, element);
    this.fallback = fallback;
  }

  /** A private block is wherever its creator's name reserves it; anonymisers may drop the name. */
  private locate({ tag, creator }: Field): number | undefined {
    if (!creator) return tag;
    const group = tag - (tag & 0xffff);
    let isReserved = false;
    for (let block = 0x10; block < 0x20; block++) {
      const name = this.elements.get(group + block);
      if (!name) continue;
      if (decodeText(valueBytes(name), '') === creator) return group + block * 0x100 + (tag & 0xff);
      isReserved = true;
    }
    return isReserved ? undefined : tag;
  }

  /** An element with no value counts as absent. */
  find(field: Field): Element | undefined {
    const element = this.elements.get(this.locate(field) ?? -1);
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
    return decodeText(bytes, field === TAG.characterSet ? '' : this.text(TAG.characterSet));
  }

  /** Empty if absent. A value that is no number is NaN. */
  numbers(field: Field): number[] {
    const element = this.find(field);
    if (!element) return [];
    const bytes = valueBytes(element);
    const isUntyped = element.vr === 'UN' || element.vr === 'OB';
    const type = BINARY_VRS[isUntyped ? (field.vr ?? '') : element.vr];
    if (type) return Array.from(decodeNumbers(bytes, type, element.encoding.littleEndian));
    const text = decodeText(bytes, '');
    // Some exporters write decimals with the comma of their locale.
    return text ? text.split('\\').map((word) => Number(word.trim().replace(',', '.') || 'x')) : [];
  }

  number(field: Field): number | undefined {
    const [first] = this.numbers(field);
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
