import { hasMagic } from './bytes.ts';

/** UTF-16 without a byte-order mark still shows itself: every other byte of plain text is zero. */
function encodingOf(bytes: Uint8Array): string {
  if (hasMagic(bytes, '\xff\xfe') || (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0))
    return 'utf-16le';
  if (hasMagic(bytes, '\xfe\xff') || (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0))
    return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A text file as people save it: UTF-8, UTF-16 or Windows-1252. Every line comes to end in \n. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, '\n');
}

/** A list of file names, one to a line. Blank lines, stray spaces and enclosing quotes are dropped. */
export function parseFileList(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim().replace(/^(["'])(.*)\1$/, '$2'))
    .filter(Boolean);
}
