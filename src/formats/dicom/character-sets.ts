import { decodeHeaderText } from '../bytes.ts';

/** By the registration number in Specific Character Set, as in `ISO_IR 144`. */
const ENCODINGS: Record<string, string> = {
  13: 'shift_jis',
  58: 'gbk',
  101: 'iso-8859-2',
  109: 'iso-8859-3',
  110: 'iso-8859-4',
  126: 'iso-8859-7',
  127: 'iso-8859-6',
  138: 'iso-8859-8',
  144: 'iso-8859-5',
  148: 'iso-8859-9',
  149: 'euc-kr',
  166: 'windows-874',
  203: 'iso-8859-15',
  GB18030: 'gb18030',
  GBK: 'gbk',
};

const ESCAPE = 0x1b;

/** Latin-1, UTF-8 and files that declare nothing are told apart by their bytes. */
function decodeRun(bytes: Uint8Array, characterSet: string): string {
  const terms = characterSet.split('\\').map((term) => term.replace(/.*IR/, '').trim());
  const encoding = terms.map((term) => ENCODINGS[term]).find((name) => typeof name === 'string');
  return encoding ? new TextDecoder(encoding).decode(bytes.slice()) : decodeHeaderText(bytes);
}

/** A run that opens with an ISO 2022 escape: `ESC $ B` is kanji, and the rest only switch back. */
function decodeEscaped(bytes: Uint8Array, characterSet: string): string {
  if (bytes[0] !== ESCAPE) return decodeRun(bytes, characterSet);
  if (bytes[1] === 0x24 && bytes[2] === 0x42) {
    return new TextDecoder('iso-2022-jp').decode(bytes.slice());
  }
  const final = bytes.findIndex((byte) => byte >= 0x30);
  return decodeRun(bytes.subarray(final + 1), characterSet);
}

/** Short ASCII text without its padding, as nearly all values are; undefined for anything else. */
export function plainText(bytes: Uint8Array): string | undefined {
  if (bytes.length > 256) return undefined;
  const text = String.fromCharCode.apply(null, bytes as unknown as number[]);
  return /^[ -~]*(?=\0*$)/.exec(text)?.[0].trim();
}

/** Text in a file's character set, without its padding. */
export function decodeText(bytes: Uint8Array, characterSet: string): string {
  let text = '';
  for (let at = 0; at < bytes.length; ) {
    const next = bytes.indexOf(ESCAPE, at + 1);
    const end = next < 0 ? bytes.length : next;
    text += decodeEscaped(bytes.subarray(at, end), characterSet);
    at = end;
  }
  return text.replaceAll('\0', '').trim();
}
