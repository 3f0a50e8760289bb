import { SulcusError } from '../data/errors.ts';

const PIECE = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)|(\s+)|([^\s'"\\]+)|(.)/gs;

/** Splits a line as a POSIX shell would, with its quotes and backslashes, but expands nothing. */
export function splitWords(line: string): string[] {
  const words: string[] = [];
  let isInWord = false;
  for (const [, single, double, escaped, space, plain, stray] of line
    .replaceAll('\\\n', '')
    .matchAll(PIECE)) {
    if (stray)
      throw new SulcusError('bad-command', `The line has a ${stray} that is never closed.`);
    if (!space) {
      const text = single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain;
      words.push((isInWord ? words.pop() : '') + text);
    }
    isInWord = !space;
  }
  return words;
}

/** The inverse of `splitWords`; a shell reads the line back the same way. */
export function joinWords(words: readonly string[]): string {
  const quote = (word: string) =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  return words.map(quote).join(' ');
}
