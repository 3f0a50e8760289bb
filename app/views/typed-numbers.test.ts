import { expect, test } from 'vitest';
import { readNumber, readNumbers } from './typed-numbers.ts';

test.each([
  '-30,12,5.5',
  ' -30  12\t5.5 ',
  '(−30, 12, 5.5)',
  '[–30; +12; 55e-1]',
  '-30\u00a012\u00a05.5',
])('%j is read as a point', (text) => {
  expect(readNumbers(text)).toEqual([-30, 12, 5.5]);
});

test.each(['', '1,5', '1 000', '0x10', '5mm', 'Infinity'])(
  '%j is not taken for a number',
  (text) => {
    expect(readNumber(text)).toBeUndefined();
  },
);
