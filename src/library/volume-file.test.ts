import { closeSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { expectClose, expectRefusal } from '../../testing/assertions.ts';
import { has, referencePath } from '../../testing/needs.ts';
import { mincValues, runPeer, runPython } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { indicesOf, makeVolume, OBLIQUE, save, worldOf } from '../../testing/volumes.ts';
import { platform } from '../formats/platform.ts';
import {
  normalisedValues,
  openVolume,
  rangesOf,
  realValues,
  VolumeDraft,
  volume,
} from '../index.ts';

const scratch = scratchFolder();
const code = ({ xspace, yspace, zspace }) => xspace + 10 * yspace + 100 * zspace;
const coded = makeVolume(OBLIQUE, code, { type: 'int16' });

const selections = fc.record({
  direction: fc.constantFrom(undefined, 'positive', 'negative', { yspace: 'positive' }),
  order: fc.shuffledSubarray(Object.keys(OBLIQUE)),
  ranges: fc.record(
    {
      zspace: fc.constantFrom([1, 2], [3, -2]),
      xspace: fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 4 })),
    },
    { requiredKeys: [] },
  ),
});

describe.each([
  ['two.mnc', { chunks: [3, 2, 4] }],
  ['one.mnc', { minc1: true }],
  ['plain.nii', {}],
])('a selection from %s', (name, options) => {
  test('holds the voxels that lie where it says, in the order and direction asked for', async () => {
    const file = await openVolume(await save(coded, scratch(name), options));
    const property = fc.asyncProperty(selections, async (selection) => {
      const { dimensions, voxels } = await file.read(selection);
      expect(dimensions.map(({ name }) => name).slice(3 - selection.order.length)).toEqual(
        selection.order,
      );
      if (selection.direction === 'positive' && !selection.ranges.zspace)
        expect(dimensions.every(({ step }) => step > 0)).toBe(true);
      indicesOf(dimensions).forEach((index, at) => {
        const [xspace, yspace, zspace] = [1, 10, 100].map(
          (unit) => Math.floor(voxels[at] / unit) % 10,
        );
        expectClose(
          worldOf(dimensions, index),
          worldOf(coded.dimensions, { xspace, yspace, zspace }),
          1e-4,
        );
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('counts indices after the flip, and is refused beyond the edge', async () => {
    const file = await openVolume(await save(coded, scratch(name), options));
    const ranges = { zspace: [0, 1], yspace: [0, 1], xspace: [1, 2] };
    expect([...(await file.read({ ranges, direction: 'positive' })).voxels]).toEqual([44, 43]);
    await expectRefusal(
      () => file.read({ ranges: { xspace: [4, 3] } }),
      'bad-parameter',
      /do not fit xspace, which has 6 voxels/,
    );
  });
});

describe('a 3 GB file', () => {
  /** Counts the bytes that are read from disk. */
  function meter() {
    const { openPath } = platform;
    const read = { bytes: 0 };
    const spy = vi.spyOn(platform, 'openPath').mockImplementation(async (path) => {
      const source = await openPath(path);
      const readSync = (offset, length) => {
        read.bytes += length;
        return source.readSync(offset, length);
      };
      return {
        name: source.name,
        size: source.size,
        readSync,
        read: async (...range) => readSync(...range),
      };
    });
    onTestFinished(() => spy.mockRestore());
    return read;
  }

  async function expectLastSliceRead(path) {
    const read = meter();
    const file = await openVolume(path);
    expect([file.header.dimensions.map(({ size }) => size), read.bytes < 1e5]).toEqual([
      [1500, 1000, 1000],
      true,
    ]);
    const { voxels } = await file.read({ ranges: { zspace: [1499, 1] } });
    expect([voxels.length, voxels.at(-1), read.bytes < 2.2e6]).toEqual([1e6, 77, true]);
    await expectRefusal(() => file.read(), 'too-large', /1,500,000,000 voxels/);
  }

  // The files are sparse, so they take next to no disk.
  test('gives a slice of NIfTI, reading little else', async () => {
    const header = readFileSync(await save(coded, scratch('small.nii'))).subarray(0, 352);
    for (const [i, size] of [1000, 1000, 1500].entries()) header.writeInt16LE(size, 42 + 2 * i);
    const descriptor = openSync(scratch('huge.nii'), 'w');
    ftruncateSync(descriptor, 352 + 3e9);
    writeSync(descriptor, header);
    writeSync(descriptor, Int16Array.of(77), 0, 2, 350 + 3e9);
    closeSync(descriptor);
    await expectLastSliceRead(scratch('huge.nii'));
  });

  test.runIf(has('nibabel'))('gives a slice of MINC2, reading little else', async () => {
    const script = `
import h5py, numpy, sys
with h5py.File(sys.argv[1], 'w') as file:
    image = file.create_dataset('minc-2.0/image/0/image', (1500, 1000, 1000), 'i2')
    image.attrs['dimorder'] = numpy.bytes_('zspace,yspace,xspace')
    image[-1, -1, -1] = 77`;
    runPython(script, scratch('huge.mnc'));
    await expectLastSliceRead(scratch('huge.mnc'));
  });
});

describe('resolutions', () => {
  test('are written as block means, at the middle of their blocks', async () => {
    await volume(coded).save(scratch('levels.mnc'), {
      resolutions: 3,
      chunks: [1, 5, 6],
      compress: false,
    });
    const file = await openVolume(scratch('levels.mnc'));
    expect(file.layout).toEqual({
      chunks: [1, 5, 6],
      compressed: false,
      resolutions: [
        [4, 5, 6],
        [2, 2, 3],
        [1, 1, 1],
      ],
    });
    for (const level of [1, 2]) {
      const coarse = await (await file.resolution(level)).read();
      const fine = (index) =>
        Object.fromEntries(
          Object.entries(index).map(([name, i]) => [name, (i + 0.5) * 2 ** level - 0.5]),
        );
      expectClose(realValues(coarse), indicesOf(coarse.dimensions).map(fine).map(code), 0.01);
      for (const index of indicesOf(coarse.dimensions))
        expectClose(
          worldOf(coarse.dimensions, index),
          worldOf(coded.dimensions, fine(index)),
          1e-9,
        );
    }
    await expectRefusal(
      () => file.resolution(3),
      'bad-parameter',
      /no resolution 3; its last is 2/,
    );
  });

  test.runIf(has('reference'))("agree with libminc's", async () => {
    const theirs = await openVolume(referencePath('volumes/made/api_multires.mnc'));
    await volume(await theirs.read()).save(scratch('ours.mnc'), { resolutions: 2 });
    const [ours, peer] = await Promise.all(
      [await openVolume(scratch('ours.mnc')), theirs].map(async (file) =>
        (await file.resolution(1)).read(),
      ),
    );
    const [low, high] = rangesOf(theirs.header).volume;
    expectClose(realValues(ours), realValues(peer), (high - low) / 4095);
  });
});

describe('a draft', () => {
  const shape = {
    dimensions: [
      { name: 'zspace', size: 2 },
      { name: 'yspace', size: 1 },
      { name: 'xspace', size: 3, step: -1 },
    ],
    type: 'uint8',
  };

  test('takes back any selection that was read', async () => {
    const file = await openVolume(await save(coded, scratch('source.mnc')));
    const property = fc.asyncProperty(selections, async (selection) => {
      const part = await file.read(selection);
      const written = new VolumeDraft({ dimensions: coded.dimensions, type: 'int16' })
        .write(part.voxels, selection)
        .finish();
      expect([...written.voxels]).toEqual([
        ...coded.voxels.map((value) => (part.voxels.includes(value) ? value : 0)),
      ]);
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test.runIf(has('mincinfo'))(
    'stores real and normalised values under the range of their slice',
    async () => {
      const draft = new VolumeDraft(shape)
        .setValidRange([0, 200])
        .setRealRange([0, 100])
        .setRealRange([-10, 10], [1]);
      draft.write([0.25, 0.5, 1], {
        ranges: { zspace: [0, 1] },
        as: 'normalised',
        range: [0, 100],
      });
      draft.write([-10, Number.NaN, 5], { ranges: { zspace: [1, 1] } });
      const made = draft.finish();
      expect([...made.voxels]).toEqual([50, 100, 200, 0, 255, 150]);
      expect(rangesOf(made)).toEqual({
        valid: [0, 200],
        volume: [-10, 100],
        slices: [
          [0, 100],
          [-10, 10],
        ],
      });
      expectClose(normalisedValues(made, [0, 50]), [0.5, 1, 2, -0.2, Number.NaN, 0.1], 1e-12);
      await volume(made).save(scratch('draft.mnc'));
      expectClose(
        mincValues(scratch('draft.mnc')).filter((_, i) => i !== 4),
        [25, 50, 100, -10, 5],
        1e-9,
      );
      await expectRefusal(
        () => draft.write([0, 0, 11], { ranges: { zspace: [1, 1] } }),
        'bad-parameter',
        /11 does not fit.*-10 to 10/,
      );
    },
  );

  test('never changes a volume that it started from, or has given out', () => {
    const draft = new VolumeDraft(makeVolume({ xspace: 2 }, [1, 2]));
    const first = draft.finish();
    const second = draft.write([3, 4]).finish();
    draft.write([5, 6], { as: 'stored' });
    expect([first.voxels, second.voxels]).toEqual([Float32Array.of(1, 2), Float32Array.of(3, 4)]);
  });

  test.runIf(has('mincinfo'))(
    'keeps attributes, groups, dimensions, labels and complex parts through a file',
    async () => {
      const donor = {
        attributes: { study: { id: 'S1' }, patient: { full_name: 'A' }, 'study/site': { code: 4 } },
      };
      const draft = new VolumeDraft({
        dimensions: [{ name: 'time', size: 2 }, ...shape.dimensions],
        type: 'uint8',
      })
        .copyAttributes(donor, ['study'])
        .setAttribute('patient', 'age', 40)
        .setAttribute('patient', 'sex', 'other')
        .deleteAttribute('patient', 'sex')
        .setAttribute('scratch/inner', 'a', [1, 2])
        .deleteGroup('scratch')
        .setDimension('time', { offsets: [0, 30], widths: [30, 60], attributes: { units: 's' } })
        .nameLabel(2, 'cortex')
        .addHistory('made by a test');
      await volume(draft.finish()).save(scratch('header.mnc'));
      const { header } = await openVolume(scratch('header.mnc'));
      expect(header.attributes).toEqual({
        study: { id: 'S1' },
        'study/site': { code: 4 },
        patient: { age: 40 },
      });
      expect(header).toMatchObject({
        labels: [{ value: 2, name: 'cortex' }],
        history: [expect.stringContaining('>>> made by a test')],
      });
      expect(header.dimensions[0]).toMatchObject({
        start: 0,
        step: 30,
        widths: [30, 60],
        attributes: { units: 's' },
      });
      expect(
        String(runPeer('mincinfo', ['-attvalue', 'patient:age', scratch('header.mnc')])).trim(),
      ).toBe('40');

      await volume(
        new VolumeDraft({ ...shape, type: 'float32', complex: true })
          .write([1, 2, 3, 4, 5, 6], { part: 'imaginary' })
          .finish(),
      ).save(scratch('complex.mnc'));
      expect(
        (await (await openVolume(scratch('complex.mnc'))).read({ ranges: { xspace: [2, 1] } }))
          .imaginary,
      ).toEqual(Float32Array.of(3, 6));
    },
  );

  test.each([
    [
      () => new VolumeDraft({ dimensions: [{ name: 'x,y', size: 2 }] }),
      /not a name that MINC allows/,
    ],
    [() => new VolumeDraft(shape).setDimension('xspace', { cosines: [0, 1, 0] }), /one plane/],
    [() => new VolumeDraft(shape).write([1], { rangs: {} }), /no option called rangs.*ranges/],
    [() => new VolumeDraft(shape).setAttribute('xspace', 'step', 2), /Use setDimension/],
    [() => new VolumeDraft(shape).setAttribute('study', 'a b', 2), /not a name that MINC allows/],
    [() => new VolumeDraft({ ...shape, type: 'uint8' }).nameLabel(300, 'pons'), /not 300/],
    [() => normalisedValues(coded), /A range is two finite numbers/],
    [() => volume(coded).save(scratch('no.mnc'), { clober: true }), /no option called clober/],
    [() => new VolumeDraft(shape).write([1]), /6 voxels, but 1 values/],
    [() => new VolumeDraft({ ...shape, type: 'float32' }).setValidRange([0, 1]), /no range to set/],
  ])('refuses what makes no sense (%#)', (call, message) =>
    expectRefusal(call, 'bad-parameter', message),
  );
});
