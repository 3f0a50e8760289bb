import { writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { realValues } from '../src/data/real-values.ts';
import { SYNTAX } from '../testing/dicom-encoding.ts';
import { simulatedValue, writeSeries } from '../testing/dicom-files.ts';
import { indicesOf, load } from '../testing/volumes.ts';
import { expect, test } from './fixtures.ts';
import './phantom.ts';

function writeStudy(scratch) {
  // Columns run to the subject's left and rows backwards, so this corner is left and in front.
  writeSeries(scratch('study/t1'), {
    value: (column, row) => (column >= 3 && row < 2 ? 900 : 100),
  });
  writeSeries(scratch('study/bold'), { number: 2, volumes: 2 });
}

test('series are listed with thumbnails, and converted to a zip despite a bad one', async ({
  app,
  page,
  scratch,
}) => {
  writeStudy(scratch);
  const PixelData = [new Uint8Array(), new Uint8Array(8)];
  writeSeries(scratch('study/bad'), { number: 0, syntax: SYNTAX.rle, fields: { PixelData } });
  await app.drop(scratch('study'));
  await app.shows('1_simulated_T1');
  await page.getByRole('button', { name: /^Convert \d DICOM series/ }).click();
  const thumbnail = app.analysis.getByRole('img', { name: 'The middle slice of 1_simulated_T1' });
  const corners = await thumbnail.evaluate((canvas) =>
    [
      [16, 12],
      [48, 12],
      [16, 52],
    ].map(([x, y]) => canvas.getContext('2d').getImageData(x, y, 1, 1).data[0]),
  );
  expect(corners).toEqual([255, 1, 1]);

  const convert = async () =>
    unzipSync((await app.download(() => app.button('Convert all to a zip').click())).bytes);
  const stem = 'quillfeather_zenobia_20200102_030405';
  expect(Object.keys(await convert())).toEqual([1, 2].map((n) => `${stem}/${stem}_${n}_mri.mnc`));
  await expect(app.analysis.getByRole('status')).toHaveText('minc.zip holds 2 MINC files.');
  await expect(app.analysis.getByRole('alert')).toContainText(
    'Series 0_simulated_T1 was left out.',
  );

  await page.getByRole('checkbox', { name: 'Anonymise' }).check();
  await page.getByRole('checkbox', { name: 'A file for each time point' }).check();
  const files = Object.entries(await convert());
  expect(files.map(([path]) => path.replace(/.*anonymous_20200102_030405_/, ''))).toEqual([
    '1_mri.mnc',
    '2d1_mri.mnc',
    '2d2_mri.mnc',
  ]);
  for (const [, bytes] of files)
    expect(Buffer.from(bytes).toString('latin1')).not.toMatch(/quillfeather/i);
  writeFileSync(scratch('second.mnc'), files[2][1]);
  const second = await load(scratch('second.mnc'));
  expect([...realValues(second)]).toEqual(
    indicesOf(second.dimensions).map(({ xspace, yspace, zspace }) =>
      simulatedValue(xspace, yspace, zspace, 1),
    ),
  );
});

test('dcm2mnc takes a dropped folder or an open series in the command bar', async ({
  app,
  scratch,
}) => {
  writeStudy(scratch);
  await app.drop(scratch('study'));
  await app.shows('1_simulated_T1');
  await app.run("dcm2mnc -dname '' -fname %A study out");
  await app.made('out/2.mnc');
  await expect(app.results.locator('.row')).toHaveCount(2);
  await app.run("dcm2mnc -dname '' -fname %A%t -splitdynamic 2_simulated_T1 one");
  await app.made('one/2d2.mnc');
  await expect(app.details).toContainText(`Range1000 to ${simulatedValue(5, 4, 3, 1)}`);
  await app.run("dcm2mnc -dname '' -fname %A t1/ sub");
  await app.made('sub/1.mnc');
  await app.run('dcm2mnc -list study unmade');
  await expect(app.output).toContainText('Series 2_simulated_T1');
  await app.run('dcm2mnc -cmd gzip study again');
  await expect(app.output).toContainText('-cmd works only in a terminal.');
  await expect(app.results.locator('.row')).toHaveCount(5);
});
