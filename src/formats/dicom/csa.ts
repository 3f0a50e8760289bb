import { dataViewOf, hasMagic } from '../bytes.ts';
import { decodeText } from './character-sets.ts';
import type { DataSet } from './data-set.ts';
import { SIEMENS } from './tags.ts';

const ENTRY_BYTES = 84;
const ITEM_BYTES = 16;

/** Looks up settings, such as `lContrasts`, in the text of a Siemens protocol, if there is one. */
export function siemensProtocol(fields: DataSet) {
  const bytes = fields.bytes(SIEMENS.seriesHeader);
  const text = bytes && new TextDecoder().decode(bytes.slice());
  if (!text?.includes('ASCCONV')) return undefined;
  return (setting: string) => new RegExp(`${setting}\\s*=\\s*"*([^"\\n]*)`).exec(text)?.[1];
}

/** The numbers under one name in Siemens' private image header; none if it is absent or broken. */
export function csaNumbers(fields: DataSet, name: string): number[] {
  const bytes = fields.bytes(SIEMENS.imageHeader);
  if (!bytes || !hasMagic(bytes, 'SV10')) return [];
  const view = dataViewOf(bytes);
  const wanted = `${name}\0`;
  for (let at = 16; at + ENTRY_BYTES <= bytes.length; ) {
    const isWanted = bytes[at + name.length] === 0 && hasMagic(bytes, wanted, at);
    const itemCount = view.getUint32(at + 76, true);
    const words: string[] = [];
    at += ENTRY_BYTES;
    for (let item = 0; item < itemCount && at + ITEM_BYTES <= bytes.length; item++) {
      const length = view.getUint32(at + 4, true);
      at += ITEM_BYTES;
      if (isWanted) words.push(decodeText(bytes.subarray(at, at + length), ''));
      at += 4 * Math.ceil(length / 4);
    }
    if (isWanted) return words.filter(Boolean).map(Number).filter(Number.isFinite);
  }
  return [];
}
