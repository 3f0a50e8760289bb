import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../../testing/assertions.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { load, save } from '../../../testing/volumes.ts';

const scratch = scratchFolder();

async function read(name, content) {
  writeFileSync(scratch(name), content);
  const { columns } = await load(scratch(name));
  return Object.fromEntries(columns.map((column) => [column.name, [...column.values]]));
}

const A = [1.5, Number.NaN, -300];
const B = [4, 5, 7];

test.each([
  ['plain.txt', '1.5\nNaN\n-3e2\n', { value: A }],
  ['packed.txt.gz', gzipSync(' 1.5\r\n NA\r\n -300'), { value: A }],
  ['wide.txt', Buffer.from('\ufeff1.5\nnan\n-300\n\n', 'utf16le'), { value: A }],
  ['two.txt', '# by NumPy\n1.5  4\nnan 5\n-300\t7\n', { 'column 1': A, 'column 2': B }],
  [
    't.vertstats',
    '<header>\n<mean>\n1\n</mean>\n</header>\na b\n1.5 4\nNA 5\n-300 7',
    { a: A, b: B },
  ],
  ['named.csv', '"a, mm",b\n1.5,4\n,5\n-300,7\n', { 'a, mm': A, b: B }],
  ['r.csv', '"","x"\n"1",1.5\n"2",NA\n"3",-300\n', { x: A }],
  ['r.txt', '"x"\n"1" 1.5\n"2" NA\n"3" -300\n', { x: A }],
  ['pandas.csv', ',0\n0,1.5\n1,\n2,-300\n', { 0: A }],
  ['excel.csv', 'a;b;\n1,5;4;\n#N/A;5;\n-300;7;\n', { a: A, b: B }],
  ['tabs.tsv', 'a a\tb\n1.5\t4\n\t5\n-300\t7\n', { 'a a': A, b: B }],
])('%s is read', async (name, content, columns) => {
  expect(await read(name, content)).toEqual(columns);
});

test.each([
  ['README', 'Thickness\nin mm, one to a line\n1\n2\n3\n'],
  ['list.txt', '001.mnc\n002.mnc\n003.mnc\n004.mnc\n'],
  ['study.csv', 'file,age\na.txt,40\nb.txt,41\nc.txt,42\n'],
  ['version.txt', '2.1\n'],
  ['dwi.bvec', '1 0 0\n0 1 0\n0 0 1\n'],
  ['lobes.dat', '# Label ROI value\n0 2.8\n1 2.9\n2 3.1\n'],
])('%s is not taken for vertex data', (name, content) =>
  expectRefusal(() => read(name, content), 'format-unknown', /plain text/),
);

test.each([
  ['1\n2\n3\n4x\n5\n', 'file-damaged', /bad\.txt is damaged: "4x" on line 4/],
  ['1 2\n3 4\n5 6\n7', 'file-damaged', /line 4 has 1 value, not 2/],
  ['2,5\n3,1\n2,75\n', 'wrong-input', /"2,5" may be one number or two/],
  ['1\n2\n\n4\n', 'wrong-input', /Line 3 of .*bad\.txt has no value/],
  ['1\n2\n3\n#DIV/0!\n', 'file-damaged', /"#DIV\/0!" on line 4/],
  ['<header>\n<mean>', 'file-truncated', /before <\/header>/],
])('%j is refused', (content, code, message) =>
  expectRefusal(() => read('bad.txt', content), code, message),
);

test('a refused table is told what vertex data looks like', () =>
  expectRefusal(
    () => read('titled.csv', 'Thickness\nby region\na,b\n1,2\n3,4\n5,6\n'),
    'format-unknown',
    /under one line of names at most/,
  ));

test('text is written with no digit lost and none added', async () => {
  const columns = [
    { name: 'a, "b"', values: Float32Array.of(0.1, Number.NaN, -Infinity) },
    { name: 'c', values: Float64Array.of(1 / 3, 2, 1e-30) },
  ];
  const written = async (name) =>
    readFileSync(await save({ kind: 'vertex data', columns, history: [] }, scratch(name)), 'utf8');
  expect(await written('out.txt')).toBe('0.1 0.3333333333333333\nNaN 2\n-Inf 1e-30\n');
  expect(await written('out.csv')).toMatch(/^"a, ""b""",c\n0\.1,0\.3+\n/);
});

test.each(['txt', 'csv'])('a .%s of 300 long columns reads back', async (ending) => {
  const columns = Array.from({ length: 300 }, (_, i) => ({
    name: `column ${i + 1}`,
    values: Float64Array.of(i / 7, -i / 3 - 1, 1e-9 * i),
  }));
  const path = await save({ kind: 'vertex data', columns, history: [] }, scratch(`long.${ending}`));
  expect((await load(path)).columns).toEqual(columns);
});
