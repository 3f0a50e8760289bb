import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../testing/assertions.ts';
import { has } from '../../../testing/needs.ts';
import { nibabelLoad, runPython } from '../../../testing/peers.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { indicesOf, load, makeVolume, OBLIQUE, save, worldOf } from '../../../testing/volumes.ts';
import { affineOf } from '../../data/geometry.ts';
import { realValues } from '../../data/real-values.ts';
import { dimensionNames } from '../../data/volume.ts';
import { VOXEL_TYPES } from '../../data/voxel-types.ts';

const scratch = scratchFolder();

/** Has nibabel save `image`, which the script makes from `data` (3 x 4 x 5) and `affine`. */
function byNibabel(name, script) {
  runPython(
    `import nibabel as nib, numpy as np, sys
data = np.arange(60).reshape((3, 4, 5), order='F')
affine = np.array([[0, -2, 0.5, 10], [1.5, 0, 0, -20], [0, 0.4, 2.5, 30], [0, 0, 0, 1]])
${script}
nib.save(image, sys.argv[1])`,
    scratch(name),
  );
  return scratch(name);
}

async function expectSameAsNibabel(path) {
  const [volume, image] = [await load(path), nibabelLoad(path)];
  expectClose(realValues(volume), image.values, 1e-5);
  expectClose(
    affineOf(volume),
    image.affine.map(([i, j, k, origin]) => [k, j, i, origin]),
    1e-5,
  );
  return volume;
}

describe.runIf(has('nibabel'))('reading what nibabel wrote', () => {
  test.each([...VOXEL_TYPES, 'int64', 'uint64'])('%s, big-endian and scaled', (type) =>
    expectSameAsNibabel(
      byNibabel(
        'types.nii',
        `
header = nib.Nifti1Header(endianness='>'); header.set_data_dtype('${type}')
image = nib.Nifti1Image((data - ${type.startsWith('u') ? 0 : 30}).astype('${type}'), affine, header)
image.header.set_slope_inter(0.5, 3)`,
      ),
    ),
  );

  test.each([
    ['Nifti1Pair', 'one.hdr'],
    ['Nifti2Pair', 'two.img'],
    ['Nifti1Pair', 'packed.img.gz'],
    ['Nifti2Image', 'two.nii.gz'],
  ])('%s as %s', (kind, name) =>
    expectSameAsNibabel(byNibabel(name, `image = nib.${kind}(data.astype('i2'), affine)`)),
  );

  test('MGH with frames', async () => {
    const path = byNibabel(
      'frames.mgz',
      "image = nib.MGHImage(np.stack([data, -data], -1).astype('i2'), affine)",
    );
    const volume = await load(path);
    expectClose(
      realValues(volume),
      [1, -1].map((sign) => Array.from({ length: 60 }, (_, i) => sign * i)),
      0,
    );
    expectClose(
      affineOf(volume),
      [
        [0.5, -2, 0, 10],
        [0, 0, 1.5, -20],
        [2.5, 0.4, 0, 30],
      ],
      1e-5,
    );
  });

  test('a file with no orientation says so', async () => {
    const volume = await expectSameAsNibabel(
      byNibabel('bare.nii', "image = nib.Nifti1Image(data.astype('i2'), None)"),
    );
    expect(volume.notes).toEqual([expect.stringContaining('left and right are unknown')]);
  });

  test('an sform that mirrors the qform says so', async () => {
    const script =
      "image = nib.Nifti1Image(data.astype('i2'), np.eye(4)); image.set_qform(np.diag([-1, 1, 1, 1]), 1)";
    expect((await expectSameAsNibabel(byNibabel('mirror.nii', script))).notes).toEqual([
      expect.stringContaining('mirror images'),
    ]);
  });

  test('microns and milliseconds become mm and seconds', async () => {
    const script = `image = nib.Nifti1Image(np.zeros((2, 2, 2, 2), 'u1'), np.diag([50, 50, 50, 1]))
image.header.set_xyzt_units('micron', 'msec'); image.header['pixdim'][4] = 1500`;
    expectClose(
      (await load(byNibabel('units.nii', script))).dimensions.map(({ step }) => step),
      [1.5, 0.05, 0.05, 0.05],
      1e-12,
    );
  });

  test('RGB is a fastest vector, and complex has an imaginary part', async () => {
    const colours =
      "np.array([[[(1, 2, 3)]], [[(4, 5, 6)]]], dtype=[('R', 'u1'), ('G', 'u1'), ('B', 'u1')])";
    const rgb = await load(byNibabel('rgb.nii', `image = nib.Nifti1Image(${colours}, np.eye(4))`));
    expect([dimensionNames(rgb).at(-1), [...rgb.voxels]]).toEqual([
      'vector_dimension',
      [1, 2, 3, 4, 5, 6],
    ]);
    const printAll = 'import nibabel, sys; print(nibabel.load(sys.argv[1]).dataobj[:].tolist())';
    expect(runPython(printAll, await save(rgb, scratch('rgb-copy.nii'))).trim()).toBe(
      '[[[(1, 2, 3)]], [[(4, 5, 6)]]]',
    );
    const complex = await load(
      byNibabel('complex.nii', "image = nib.Nifti1Image((data * (1 - 2j)).astype('c8'), affine)"),
    );
    expect([complex.voxels[7], complex.imaginary[7]]).toEqual([7, -14]);
    expect([
      ...nibabelLoad(await save(complex, scratch('complex-copy.nii'))).values.slice(14, 16),
    ]).toEqual([7, -14]);
  });

  test('Analyze, which has no left and right, is refused', () =>
    expectRefusal(
      () => load(byNibabel('old.hdr', "image = nib.AnalyzeImage(data.astype('i2'), affine)")),
      'unsupported',
      /Analyze 7.5/,
    ));
});

describe.runIf(has('nibabel'))('what nibabel reads of ours', () => {
  const code = ({ xspace, yspace, zspace, time = 0, vector_dimension = 0 }) =>
    xspace + 10 * yspace + 100 * zspace + 1e3 * time + 1e4 * vector_dimension;

  test.each([
    'zspace,yspace,xspace',
    'xspace,zspace,yspace',
    'yspace,xspace,zspace,time',
    'time,zspace,yspace,xspace,vector_dimension',
    'vector_dimension,xspace,yspace,zspace',
  ])('each value is at its place in the world, from %s', async (order) => {
    const sizes = { ...OBLIQUE, time: 2, vector_dimension: 3 };
    const volume = makeVolume(
      Object.fromEntries(order.split(',').map((name) => [name, sizes[name]])),
      code,
    );
    const { shape, affine, qform, values } = nibabelLoad(
      await save(volume, scratch('order.nii.gz')),
    );
    expectClose(qform, affine, 1e-4);
    const axes = shape.map((size, axis) => ({ name: 'ijktv'[axis], size })).reverse();
    expect(values.length).toBe(volume.voxels.length);
    indicesOf(axes).forEach(({ i, j, k, t = 0, v = 0 }, at) => {
      const [xspace, yspace, zspace, time, vector] = [1, 10, 100, 1e3, 1e4].map(
        (unit) => Math.floor(values[at] / unit) % 10,
      );
      expect([time, vector]).toEqual([t, v]);
      expectClose(
        affine.map((row) => row[0] * i + row[1] * j + row[2] * k + row[3]),
        worldOf(volume.dimensions, { xspace, yspace, zspace }),
        1e-4,
      );
    });
  });

  test('a sheared grid has no qform to contradict its sform', async () => {
    const volume = makeVolume({
      zspace: { size: 2, cosines: [0, 0.6, 0.8] },
      yspace: 2,
      xspace: 2,
    });
    const { affine, qform } = nibabelLoad(await save(volume, scratch('shear.nii')));
    expect(qform).toBeUndefined();
    expectClose(
      affine,
      [
        [1, 0, 0, 0],
        [0, 1, 0.6, 0],
        [0, 0, 0.8, 0],
      ],
      1e-6,
    );
  });

  test('scaling by slice, and missing integers, become floats', async () => {
    const scaling = {
      rank: 1,
      slopes: Float64Array.of(1, 0.5),
      intercepts: Float64Array.of(0, 10),
    };
    const volume = makeVolume({ zspace: 2, yspace: 1, xspace: 2 }, [1, 255, 3, 4], {
      type: 'uint8',
      scaling,
      validRange: [0, 200],
    });
    expect(nibabelLoad(await save(volume, scratch('scaled.nii')))).toMatchObject({
      type: 'float32',
      values: Float64Array.of(1, Number.NaN, 11.5, 12),
    });
  });

  test('a dimension too long for NIfTI-1 gives NIfTI-2, with the history', async () => {
    const volume = makeVolume({ zspace: 1, yspace: 2, xspace: 40_000 }, undefined, {
      history: ['first', 'second'],
    });
    const path = await save(volume, scratch('long.nii'));
    expectClose(nibabelLoad(path).values, volume.voxels, 0);
    expect(await load(path)).toMatchObject({ format: 'NIfTI-2', history: ['first', 'second'] });
  });

  test.each([
    ['a missing slice is left empty', [0, 3, 9], [0, 30, Number.NaN, 90], /1 missing slice/],
    ['uneven slices are interpolated', [0, 2, 7], [0, 17.5, 35, 52.5, 70], /interpolated/],
  ])('%s', async (_, offsets, values, message) => {
    const notes = [];
    const volume = makeVolume(
      { zspace: { size: 3, offsets }, yspace: 1, xspace: 1 },
      offsets.map((z) => 10 * z),
    );
    const image = nibabelLoad(
      await save(volume, scratch('uneven.nii'), {}, (note) => notes.push(note)),
    );
    expectClose(image.values, values, 1e-5);
    expectClose(image.affine[2][2] * (values.length - 1), offsets[2], 1e-5);
    expect(notes).toEqual([expect.stringMatching(message)]);
  });
});
