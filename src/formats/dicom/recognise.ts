import { dataViewOf, hasMagic } from '../bytes.ts';
import { elementAt, endOf, sniffEncoding } from './elements.ts';

/** Where a file's first element is: after the preamble and `DICM`, which old files lack. */
export function firstElementOffset(head: Uint8Array): number {
  if (hasMagic(head, 'DICM', 128)) return 132;
  return hasMagic(head, 'DICM') ? 4 : 0;
}

/** A file with no magic must open with three elements of the lowest groups, in rising order. */
function opensWithElements(view: DataView): boolean {
  const encoding = sniffEncoding(view, 0);
  for (let count = 0, at = 0, previous = -1; count < 3; count++) {
    const element = elementAt(view, at, encoding);
    const groups = count === 0 ? [0x02, 0x08] : [0x02, 0x08, 0x10];
    if (element.tag <= previous || !groups.includes(element.tag >>> 16)) return false;
    previous = element.tag;
    at = endOf(element);
  }
  return true;
}

/** Whether a file is DICOM, from its first 1024 bytes. */
export function isDicom(head: Uint8Array): boolean {
  try {
    return firstElementOffset(head) > 0 || opensWithElements(dataViewOf(head));
  } catch {
    return false;
  }
}
