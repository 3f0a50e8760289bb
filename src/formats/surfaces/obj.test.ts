import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../testing/assertions.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { inThrees, TETRAHEDRON } from '../../../testing/surfaces.ts';
import { load, save } from '../../../testing/volumes.ts';
import { ellipsoidMesh } from '../../imaging/mesh/icosphere.ts';
import { NumberScanner, shortestDecimal } from './numbers.ts';

const scratch = scratchFolder();
const TRIANGLE = 'P .3 .3 .4 10 0 3  0 0 0 1 0 0 0 1e0 0  0 0 1 0 0 1 0 0 1  1 0 1 1 1 1  3  0 1 2';

function read(content, name = 'mesh.obj') {
  writeFileSync(scratch(name), content);
  return load(scratch(name));
}

function binaryObj(order) {
  const pack = (type, numbers) =>
    Array.from(numbers, (number) => {
      const bytes = Buffer.alloc(4);
      bytes[`write${type}${order}`](number);
      return bytes;
    });
  const { points, triangles } = TETRAHEDRON;
  return Buffer.concat([
    Buffer.from('p'),
    ...pack('Float', [0.3, 0.3, 0.4, 10, 1]),
    ...pack('Int32', [4]),
    ...pack('Float', [...points, ...points]),
    ...pack('Int32', [4, 0]),
    Buffer.of(255, 0, 51, 102),
    ...pack('Int32', [3, 6, 9, 12, ...triangles]),
  ]);
}

test.each(['LE', 'BE'])('binary in the order %s is told by content', async (order) => {
  const surface = await read(binaryObj(order), 'unnamed');
  expect(surface).toMatchObject(TETRAHEDRON);
  expectClose(surface.colours.rgba, [0.4, 0.2, 0, 1], 1e-7);
});

test.each(['LE', 'BE'])('binary in the order %s is refused wherever it is cut', async (order) => {
  const whole = binaryObj(order);
  for (let length = 22; length < whole.length; length++)
    await expectRefusal(() => read(whole.subarray(0, length)), 'file-truncated', /mesh\.obj is/);
});

test('text is refused after whichever word it is cut', async () => {
  const words = TRIANGLE.split(/ +/);
  for (let count = 2; count < words.length; count++)
    await expectRefusal(() => read(words.slice(0, count).join(' ')), 'file-truncated', /mesh\.obj/);
});

test('an opacity of 0 is 1, and Windows text is read', async () => {
  const surface = await read(`\ufeff\r\n${TRIANGLE.replaceAll('  ', '\r\n')}\r\n`);
  expect(surface.material[4]).toBe(1);
  expect([...surface.points]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
});

test.each([
  ['', 'file-empty', /is empty/],
  ['Hello', 'format-unknown', /named like a MNI object file, but it is plain text/],
  ['# cube\nv 0 0 0\nf 1 1 1\n', 'unsupported', /Wavefront/],
  ['L 1 2 0 0 0 1 1 1', 'unsupported', /of lines/],
  ['P .3 .3 .4 10 1 -20 0 0 0', 'unsupported', /compressed form/],
  [`${TRIANGLE}\n${TRIANGLE}`, 'unsupported', /several objects/],
  [`${TRIANGLE} 7`, 'file-damaged', /more follows/],
  [TRIANGLE.replace(/2$/, '3'), 'file-damaged', /names vertex 3, but there are 3 vertices/],
  [TRIANGLE.replace(/2$/, '-1'), 'file-damaged', /names vertex -1/],
  [TRIANGLE.replace('1e0', '1,5'), 'file-damaged', /"1,5" in its points/],
  [TRIANGLE.replace('1e0', 'nan'), 'file-damaged', /position of vertex 2/],
  [TRIANGLE.replace('0 3 ', '0 2000000000 '), 'file-truncated', /within its points/],
])('%j is refused', (content, code, message) => expectRefusal(() => read(content), code, message));

test('points survive a round trip exactly, and normals point outward', async () => {
  const sphere = { ...TETRAHEDRON, ...ellipsoidMesh([0, 0, 0], [7, 7, 7], 1280) };
  expect(await load(await save(sphere, scratch('sphere.obj.gz')))).toMatchObject(sphere);
  const [, normals] = readFileSync(await save(sphere, scratch('sphere.obj')), 'utf8').split('\n\n');
  const radial = inThrees(sphere.points).map((point) => point.map((mm) => mm / 7));
  expectClose(normals.trim().split(/\s+/).map(Number), radial, 0.02);
});

test('numbers are scanned as JavaScript parses them, and written without loss', () => {
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), fc.nat(17), (value, digits) => {
      for (const word of [`${value}`, value.toFixed(digits), value.toExponential(digits)])
        expect(new NumberScanner(` ${word}\n`).next()).toBe(Number(word));
      expect(Math.fround(shortestDecimal(value))).toBe(value);
    }),
    { numRuns: 2000 },
  );
});
