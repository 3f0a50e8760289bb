import { expect, test } from 'vitest';
import { findByName, nameFinder, uniqueNames } from './names.ts';

const at = (path) => ({ name: path.split('/').at(-1), path });

test('files that share a name go by their paths, and then by numbers', () => {
  expect(uniqueNames(['a/t1.mnc', 'b/t1.mnc', 'b/t2.mnc'].map(at), [])).toEqual([
    'a/t1.mnc',
    'b/t1.mnc',
    't2.mnc',
  ]);
  expect(uniqueNames(['t1.nii.gz', 't1.nii.gz'].map(at), [at('t1.nii.gz')])).toEqual([
    't1-2.nii.gz',
    't1-3.nii.gz',
  ]);
});

test.each(['t1.mnc', './t1.mnc', 's1/t1.mnc', '/data/s1/t1.mnc', 'D:\\s1\\t1.mnc'])(
  '%s finds its file',
  (typed) => {
    expect(findByName(typed, ['study/s1/t1.mnc', 'study/s1/xt1.mnc'].map(at)).path).toBe(
      'study/s1/t1.mnc',
    );
  },
);

test("another subject's file is never taken instead", () => {
  expect(() => findByName('s2/t1.mnc', [at('study/s1/t1.mnc')])).toThrow(
    'not among the open files',
  );
  const find = nameFinder([at('t1.mnc')]);
  expect(find('s1/t1.mnc')).toBe(find('t1.mnc'));
  expect(() => find('s2/t1.mnc')).toThrow('s1/t1.mnc and s2/t1.mnc would both be read from t1.mnc');
});
