import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../testing/assertions.ts';
import { has } from '../../../testing/needs.ts';
import { runPython } from '../../../testing/peers.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { load, makeVolume, save } from '../../../testing/volumes.ts';
import { voxelToWorld } from '../../data/geometry.ts';
import { realValues } from '../../data/real-values.ts';

const scratch = scratchFolder();

/** A 2 x 2 x 1 x 2 file of bytes 0 to 7, which h5py then changes through `root` and `image`. */
async function edited(script) {
  const volume = makeVolume({ time: 2, zspace: 2, yspace: 1, xspace: 2 }, undefined, {
    type: 'uint8',
  });
  const path = await save(volume, scratch('edited.mnc'));
  runPython(
    `import h5py, numpy as np, sys
root = h5py.File(sys.argv[1], 'a')['minc-2.0']
def replace(path, data, **attributes):
    kept = {**root[path].attrs, **{key: np.bytes_(text) for key, text in attributes.items()}}
    del root[path]
    root.create_dataset(path, data=data).attrs.update(kept)
${script}
root.file.close()`,
    path,
  );
  return load(path);
}

describe.runIf(has('nibabel'))('MINC2 as other programs write it', () => {
  test('slice ranges are spread by dimension name, not by position', async () => {
    const volume = await edited("replace('image/0/image-max', [255., 510.], dimorder='zspace')");
    expectClose(realValues(volume), [0, 1, 4, 6, 4, 5, 12, 14], 1e-12);
  });

  test('slice ranges with no dimorder run over the slowest dimensions', async () => {
    const volume = await edited("replace('image/0/image-max', [255., 510.])");
    expectClose(realValues(volume), [0, 1, 2, 3, 8, 10, 12, 14], 1e-12);
  });

  test('slice ranges of the wrong length are refused', () =>
    expectRefusal(
      () => edited("replace('image/0/image-max', [1., 2., 3.], dimorder='zspace')"),
      'file-damaged',
      /image-max/,
    ));

  test('big-endian attributes, variable-length strings and ranges of shape [1] are read', async () => {
    const volume = await edited(`
root['dimensions/xspace'].attrs.create('step', -2.5, dtype='>f8')
root['image/0/image'].attrs['dimorder'] = 'time,zspace,yspace,xspace'
replace('image/0/image-max', np.array([510.], dtype='>f8'))`);
    expect(volume.dimensions[3].step).toBe(-2.5);
    expectClose(realValues(volume), [0, 2, 4, 6, 8, 10, 12, 14], 1e-12);
  });

  test("an even vector of slice positions that contradicts the step is ignored, as dcm2mnc's must be", async () => {
    const volume = await edited(
      "replace('dimensions/zspace', [0., 0.8], spacing='irregular', dimorder='zspace')",
    );
    expect(voxelToWorld(volume, [1, 0, 0])).toEqual([0, 0, 1]);
  });

  test("a record's fields become a vector dimension", async () => {
    const volume = await edited(`
records = np.zeros((2, 2, 1, 2), dtype=[('count', '>i2'), ('mean', '<f4')])
records['count'].flat, records['mean'].flat = np.arange(8) - 4, np.arange(8) / 4
replace('image/0/image', records)
del root['image/0/image'].attrs['valid_range']`);
    expect(volume.dimensions.at(-1)).toMatchObject({
      name: 'vector_dimension',
      size: 2,
      attributes: { field_names: 'count,mean' },
    });
    expectClose(
      realValues(volume),
      [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i - 4, i / 4]),
      0,
    );
  });

  test('64-bit integers are refused by name', () =>
    expectRefusal(
      () => edited("replace('image/0/image', np.zeros((2, 2, 1, 2), dtype='i8'))"),
      'unsupported',
      /64-bit/,
    ));

  test('cosines that lie in one plane are refused', () =>
    expectRefusal(
      () => edited("root['dimensions/yspace'].attrs['direction_cosines'] = [1., 0., 0.]"),
      'file-damaged',
      /cosines/,
    ));
});

test.each([false, true])('uneven slices keep their positions (MINC1: %s)', async (minc1) => {
  const zspace = { size: 4, start: 5, step: 4, offsets: [5, 8, 14, 17] };
  const volume = await load(
    await save(makeVolume({ zspace, yspace: 2, xspace: 2 }), scratch('uneven.mnc'), { minc1 }),
  );
  expect(voxelToWorld(volume, [2, 0, 0])).toEqual([0, 0, 14]);
  expect(volume.notes).toEqual([expect.stringContaining('unevenly spaced')]);
});
