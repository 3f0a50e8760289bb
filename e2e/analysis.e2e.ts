import { writeFileSync } from 'node:fs';
import { has, referencePath } from '../testing/needs.ts';
import { mincHeader, mincValues, nibabelLoad, runPeer } from '../testing/peers.ts';
import { dimensionsOf, indicesOf, load, worldOf } from '../testing/volumes.ts';
import { expect, test } from './fixtures.ts';
import { headGrid, headValue, MARKER, sulcus, writeVolume } from './phantom.ts';

function largestGap(actual, expected) {
  expect(actual.length).toBe(expected.length);
  return actual.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
}

test('the example reaches a result in one click', async ({ app }) => {
  await app.button('Run the example: Images').click();
  await app.shows('white_matter_range.mnc', 'colin27.nii.gz');
  // By nibabel: ((data >= 100) & (data <= 125)).sum()
  await expect(app.details).toContainText(/Sum\s*829949/);
  await expect(app.details).toContainText('sulcus mincmath -segment -const2 100 125');
  await expect(app.details).toContainText('Vincent RD et al. (2016)');
});

test('the form says why it cannot run, runs, and its result is saved in every format', async ({
  app,
  scratch,
}) => {
  const grid = headGrid('XzY');
  await app.drop(
    await writeVolume(scratch('head.mnc'), grid),
    await writeVolume(scratch('left.nii'), headGrid(), ([x]) => (x < 0 ? 0.25 : 0)),
  );
  await app.shows('head.mnc');
  await app.choose('Operation', 'div');
  await expect(app.button('Run')).toBeDisabled();
  await expect(app.button('Run')).toHaveAccessibleDescription(/div takes 2 volumes/);
  await app.enter('Constant', '1,5');
  await expect(app.analysis.getByText('Constant: "1,5" is not a number.')).toBeVisible();
  await app.enter('Constant', '');
  await app.choose('Operation', 'mult');
  await app.choose('Volumes', 'left.nii');
  await app.page.keyboard.press('Escape');
  await app.button('Run').click();
  await app.shows('head_mult.mnc', 'head.mnc');
  await app.goTo(MARKER);
  await expect(app.reading('head_mult.mnc').value).toHaveText('25');
  await expect(app.details).toContainText(
    'head_mult.mnc was computed from head.mnc and left.nii with mincmath',
  );

  for (const [format, name] of [
    ['MINC2', 'MINC2'],
    ['MINC1', 'MINC1'],
    ['NIfTI (.nii)', 'NIfTI-1'],
    ['NIfTI, compressed', 'NIfTI-1'],
  ]) {
    const saved = await load((await app.save(format)).path);
    expect(saved.format).toBe(name);
    const worlds = indicesOf(saved.dimensions).map((index) => worldOf(saved.dimensions, index));
    expect([...saved.voxels]).toEqual(
      worlds.map((world) => (world[0] < 0 ? headValue(world) / 4 : 0)),
    );
    expect(worlds).toHaveLength(indicesOf(dimensionsOf(grid)).length);
  }

  const line = await app.details.locator('.mono').innerText();
  sulcus(
    ...line
      .split(' ')
      .slice(1)
      .map((word) => (word.includes('.') ? scratch(word) : word)),
  );
  expect(sulcus('value', scratch('head_mult.mnc'), '--world', MARKER.join())).toBe('25');

  await app.pick('head.mnc');
  const { history } = await load((await app.save('MINC2')).path);
  expect(history.at(-1)).toMatch(/>>> sulcus convert head\.mnc head\.mnc$/);
});

test('volumes on different grids are refused, with both grids shown', async ({ app, scratch }) => {
  const moved = { ...headGrid(), xspace: { size: 13, start: -45, step: 8 } };
  await app.drop(await writeVolume(scratch('a.mnc')), await writeVolume(scratch('b.mnc'), moved));
  await app.shows('a.mnc');
  const both =
    /different grids.*a\.mnc.*xspace: size 13, step 8, start -48.*b\.mnc.*xspace: size 13, step 8, start -45/s;
  await app.run('mincmath -add a.mnc b.mnc c.mnc');
  await expect(app.output).toContainText(both);
  await app.choose('Volumes', 'b.mnc');
  await app.page.keyboard.press('Escape');
  await app.button('Run').click();
  await expect(app.analysis.getByRole('alert')).toContainText(both);
  await expect(app.results).toBeHidden();
});

test('the command bar runs lines as the terminal does', async ({ app, scratch }) => {
  await writeVolume(scratch('study/s1/t1.mnc'), headGrid(), () => 3);
  await writeVolume(scratch('study/s2/t1.mnc'), headGrid(), () => 5);
  await writeVolume(scratch('study/my mask.nii'), headGrid(), () => 2);
  writeFileSync(
    scratch('list.txt'),
    Buffer.from('\ufeff/data/s1/t1.mnc\r\n"C:\\data\\s2\\t1.mnc"\r\n\r\n', 'utf16le'),
  );
  await app.drop(scratch('study'), scratch('list.txt'));
  await app.shows('my mask.nii');
  const { commandLine, output } = app;
  const sum = app.reading('sum.mnc').value;

  await app.run('sulcus mincmath -add s1/t1.mnc study/s2/t1.mnc sum.mnc');
  await expect(sum).toHaveText('8');
  await app.run('mincmath -add t1.mnc t1.mnc x.mnc');
  await expect(output).toContainText('t1.mnc could be study/s1/t1.mnc or study/s2/t1.mnc');
  await commandLine.fill('');
  await commandLine.pressSequentially('mincmat');
  for (const start of ['', '-mul', 'su', 'my']) {
    await commandLine.pressSequentially(start);
    await commandLine.press('Tab');
  }
  await expect(commandLine).toHaveValue("mincmath -mult sum.mnc 'my mask.nii' ");
  await commandLine.pressSequentially('sum.mnc\n');
  await expect(output).toContainText('sum.mnc exists already. Add -clobber');
  await commandLine.pressSequentially(' -clobber\n');
  await expect(sum).toHaveText('16');
  await expect(app.results.locator('.row')).toHaveCount(1);

  await app.run('mincmath -mult -filelist list.txt product.mnc');
  await expect(app.reading('product.mnc').value).toHaveText('15');
  await app.run('mincmath -help');
  await expect(output).toContainText('Usage: sulcus mincmath');
  await commandLine.press('ArrowUp');
  await commandLine.press('ArrowUp');
  await expect(commandLine).toHaveValue('mincmath -mult -filelist list.txt product.mnc');
});

test('real DICOM and MINC go through mincmath to files that the peers read', async ({
  app,
  scratch,
}) => {
  test.skip(
    !has('reference', 'nibabel', 'mincextract', 'dcm2niix'),
    'needs the reference data and the peers',
  );
  const [dicom, brain] = [
    referencePath('dicom/syntax_jpeg2000'),
    referencePath('volumes/minc/brain.mnc.gz'),
  ];
  await app.drop(dicom, brain);
  const series = await app.data.getByText(/_ax_asc_35sl$/).innerText();
  await app.shows(series);
  await app.run(`mincmath -float -mult -const 0.5 ${series} half.mnc`);
  await app.shows('half.mnc', series);
  const half = (await app.save('MINC2')).path;
  runPeer('dcm2niix', ['-f', 'peer', '-o', scratch('.'), dicom]);
  const [ours, theirs] = [nibabelLoad(half), nibabelLoad(scratch('peer.nii'))];
  expect(largestGap(mincValues(half), ours.values)).toBe(0);
  // nibabel lists a MINC file's axes slowest first, and a NIfTI file's fastest first.
  const byPlace = ({ shape, affine, values }, axes, scale) => {
    const [fast, middle] = axes.map((axis) => shape[axis]);
    return Array.from(values, (value, i) => {
      const index = [i % fast, Math.floor(i / fast) % middle, Math.floor(i / fast / middle)];
      const world = affine.map((row) =>
        axes.reduce((sum, axis, j) => sum + row[axis] * index[j], row[3]),
      );
      return world.map((mm) => mm * value * scale).concat(value * scale);
    });
  };
  const centreOfMass = (rows) => {
    const [x, y, z, mass] = rows.reduce((sum, row) => sum.map((part, i) => part + row[i]));
    return [x / mass, y / mass, z / mass, mass];
  };
  expect(
    largestGap(
      centreOfMass(byPlace(ours, [2, 1, 0], 2)),
      centreOfMass(byPlace(theirs, [0, 1, 2], 1)),
    ),
  ).toBeLessThan(1e-3);

  await app.run('mincmath -gt -const 400000 brain.mnc.gz bright.mnc');
  await app.shows('bright.mnc', 'brain.mnc.gz');
  const bright = (await app.save('MINC2')).path;
  const expected = mincValues(brain).map((value) => Number(value > 400_000));
  expect(largestGap(mincValues(bright), expected)).toBe(0);
  expect(largestGap(nibabelLoad(bright).values, expected)).toBe(0);
  expect(mincHeader(bright).dimensions).toEqual(mincHeader(brain).dimensions);
});
