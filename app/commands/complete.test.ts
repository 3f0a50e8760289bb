import { expect, test } from 'vitest';
import { complete } from './complete.ts';

const NAMES = ['t1.mnc', 'my scan 1.nii', 'my scan 2.nii'];

test.each([
  ['sulcus conv', 'sulcus convert '],
  ['mincmath -clob', 'mincmath -clobber '],
  ['mincmath -add t', 'mincmath -add t1.mnc '],
  ['convert my', "convert 'my scan "],
  ["convert 'my scan 2", "convert 'my scan 2.nii' "],
  ['convert zz', 'convert zz'],
])('%s becomes %s', (typed, completed) => {
  expect(complete(typed, NAMES).text).toBe(completed);
});
