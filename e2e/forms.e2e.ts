import { splitWords } from '../src/commands/words.ts';
import { load, makeVolume, save } from '../testing/volumes.ts';
import { expect, test } from './fixtures.ts';
import { headGrid, headValue, MARKER, sulcus, writeVolume } from './phantom.ts';

/** Unlike the head, it is nowhere flat. */
const ramp = ([x, y, z]) => 1000 + x + 2 * y + 4 * z;
const mask = (world) => Number(headValue(world) === 100);
const sumIs = (app, sum) => expect(app.details).toContainText(new RegExp(`Sum${sum}(?![\\d.])`));

async function runForm(app, name) {
  await app.button('Run').click();
  await app.made(name);
}

/** The lines that the selected result shows, run in the terminal. Returns the last one's file. */
async function replay(app, scratch) {
  const lines = (await app.details.locator('.mono').innerText()).split('\n').map(splitWords);
  const isFile = (word) => /\.(mnc|xfm|obj|txt)$/.test(word);
  for (const [, ...words] of lines)
    sulcus(...words.map((word) => (isFile(word) ? scratch(word) : word)), '-clobber');
  return load(scratch(lines.at(-1).findLast(isFile)));
}

test('mincreshape and mincresample have a box for each dimension', async ({ app, scratch }) => {
  await app.drop(await writeVolume(scratch('ramp.mnc'), headGrid(), ramp));
  await app.shows('ramp.mnc');
  await app.tool('mincreshape');
  await app.fill({
    'Ranges xspace start': -2,
    'Ranges zspace start': 7,
    'Ranges zspace count': 'x',
  });
  await expect(app.analysis.getByText('Ranges: "x" is not a number.')).toBeVisible();
  await app.fill({ 'Ranges zspace count': -3 });
  await app.button('Advanced').click();
  await app.choose('Dimension order', 'zspace');
  await app.page.keyboard.press('Escape');
  await app.page.getByRole('checkbox', { name: 'missing' }).check();
  await runForm(app, 'ramp_reshape.mnc');
  await expect(app.details).toContainText(`Missing${2 * 17 * 3} voxels`);
  const reshaped = await load((await app.save('MINC2')).path);
  expect(reshaped.dimensions).toMatchObject([
    { name: 'yspace', size: 17 },
    { name: 'xspace', size: 15, start: -64 },
    { name: 'zspace', size: 3, start: 16, step: -8 },
  ]);
  expect((await replay(app, scratch)).voxels).toEqual(reshaped.voxels);

  await app.pick('ramp.mnc');
  await app.shows('ramp.mnc');
  await app.tool('mincresample');
  await expect(app.analysis.getByText('Invert the transform')).toBeHidden();
  await app.button('Advanced').click();
  await app.fill({ 'Step y': 4, 'Size y': 20, 'Start z': -38 });
  await runForm(app, 'ramp_resampled.mnc');
  await expect(app.details).toContainText('-ynelements 20');
  await app.goTo([8, -20, 2]);
  await expect(app.reading('ramp_resampled.mnc').value).toHaveText(`${ramp([8, -20, 2])}`);
  await expect(app.details).toContainText('13 × 20 × 11');
});

test('a bad expression or flag is pointed at, and nothing is made', async ({ app, scratch }) => {
  await app.drop(
    await writeVolume(scratch('a.mnc')),
    await writeVolume(scratch('b.mnc'), headGrid(), mask),
  );
  await app.shows('a.mnc');
  await app.tool('minccalc');
  await app.choose('Volumes', 'b.mnc');
  await app.page.keyboard.press('Escape');
  await expect(app.analysis.getByRole('listitem')).toHaveText(['A[0] a.mnc', 'A[1] b.mnc']);
  /** In pixels: how far the caret is from the $ above it, and whether it is in sight. */
  const caretIn = (region) =>
    region.locator('code').evaluate((code) => {
      const [fault, caret] = ['$', '^'].map((mark) => {
        const range = new Range();
        range.setStart(code.firstChild, code.textContent.indexOf(mark));
        return range.getBoundingClientRect();
      });
      return [
        Math.round(caret.x - fault.x),
        caret.y > fault.y,
        caret.x < code.getBoundingClientRect().right,
      ];
    });
  await app.fill({ Expression: 'A[0] * A[1] + iiii * 1000000 + WWWW * 1000000 + $ 2' });
  await expect(app.button('Run')).toBeDisabled();
  expect(await caretIn(app.analysis)).toEqual([0, true, true]);
  await app.run("minccalc -expression 'A[0] + iiii $ 2' a.mnc c.mnc");
  expect(await caretIn(app.output)).toEqual([0, true, true]);
  await app.run('mincblur -fwhm -2 a.mnc c');
  await expect(app.output).toContainText('-fwhm: FWHM cannot be -2');
  await expect(app.results).toBeHidden();

  await app.enter('Expression', 'A[1] ? A[0] + 1 : 0');
  await app.made('a_calc.mnc');
  await sumIs(app, 27 * 101);
});

test('the forms for masks, blurs and vectors start with inputs that suit them', async ({
  app,
  scratch,
}) => {
  const speckled = (world) => Number(mask(world) || world.join() === '24,-32,-16');
  await app.drop(
    await writeVolume(scratch('a.mnc'), headGrid(), ramp),
    await writeVolume(scratch('mask.mnc'), headGrid(), speckled),
    await save(
      makeVolume({ ...headGrid(), vector_dimension: 2 }, ({ vector_dimension: i }) => [3, 4][i]),
      scratch('v.mnc'),
    ),
  );
  await app.shows('a.mnc');
  await app.tool('erode');
  await runForm(app, 'mask_erode.mnc');
  await sumIs(app, 1);
  await app.pick('a.mnc');
  await app.button('Close mask_erode.mnc').click();
  await app.tool('dilate');
  await runForm(app, 'mask_dilate.mnc');
  await sumIs(app, 5 ** 3 + 3 ** 3);
  // Again, from the same input and not from the last result.
  await app.choose('Neighbours', '6');
  await runForm(app, 'mask_dilate-2.mnc');
  await sumIs(app, 27 + 6 * 9 + 7);
  for (const name of ['mask_dilate.mnc', 'mask_dilate-2.mnc'])
    await app.button(`Close ${name}`).click();
  await app.tool('mincdefrag');
  await runForm(app, 'mask_defrag.mnc');
  await sumIs(app, 27);
  await app.tool('crop');
  await app.choose('To the box of this mask', 'mask_defrag.mnc');
  await runForm(app, 'a_crop.mnc');
  await sumIs(app, 27 * ramp(MARKER));
  await app.tool('mincblur');
  await app.choose('Volume', 'a.mnc');
  await app.fill({ FWHM: 9 });
  await runForm(app, 'a_blur.mnc');
  await app.goTo([0, 8, 0]);
  // A symmetric kernel leaves a ramp as it is, away from the edges.
  await expect
    .poll(async () => Number(await app.reading('a_blur.mnc').value.innerText()))
    .toBeCloseTo(ramp([0, 8, 0]), 0);
  await app.tool('mincmakescalar');
  await expect(app.field('Weights')).toBeHidden();
  await runForm(app, 'v_magnitude.mnc');
  await sumIs(app, 5 * 13 * 17 * 11);
});

test('transforms and surfaces are made by form, and their lines replay', async ({
  app,
  scratch,
}) => {
  await app.drop(
    await writeVolume(scratch('a.mnc'), headGrid(), ramp),
    await writeVolume(scratch('mask.mnc'), headGrid(), mask),
  );
  await app.shows('a.mnc');
  await app.tool('param2xfm');
  await app.fill({ 'Translation x': 8 });
  await runForm(app, 'transform.xfm');
  await app.fill({ 'Translation x': '', 'Translation z': -16 });
  await runForm(app, 'transform-2.xfm');
  await app.tool('xfmconcat');
  await runForm(app, 'transform_joined.xfm');
  await app.tool('xfminvert');
  await runForm(app, 'transform_joined_inverse.xfm');
  await expect(app.details).toContainText(/1\s+0\s+0\s+-8\s+0\s+1\s+0\s+0\s+0\s+0\s+1\s+16/);
  await app.tool('mesh-from-mask');
  await runForm(app, 'mask_mesh.obj');
  await expect(app.details).toContainText('x -36 to -12 mm');
  await app.tool('transform_objects');
  await runForm(app, 'mask_mesh_moved.obj');
  await expect(app.details).toContainText('x -44 to -20 mm');
  await app.tool('average-surfaces');
  await runForm(app, 'mask_mesh_average.obj');
  await expect(app.details).toContainText('x -40 to -16 mm');
  await app.tool('ellipsoid');
  await app.choose('Triangles', '80');
  await runForm(app, 'mask_ellipsoid.obj');
  await expect(app.details).toContainText(/Vertices42.*y 20 to 44 mm/s);
  const { points } = await load((await app.save('MNI object')).path);
  await app.tool('sample-volume');
  await runForm(app, 'a_sampled.txt');
  const [{ values }] = (await load((await app.save('CSV')).path)).columns;
  expect(values).toHaveLength(42);
  for (const [i, value] of values.entries())
    expect(value).toBeCloseTo(ramp(points.slice(3 * i)), 2);
  const [replayed] = (await replay(app, scratch)).columns;
  for (const [i, value] of values.entries()) expect(replayed.values[i]).toBeCloseTo(value, 2);
  await app.tool('transform_volume');
  await runForm(app, 'a_moved.mnc');
  await app.goTo([-8, 0, 16]);
  await expect(app.reading('a_moved.mnc').value).toHaveText('1000');
});

test('every tool runs from the command bar', async ({ app, scratch }) => {
  await app.drop(await writeVolume(scratch('m.mnc'), headGrid(), mask));
  await app.shows('m.mnc');
  for (const [line, name, figure] of [
    ['dilate --connectivity 6 m.mnc', 'd.mnc', /Sum81\D/],
    ['erode m.mnc', 'e.mnc', /Sum1\D/],
    ['crop --margin 1 m.mnc', 'c.mnc', /5 × 5 × 5/],
    ['mincreshape -dimrange xspace=2,2 m.mnc', 'r.mnc', /Sum18\D/],
    ['mincmakescalar -float r.mnc', 's.mnc', /Sum18\D/],
    ['minccalc -expression A[0]*3 m.mnc', 'k.mnc', /Sum81\D/],
    ['mincresample -nearest -xstep 16 m.mnc', 'n.mnc', /Sum18\D/],
    ['mincblur -fwhm 6 --as-named m.mnc', 'b.mnc', /Sum(27|26\.99)/],
    ['param2xfm -translation 8 0 0', 't.xfm', /1\s+0\s+0\s+8/],
    ['xfmconcat t.xfm t.xfm', 'u.xfm', /1\s+0\s+0\s+16/],
    ['xfminvert u.xfm', 'v.xfm', /1\s+0\s+0\s+-16/],
    ['transform_volume m.mnc v.xfm', 'w.mnc', /Sum27\D/],
    ['mesh-from-mask w.mnc', 'w.obj', /x -52 to -28/],
    ['transform_objects w.obj u.xfm', 'x.obj', /x -36 to -12/],
    ['average-surfaces w.obj x.obj', 'y.obj', /x -44 to -20/],
    ['ellipsoid --centre=-24,32,16 --radii 2,2,2 --triangles 20', 'z.obj', /Vertices12/],
    ['sample-volume k.mnc z.obj', 'z.txt', /Range3 to 3/],
  ]) {
    await app.run(`${line} ${name}`);
    await app.made(name);
    await expect(app.details, line).toContainText(figure);
  }
  await app.run('mincdefrag m.mnc f.mnc 1 6 27');
  await app.made('f.mnc');
  await sumIs(app, 0);
});

test('volumes on different grids are resampled in one click, masks by their nearest voxel', async ({
  app,
  scratch,
}) => {
  const moved = { ...headGrid(), xspace: { size: 13, start: -45, step: 8 } };
  await app.drop(
    await writeVolume(scratch('a.mnc'), headGrid(), ramp),
    await writeVolume(scratch('mask.mnc'), moved, mask),
  );
  await app.shows('a.mnc');
  await app.choose('Volumes', 'mask.mnc');
  await app.page.keyboard.press('Escape');
  await app.button('Run').click();
  await expect(app.analysis.getByRole('group', { name: 'Resample and run again' })).toBeInViewport({
    ratio: 0.95,
  });
  await app.analysis.getByRole('button', { name: 'Resample mask.mnc like a.mnc nearest' }).click();
  await app.made('a_mult.mnc');
  // Trilinear would smear the mask by 3 mm, and so change the sum.
  await sumIs(app, 27 * ramp(MARKER));
  expect((await replay(app, scratch)).voxels.reduce((sum, value) => sum + value)).toBe(
    27 * ramp(MARKER),
  );

  await app.run('mincmath -float -mult mask.mnc a.mnc other.mnc');
  await app.page.getByRole('button', { name: 'Resample a.mnc like mask.mnc trilinear' }).click();
  await app.made('other.mnc');
  await sumIs(app, 27 * ramp([-21, 32, 16]));
  await expect(app.commandLine).toHaveValue('');

  // Resampling cannot make up for a difference in time, so it is not offered.
  await app.drop(await writeVolume(scratch('timed.mnc'), { time: 2, ...headGrid() }));
  await app.shows('timed.mnc');
  await app.run('mincmath -add a.mnc timed.mnc no.mnc');
  await expect(app.output).toContainText('different grids');
  await expect(app.page.getByText('Resample one, and run again')).toBeHidden();
});
