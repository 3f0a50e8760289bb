import { closeSync, ftruncateSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { expect, test } from './fixtures.ts';
import { writeVolume } from './phantom.ts';
import { WHITE } from './pixels.ts';

const [WIDTH, DEPTH, HEIGHT] = [800, 800, 600];

/** 3 GB of doubles in 0.25 mm voxels, nearly all holes. A block of 100 lies left and in front. */
async function writeSparse(path) {
  const axis = (start) => ({ size: 2, start, step: 0.25 });
  await writeVolume(path, { zspace: axis(-75), yspace: axis(-100), xspace: axis(-100) }, () => 0, {
    type: 'float64',
  });
  const header = readFileSync(path);
  const offset = header.readFloatLE(108);
  for (const [i, size] of [WIDTH, DEPTH, HEIGHT].entries()) header.writeInt16LE(size, 42 + 2 * i);
  const file = openSync(path, 'w');
  writeSync(file, header);
  ftruncateSync(file, offset + 8 * WIDTH * DEPTH * HEIGHT);
  const put = (x, y, z, values) =>
    writeSync(file, values, 0, values.byteLength, offset + 8 * (x + WIDTH * (y + DEPTH * z)));
  for (let z = 292; z < 308; z++)
    for (let y = 560; y < 640; y++) put(160, y, z, new Float64Array(80).fill(100));
  // No reduced copy has this voxel.
  put(401, 403, 301, Float64Array.of(7.25));
  closeSync(file);
}

/** Clicks amid the white of the axial slice, which must be on the left. Returns the world point. */
async function clickOnWhite(app) {
  await app.layout('Slice');
  const picture = await app.picture();
  const { x, y } = picture.find(WHITE);
  expect(x).toBeLessThan(0.4 * picture.width);
  const before = await app.coordinates.inputValue();
  await app.canvas.click({ position: { x, y } });
  await expect(app.coordinates).not.toHaveValue(before);
  return (await app.coordinates.inputValue()).split(',').map(Number);
}

test('a 3 GB file opens reduced, in its place, with true values and no operations', async ({
  app,
  scratch,
}) => {
  await writeSparse(scratch('huge.nii'));
  await app.drop(scratch('huge.nii'));
  await app.shows('huge.nii');
  await expect(app.view).toContainText('huge.nii is too large to load: shown at 1/4 resolution');
  await expect(app.details).toContainText('800 × 800 × 600');
  await expect(app.details).not.toContainText('Mean');
  await app.goTo([0.25, 0.75, 0.25]);
  await expect(app.reading('huge.nii').voxel).toHaveText('voxel x 401, y 403, z 301');
  await expect(app.reading('huge.nii').value).toHaveText('7.25');

  const [x, y] = await clickOnWhite(app);
  await expect(app.reading('huge.nii').value).toHaveText('100');
  expect(Math.hypot(x + 50, y - 50)).toBeLessThan(1.5);

  await app.fill({ Constant: 2 });
  await expect(app.button('Run')).toBeDisabled();
  await expect(app.analysis).toContainText('huge.nii is too large to compute on');
  await app.run('mincmath -mult -const 2 huge.nii twice.nii');
  await expect(app.output).toContainText('huge.nii is too large to compute on');
  await expect(app.results).toBeHidden();
  await expect(app.button('Save')).toBeHidden();
  rmSync(scratch('huge.nii'));
});

test('a volume longer than the graphics card takes is drawn coarser, and computed on whole', async ({
  app,
  page,
  scratch,
}) => {
  await page.addInitScript(() => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === this.MAX_3D_TEXTURE_SIZE ? 256 : getParameter.call(this, name);
    };
  });
  await page.reload();
  await expect(app.button('Open files')).toBeVisible();
  const grid = { zspace: { size: 6, step: 30 }, yspace: { size: 12, step: 30 }, xspace: 600 };
  await app.drop(await writeVolume(scratch('long.nii'), grid, ([x]) => (x < 150 ? 1000 : x % 3)));
  await app.shows('long.nii');
  await expect(app.view).toContainText('Drawn at 1/3 resolution');
  expect(Math.abs((await clickOnWhite(app))[0] - 75)).toBeLessThanOrEqual(3);
  await app.goTo([302, 30, 30]);
  await expect(app.reading('long.nii').value).toHaveText('2');
  await app.run('mincmath -eq -const 2 long.nii twos.nii');
  await expect(app.details).toContainText(`Sum${150 * 12 * 6}`);
});
