import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { writeSeries } from '../testing/dicom-files.ts';
import { expect, test } from './fixtures.ts';
import { writeVolume } from './phantom.ts';

test('each bad file is named with its cause, and the others still load', async ({
  app,
  scratch,
}) => {
  const good = readFileSync(await writeVolume(scratch('good.nii')));
  const minc = readFileSync(await writeVolume(scratch('sound.mnc')));
  const files = {
    'a-cut.nii': good.subarray(0, 2000),
    'empty.mnc': '',
    'misnamed.mnc': good,
    'page.nii.gz': '<!doctype html><title>404</title>',
    'unknown.xyz': Uint8Array.of(1, 2, 3, 4, 5, 6),
    'z-cut.mnc': minc.subarray(0, minc.length / 2),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(scratch(name), content);
  await app.drop(...[...Object.keys(files), 'good.nii', 'sound.mnc'].map(scratch));
  await app.shows('good.nii');
  await expect(app.messages.getByRole('alert')).toHaveText([
    /^empty\.mnc is empty/,
    /^page\.nii\.gz is named like a NIfTI file, but it is a web page/,
    /^unknown\.xyz is not a file that Sulcus reads/,
    /^a-cut\.nii .*(truncated|cut short)/,
    /^z-cut\.mnc .*(truncated|cut short)/,
  ]);
  await app.button('Dismiss all 5').click();
  await app.pick('misnamed.mnc');
  await app.shows('misnamed.mnc');
  await expect(app.details.getByRole('note')).toContainText(
    'named like a MINC file, but it is NIfTI',
  );
  await app.pick('sound.mnc');
  await app.shows('sound.mnc');
});

test('nested folders and zips open, with notes shown and stray files listed', async ({
  app,
  scratch,
}) => {
  const depths = [0, 4, 8, 15];
  writeSeries(scratch('study/a/b/scan'), {
    fields: (slice) => ({ ImagePositionPatient: [0, 0, depths[slice]] }),
  });
  const zipped = readFileSync(await writeVolume(scratch('zipped.nii')));
  writeFileSync(scratch('study/more.zip'), zipSync({ 'inner/zipped.nii': zipped }));
  writeFileSync(scratch('study/a/README'), 'Scanned on a Tuesday.');
  await app.drop(scratch('study'));
  await app.shows('1_simulated_T1');
  await expect(app.details.getByRole('note')).toContainText('unevenly spaced');
  await expect(app.data).toContainText('zipped.nii');
  await expect(app.messages).toBeHidden();
  await app.button('1 other file passed over').click();
  await expect(app.page.getByRole('region', { name: 'Files passed over' })).toHaveText(
    'study/a/README',
  );
});

test('the buttons open files and folders', async ({ app, page, scratch }) => {
  const openWith = (button, path) => app.chooseFiles(path, () => app.button(button).click());
  await openWith('Open files', await writeVolume(scratch('one.mnc')));
  await app.shows('one.mnc');
  await writeVolume(scratch('folder/deep/two.nii'));
  await openWith('Open folder', scratch('folder'));
  await app.shows('two.nii');
  await app.button('Close two.nii').click();
  await app.button('Close one.mnc').click();
  await expect(page.getByText('Drop scans anywhere')).toBeVisible();
});

test('a thousand files stay usable', async ({ app, scratch }) => {
  const first = await writeVolume(
    scratch('many/s1.nii'),
    { zspace: 4, yspace: 4, xspace: 4 },
    () => 2,
  );
  const names = Array.from({ length: 1000 }, (_, i) => `s${i + 1}.nii`);
  for (const name of names.slice(1)) copyFileSync(first, scratch(`many/${name}`));
  writeFileSync(scratch('many/all.txt'), names.join('\n'));
  await app.drop(scratch('many'));
  await expect(app.page.getByRole('heading', { name: 'Data 1000' })).toBeVisible();
  await app.pick('s3.nii');
  await expect(app.reading('s3.nii').value).toHaveText('2');
  expect(await app.data.locator('.row').count()).toBeLessThan(40);
  await app.run('mincmath -add -filelist all.txt sum.nii');
  await expect(app.reading('sum.nii').value).toHaveText('2000');
});

test('a transform is listed and saved, and the image beside it is shown', async ({
  app,
  scratch,
}) => {
  const xfm =
    'MNI Transform File\nTransform_Type = Linear;\nLinear_Transform =\n1 0 0 7.5\n0 1 0 0\n0 0 1 0;\n';
  writeFileSync(scratch('a.xfm'), xfm);
  await app.drop(scratch('a.xfm'), await writeVolume(scratch('b.mnc')));
  await app.shows('b.mnc');
  await app.pick('a.xfm');
  expect(String((await app.save('MNI transform')).bytes)).toMatch(/1 0 0 7\.5\s/);
});
