import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { packageCommand, ROOT } from '../../scripts/tools.js';
import { expectClose, expectRefusal } from '../../testing/assertions.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { load, makeVolume, save } from '../../testing/volumes.ts';
import { platform } from '../formats/platform.ts';
import {
  ellipsoid,
  linearTransform,
  mask,
  Session,
  surface,
  volume,
  voxelToWorld,
} from '../index.ts';
import { mincblur } from '../operations/mincblur.ts';

const scratch = scratchFolder();
const [cube, white] = [scratch('cube.mnc'), scratch('white.obj')];
const isInCube = (index) => Number(Object.values(index).every((i) => i >= 8 && i <= 11));

beforeAll(async () => {
  await save(makeVolume({ zspace: 20, yspace: 20, xspace: 20 }, isInCube, { type: 'uint8' }), cube);
  await ellipsoid({ centre: [-30, 0, 0], radii: [10, 20, 15], triangles: 80 }).save(white);
});
beforeEach(() => void vi.restoreAllMocks());

test('nothing is read or run until a save, but a bad parameter is refused at once', async () => {
  const [opened, blurred] = [vi.spyOn(platform, 'openPath'), vi.spyOn(mincblur, 'run')];
  const pipeline = mask(cube).dilate().blur({ fwhm: 3 });
  await expectRefusal(() => mask(cube).blur({ fwhm: -3 }), 'bad-parameter', /FWHM cannot be -3/);
  await new Promise((resolve) => setTimeout(resolve));
  expect([opened.mock.calls.length, blurred.mock.calls.length]).toEqual([0, 0]);
  await pipeline.save(scratch('blurred.mnc'));
  expect([opened.mock.calls.length, blurred.mock.calls.length]).toEqual([1, 1]);
  const { voxels, history } = await load(scratch('blurred.mnc'));
  expectClose(
    voxels.reduce((sum, value) => sum + value),
    6 ** 3,
    1e-2,
  );
  expect(history.map((line) => />>> sulcus (\w+)/.exec(line)[1])).toEqual([
    'convert',
    'dilate',
    'mincblur',
  ]);
});

test('a step that two branches share runs once, and in a session once for all saves', async () => {
  const blurred = vi.spyOn(mincblur, 'run');
  const smooth = () => volume(cube).blur({ fwhm: 2 });
  await smooth()
    .calc('A[0] + A[1]', smooth().math({ operation: 'square' }))
    .save(scratch('diamond.nii'));
  expect(blurred).toHaveBeenCalledTimes(1);
  const session = new Session();
  await smooth().save(scratch('one.mnc'), { session });
  await smooth().crop({ threshold: 0.5 }).save(scratch('two.mnc'), { session });
  expect(blurred).toHaveBeenCalledTimes(2);
});

test('a surface and a volume are flipped and moved alike', async () => {
  await surface(white).flipX().translateX(25).save(scratch('moved.obj'));
  const [before, after] = [await load(white), await load(scratch('moved.obj'))];
  expectClose(
    after.points,
    before.points.map((value, i) => (i % 3 === 0 ? 25 - value : value)),
    1e-4,
  );
  const { data } = await volume(cube).flipX().translateX(25).compute();
  expectClose(voxelToWorld(data, [1, 2, 3]), [22, 2, 1], 1e-12);
});

test('a mask stays whole when it is resampled, and its mesh lies midway to the background', async () => {
  const shift = linearTransform({ translation: [0.7, 0, 0] });
  const moved = mask(cube).resample({
    transformation: shift.concat(shift.invert(), shift),
    sampling: 'input',
  });
  const { voxels } = (await moved.compute()).data;
  expect([...voxels]).toEqual([
    ...makeVolume({ zspace: 20, yspace: 20, xspace: 20 }, (index) =>
      isInCube({ ...index, xspace: index.xspace - 1 }),
    ).voxels,
  ]);
  const [{ values }] = (await moved.mesh().sample(moved, { interpolation: 'trilinear' }).compute())
    .data.columns;
  expect(new Set(values)).toEqual(new Set([0.5]));
});

test('files come from and go to memory too', async () => {
  const { files } = await volume(new File([readFileSync(cube)], 'cube.mnc'))
    .math({ operation: 'not' })
    .toFiles('not.nii.gz');
  expect(files.map(({ name }) => name)).toEqual(['not.nii.gz']);
  expect((await volume(files[0]).compute()).data.voxels.reduce((sum, value) => sum + value)).toBe(
    20 ** 3 - 4 ** 3,
  );
});

test('a file of another kind, or an output that exists, is refused', async () => {
  await expectRefusal(
    () => surface(cube).flipX().save(scratch('never.obj')),
    'wrong-input',
    /cube.mnc holds a volume, where a surface is needed/,
  );
  await expectRefusal(() => volume(cube).save(cube), 'output-exists', /exists already/);
  expect(existsSync(scratch('never.obj'))).toBe(false);
});

describe('the built package', () => {
  beforeAll(() => {
    mkdirSync(scratch('user/node_modules'), { recursive: true });
    symlinkSync(ROOT, scratch('user/node_modules/sulcus'), 'junction');
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: 'nodenext',
      target: 'es2023',
      types: [],
    };
    writeFileSync(scratch('user/tsconfig.json'), JSON.stringify({ compilerOptions }));
  });

  function compile(line) {
    writeFileSync(
      scratch('user/use.mts'),
      `import { mask, surface, volume } from 'sulcus';\n${line};\nexport { mask, surface, volume };\n`,
    );
    return spawnSync(process.execPath, packageCommand('typescript'), {
      cwd: scratch('user'),
      encoding: 'utf8',
    }).stdout;
  }

  test('compiles where it is used rightly', () => {
    expect(
      compile(
        "await mask('a.mnc').flipX().dilate({ steps: 2 }).mesh().translateX(25).sample(volume('b.mnc')).save('c.txt')",
      ),
    ).toBe('');
  });

  test.each([
    ["surface('a.obj').blur({ fwhm: 3 })", /'blur' does not exist on type 'SurfacePipeline'/],
    [
      "mask('a.mnc').blur({ fwhm: 3 }).dilate()",
      /'dilate' does not exist on type 'VolumePipeline'/,
    ],
    ["volume('a.mnc').resample({ like: surface('b.obj') })", /'SurfacePipeline'/],
    ["volume('a.mnc').blur({ fwmh: 3 })", /'fwmh' does not exist/],
  ])('does not compile %s', (line, complaint) => {
    expect(compile(line)).toMatch(complaint);
  });

  test('runs in Node', async () => {
    const script = `import { mask } from 'sulcus'; await mask(${JSON.stringify(cube)}).erode().save('eroded.nii');`;
    expect(
      spawnSync(process.execPath, ['--input-type=module', '-e', script], {
        cwd: scratch('user'),
        encoding: 'utf8',
      }).stderr,
    ).toBe('');
    expect(
      (await load(scratch('user/eroded.nii'))).voxels.reduce((sum, value) => sum + value),
    ).toBe(2 ** 3);
  });
});
