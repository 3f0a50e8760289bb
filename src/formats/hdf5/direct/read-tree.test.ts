import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { has, referenceCases, referencePath } from '../../../../testing/needs.ts';
import { runPeer, runPython } from '../../../../testing/peers.ts';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { load, makeVolume, OBLIQUE, save } from '../../../../testing/volumes.ts';
import { memorySource } from '../../byte-source.ts';
import { openContent, readWhole } from '../../input-file.ts';
import { readByLibrary } from '../library-tree.ts';
import { readDirectly } from './read-tree.ts';

const scratch = scratchFolder();

/** The tree as plain data, with all of each array and a slab from within it. */
async function unfolded(node) {
  if (node.members)
    return {
      ...node,
      members: await Promise.all(
        [...node.members].map(async ([name, child]) => [name, await unfolded(child)]),
      ),
    };
  const { read, ...facts } = node;
  const whole = { start: node.shape.map(() => 0), count: node.shape };
  const inner = {
    start: node.shape.map((size) => size >> 2),
    count: node.shape.map((size) => Math.ceil(size / 2)),
  };
  const parts = await Promise.all((node.shape.length > 0 ? [whole, inner] : []).map(read));
  return { ...facts, data: parts.map((bytes) => Buffer.from(bytes).toString('base64')) };
}

async function expectSameAsLibrary(path) {
  const source = memorySource(path, await readWhole(await openContent({ path })));
  const direct = readDirectly(source, () => expect.fail('the library was needed'));
  expect(await unfolded(direct)).toEqual(await unfolded(await readByLibrary(source)));
}

/** An enum, a compound, other filters, a superblock of another version, and an old layout. */
const UNUSUAL = /api_label_enum|api_complex|bigendian_shuffle|baddim|mincex_diff/;
const usualCases = referenceCases('volumes', 'read-').filter(
  ({ id, expected }) => expected.container === 'MINC2' && !UNUSUAL.test(id),
);

test.runIf(has('reference')).each(usualCases)('$id is read as the library reads it', ({ inputs }) =>
  expectSameAsLibrary(referencePath('volumes', inputs[0])),
);

describe.runIf(has('mincconvert', 'nibabel'))('simulated files', () => {
  const many = (count, length) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, i) => [`name_${i}`, `${i}`.padEnd(length, 'x')]),
    );
  const attributes = {
    few: many(3, 10),
    lots: many(150, 300),
    long: many(12, 70_000),
    ...Object.fromEntries(Object.keys(many(60, 0)).map((name) => [name, { a: 1 }])),
  };

  test('with many and long attributes, as we and libminc write them', async () => {
    const volume = makeVolume({ zspace: 20, yspace: 21, xspace: 22 }, undefined, { attributes });
    await expectSameAsLibrary(await save(volume, scratch('ours.mnc'), { chunks: [2, 4, 3] }));
    runPeer('mincconvert', [
      '-2',
      '-compress',
      3,
      '-chunk',
      8,
      scratch('ours.mnc'),
      scratch('theirs.mnc'),
    ]);
    await expectSameAsLibrary(scratch('theirs.mnc'));
  });

  test('whose unwritten chunks hold the fill value are left to the library', async () => {
    const script = `
import h5py, numpy, sys
with h5py.File(sys.argv[1], 'w') as file:
    image = file.create_dataset('minc-2.0/image/0/image', (2, 2), 'f4', chunks=(1, 2), fillvalue=7)
    image.attrs['dimorder'] = numpy.bytes_('yspace,xspace')
    image[0] = 1`;
    runPython(script, scratch('sparse.mnc'));
    expect([...(await load(scratch('sparse.mnc'))).voxels]).toEqual([1, 1, 7, 7]);
  });
});

test('a changed byte in a header fails its checksum', async () => {
  const bytes = readFileSync(await save(makeVolume(OBLIQUE), scratch('changed.mnc')));
  bytes[bytes.indexOf('regular__')] = 0x52;
  expect(() => readDirectly(memorySource('changed.mnc', new Uint8Array(bytes)))).toThrow(
    /unfamiliar/,
  );
});
