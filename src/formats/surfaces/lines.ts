import { encodeText } from '../bytes.ts';

const LINES_PER_PART = 4096;

/** Text of `count` lines, in parts, so that no one string grows too long. */
export function encodeLines(count: number, lineAt: (index: number) => string): Uint8Array[] {
  const parts: Uint8Array[] = [];
  for (let first = 0; first < count; first += LINES_PER_PART) {
    let text = '';
    for (let i = first; i < Math.min(count, first + LINES_PER_PART); i++) text += `${lineAt(i)}\n`;
    parts.push(encodeText(text));
  }
  return parts;
}
