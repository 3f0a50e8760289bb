import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../testing/assertions.ts';
import { has } from '../../../testing/needs.ts';
import { runPython } from '../../../testing/peers.ts';
import { scratchFolder } from '../../../testing/scratch.ts';
import { makeVolume, OBLIQUE, save, worldOf } from '../../../testing/volumes.ts';
import { collapse } from '../../data/collapse.ts';

const scratch = scratchFolder();

/** libminc's second reader, which RMINC and pyminc use, and which is stricter than minc-tools'. */
const READ_BY_API = `
import ctypes as c, ctypes.util, json, sys
minc = c.CDLL(ctypes.util.find_library('minc2'))
def call(name, *arguments):
    assert getattr(minc, name)(*arguments) >= 0, name
volume, rank = c.c_void_p(), c.c_int()
call('miopen_volume', sys.argv[1].encode(), 1, c.byref(volume))
call('miget_volume_dimension_count', volume, 0, 0, c.byref(rank))
handles, sizes = (c.c_void_p * rank.value)(), (c.c_ulonglong * rank.value)()
call('miget_volume_dimensions', volume, 0, 0, 0, rank, handles)
call('miget_dimension_sizes', handles, c.c_ulonglong(rank.value), sizes)
values, world = (c.c_double * int(sys.argv[2]))(), (c.c_double * 3)()
DOUBLE = 6
call('miget_real_value_hyperslab', volume, DOUBLE, (c.c_ulonglong * rank.value)(), sizes, values)
call('miconvert_voxel_to_world', volume, (c.c_double * rank.value)(*[size - 1 for size in sizes]), world)
print(json.dumps(dict(shape=list(sizes), values=list(values), lastVoxel=list(world))))`;

const readByApi = (path, count) => JSON.parse(runPython(READ_BY_API, path, count));

describe.runIf(has('mincinfo', 'nibabel'))("libminc's MINC2 API reads", () => {
  const scaling = {
    rank: 1,
    slopes: Float64Array.of(1, 0.5, 2, 0),
    intercepts: Float64Array.of(0, 3, -7, 4),
  };
  const attributes = { patient: { full_name: 'Zoë' }, 'study/site': { code: 4 } };

  test.each([
    ['floats', {}, {}],
    ['plain integers', { type: 'int16' }, {}],
    ['integers scaled by slice', { type: 'uint8', scaling }, {}],
    [
      'a long history, and groups within groups',
      { attributes, history: Array(2000).fill('x'.repeat(40)) },
      {},
    ],
    [
      'several resolutions in small chunks',
      { type: 'uint16' },
      { resolutions: 2, chunks: [3, 3, 3] },
    ],
  ])('%s', async (_, header, options) => {
    const volume = makeVolume(OBLIQUE, undefined, header);
    const { shape, values, lastVoxel } = readByApi(
      await save(volume, scratch('api.mnc'), options),
      120,
    );
    const real = (stored, at) =>
      header.scaling
        ? stored * scaling.slopes[Math.floor(at / 30)] + scaling.intercepts[Math.floor(at / 30)]
        : stored;
    expect(shape).toEqual([4, 5, 6]);
    expectClose(values, Array.from(volume.voxels, real), 1e-9);
    expectClose(lastVoxel, worldOf(volume.dimensions, { zspace: 3, yspace: 4, xspace: 5 }), 1e-9);
  });

  test('uneven frames, and a slice whose third dimension was dropped', async () => {
    const frames = makeVolume({
      time: { size: 3, offsets: [0, 1, 5], widths: [1, 4, 4] },
      ...OBLIQUE,
    });
    expectClose(readByApi(await save(frames, scratch('frames.mnc')), 360).values, frames.voxels, 0);
    const slice = collapse(makeVolume({ ...OBLIQUE, zspace: { size: 1, start: 9 } }), ['zspace']);
    expect(readByApi(await save(slice, scratch('slice.mnc')), 30)).toMatchObject({
      shape: [5, 6],
      values: [...slice.voxels],
    });
  });
});
