import { describe, expect, test } from 'vitest';
import { expectClose, magnitude } from '../../../testing/assertions.ts';
import { has } from '../../../testing/needs.ts';
import { mincHeader, mincValues, nibabelLoad, runPeer, runPython } from '../../../testing/peers.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { load, makeVolume, OBLIQUE, save, worldOf } from '../../../testing/volumes.ts';
import { VOXEL_TYPES } from '../../data/voxel-types.ts';

const scratch = scratchFolder();
const SLICE = 30;
const SLICE_SCALING = {
  rank: 1,
  slopes: Float64Array.of(0.5, 2, 1, 0),
  intercepts: Float64Array.of(-3, 0, 10, 7),
};

function sample(type, extra = {}) {
  const isFloat = type.startsWith('float');
  const volume = makeVolume(OBLIQUE, (_, i) => (isFloat ? i / 4 - 9 : i), {
    type,
    ...(!isFloat && { scaling: SLICE_SCALING }),
    ...extra,
  });
  const { slopes, intercepts } = SLICE_SCALING;
  const real = (stored, i) =>
    isFloat ? stored : stored * slopes[Math.floor(i / SLICE)] + intercepts[Math.floor(i / SLICE)];
  return { volume, values: Array.from(volume.voxels, real) };
}

function affineByDefinition({ dimensions }) {
  const at = (zspace, yspace, xspace) => worldOf(dimensions, { zspace, yspace, xspace });
  const origin = at(0, 0, 0);
  return origin.map((start, i) => [
    at(1, 0, 0)[i] - start,
    at(0, 1, 0)[i] - start,
    at(0, 0, 1)[i] - start,
    start,
  ]);
}

const WAYS = { MINC2: {}, 'plain MINC2': { compress: false }, MINC1: { minc1: true } };

describe.runIf(has('mincinfo', 'nibabel')).each(Object.keys(WAYS))('%s', (way) => {
  test.each(VOXEL_TYPES)('of %s reads rightly in minc-tools and nibabel', async (type) => {
    const { volume, values } = sample(type);
    const path = await save(volume, scratch('types.mnc'), WAYS[way]);
    expectClose(mincValues(path), values, 1e-9 * magnitude(values));
    expect(mincHeader(path).dimensions).toEqual(volume.dimensions);
    const image = nibabelLoad(path);
    expectClose(image.values, values, 1e-9 * magnitude(values));
    expectClose(image.affine, affineByDefinition(volume), 1e-9);
  });

  test("keeps floats that lie beyond their source's valid range", async () => {
    const { volume, values } = sample('float32', { validRange: [0, 1] });
    expectClose(mincValues(await save(volume, scratch('range.mnc'), WAYS[way])), values, 0);
  });

  test('keeps attributes and history through a MINC program', async () => {
    const attributes = {
      patient: { full_name: 'Zoë Ångström', weight: 61.5 },
      acquisition: { bvalues: [0, 1000], raw: Uint8Array.of(0, 200, 7) },
    };
    const path = await save(
      sample('float32', { attributes, history: ['one', 'two'] }).volume,
      scratch('header.mnc'),
      WAYS[way],
    );
    runPeer('mincmath', [
      '-quiet',
      '-clobber',
      '-copy_header',
      '-abs',
      path,
      scratch('header-abs.mnc'),
    ]);
    const copy = await load(scratch('header-abs.mnc'));
    expect(copy.attributes).toMatchObject(attributes);
    expect(copy.history).toEqual(['one', 'two', expect.stringContaining('>>> mincmath')]);
  });

  test('keeps frame times and widths', async () => {
    const time = { size: 3, offsets: [0, 10, 40], widths: [10, 30, 60] };
    const path = await save(makeVolume({ time, ...OBLIQUE }), scratch('pet.mnc'), WAYS[way]);
    const listed = (name) =>
      String(runPeer('mincinfo', ['-varvalues', name, path]))
        .trim()
        .split(/\s+/)
        .map(Number);
    expect([listed('time'), listed('time-width')]).toEqual([time.offsets, time.widths]);
  });
});

describe.runIf(has('h5dump', 'mincinfo', 'nibabel'))('the HDF5 within MINC2', () => {
  const dump = async (...flags) =>
    String(runPeer('h5dump', [...flags, await save(sample('int16').volume, scratch('dump.mnc'))]));

  test('has only scalar, fixed-length ASCII strings', async () => {
    const strings = [...(await dump('-H')).matchAll(/H5T_STRING \{(.*?)\}\s+DATASPACE\s+(\w+)/gs)];
    expect(strings.length).toBeGreaterThan(20);
    for (const [, type, space] of strings) {
      expect(type).toMatch(/STRSIZE \d+;\s+STRPAD H5T_STR_NULLTERM;\s+CSET H5T_CSET_ASCII/);
      expect(space).toBe('SCALAR');
    }
  });

  test('is deflated, behind a superblock that HDF5 1.8 reads', async () => {
    const header = await dump('-B', '-p', '-H');
    expect(header).toMatch(/SUPERBLOCK_VERSION [012]\n/);
    expect(header).toMatch(/COMPRESSION DEFLATE/);
  });

  test.each([
    ['int16', [4], 'zspace'],
    ['float32', [], null],
  ])(
    'of %s has the groups, shapes and attributes that readers need',
    async (type, rangeShape, rangeOrder) => {
      const path = await save(sample(type).volume, scratch('layout.mnc'));
      const script = `
import h5py, json, sys
root = h5py.File(sys.argv[1])['minc-2.0']
text = lambda node, name: node.attrs[name].decode() if name in node.attrs else None
image = root['image/0/image']
print(json.dumps(dict(
  groups=sorted(root), dimorder=text(image, 'dimorder'), signtype=text(image, 'signtype'),
  dimensions={name: [d.shape, int(d.attrs['length']), text(d, 'spacing')] for name, d in root['dimensions'].items()},
  ranges=[[root['image/0'][name].shape, text(root['image/0'][name], 'dimorder')] for name in ('image-min', 'image-max')])))`;
      expect(JSON.parse(runPython(script, path))).toEqual({
        groups: ['dimensions', 'image', 'info'],
        dimorder: 'zspace,yspace,xspace',
        signtype: null,
        dimensions: {
          zspace: [[], 4, 'regular__'],
          yspace: [[], 5, 'regular__'],
          xspace: [[], 6, 'regular__'],
        },
        ranges: Array(2).fill([rangeShape, rangeOrder]),
      });
    },
  );

  test('holds a history of over 64 kB, and minc-tools can add to it', async () => {
    const history = Array.from({ length: 1500 }, (_, i) => `line ${i} `.padEnd(70, 'x'));
    const attributes = {
      '': Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`extra_${i}`, i])),
    };
    const path = await save(sample('int16', { history, attributes }).volume, scratch('long.mnc'));
    expect(
      String(runPeer('mincinfo', ['-attvalue', ':history', path]))
        .trim()
        .split('\n'),
    ).toEqual(history);
    expectClose(nibabelLoad(path).values, sample('int16').values, 1e-9);
    runPeer('minc_modify_header', [
      '-sappend',
      ':history=last',
      '-sinsert',
      ':added=yes',
      '-sinsert',
      'patient:age=40',
      path,
    ]);
    expect(await load(path)).toMatchObject({
      history: [...history, 'last'],
      attributes: { '': { ...attributes[''], added: 'yes' } },
    });
  });

  test('indexes thousands of chunks, the overhanging ones too', async () => {
    const volume = makeVolume({ zspace: 33, yspace: 35, xspace: 37 });
    const path = await save(volume, scratch('chunks.mnc'), { chunks: [2, 2, 2] });
    expectClose(nibabelLoad(path).values, volume.voxels, 0);
    expectClose(mincValues(path), volume.voxels, 0);
  });

  test('writes complex voxels as a compound of real and imag', async () => {
    const path = await save(
      makeVolume({ yspace: 1, xspace: 2 }, [1, 2], { imaginary: Float32Array.of(-3, 4) }),
      scratch('complex.mnc'),
    );
    const script =
      "import h5py, sys; d = h5py.File(sys.argv[1])['minc-2.0/image/0/image'][0]; print(*d['real'], *d['imag'])";
    expect(runPython(script, path).trim()).toBe('1.0 2.0 -3.0 4.0');
  });

  test('writes named labels as plain integers that the peers read exactly', async () => {
    const labels = [
      { value: 0, name: 'none' },
      { value: 70000, name: 'Weiße Substanz' },
    ];
    const volume = makeVolume(OBLIQUE, (_, i) => (i % 3) * 35000, { type: 'int32', labels });
    const path = await save(volume, scratch('labels.mnc'));
    expectClose(mincValues(path), volume.voxels, 0);
    expectClose(nibabelLoad(path).values, volume.voxels, 0);
    expect((await load(path)).labels).toEqual(labels);
  });
});
