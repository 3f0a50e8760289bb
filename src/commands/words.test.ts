import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinWords, splitWords } from './words.ts';

test('quotes and backslashes join words as in a shell', () => {
  expect(splitWords(` a 'b c'd "e \\" f" g\\ h ''`)).toEqual(['a', 'b cd', 'e " f', 'g h', '']);
});

test('an open quote is refused', () => {
  expect(() => splitWords("a 'b")).toThrow(/never closed/);
});

test('any words come back from their line', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string()),
      (words) => void expect(splitWords(joinWords(words))).toEqual(words),
    ),
    { seed: 1 },
  );
});

test.skipIf(process.platform === 'win32')('a real shell reads the line as the same words', () => {
  const words = ["it's", '$HOME', '`id`', 'a b', '*', '; echo', '', '~'];
  const printed = execFileSync('sh', ['-c', `printf '%s\\n' ${joinWords(words)}`], {
    encoding: 'utf8',
  });
  expect(printed.split('\n').slice(0, -1)).toEqual(words);
});
