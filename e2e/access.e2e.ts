import AxeBuilder from '@axe-core/playwright';
import { writeSeries } from '../testing/dicom-files.ts';
import { load } from '../testing/volumes.ts';
import { expect, test } from './fixtures.ts';
import { headGrid, headValue, MARKER, writeVolume } from './phantom.ts';

async function expectAccessible(page) {
  await page.evaluate(() =>
    Promise.allSettled(document.getAnimations().map(({ finished }) => finished)),
  );
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
  ).toEqual([]);
}

for (const colorScheme of ['light', 'dark']) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme, reducedMotion: 'reduce' });

    test('the screens are whole at 1280 x 720, with no serious axe finding', async ({
      app,
      page,
      scratch,
    }) => {
      await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
      await expectAccessible(page);
      await app.drop(
        await writeVolume(scratch('head.mnc'), { time: 2, ...headGrid() }),
        await writeVolume(scratch('zeros.nii.gz'), headGrid(), () => 0),
      );
      await app.shows('head.mnc');
      await app.run('mincmath -invert -float zeros.nii.gz nothing.mnc');
      await app.shows('nothing.mnc', 'head.mnc');
      await app.run('mincmath -nonsense');
      for (const control of [
        app.button('Run'),
        app.button('Save'),
        app.coordinates,
        app.commandLine,
        page.getByRole('slider', { name: 'Opacity' }),
      ])
        await expect(control).toBeInViewport({ ratio: 1 });
      const { scrollWidth, scrollHeight } = await page.evaluate(() => {
        const { scrollWidth, scrollHeight } = document.documentElement;
        return { scrollWidth, scrollHeight };
      });
      expect([scrollWidth, scrollHeight]).toEqual([1280, 720]);
      await expectAccessible(page);
      await app.button('Advanced').click();
      await app.enter('Constant', 'x');
      await page.getByRole('tab', { name: 'Header' }).click();
      await expectAccessible(page);
      await app.button('Save').click();
      await expect(page.getByRole('dialog')).toHaveCSS('opacity', '1');
      await expectAccessible(page);
    });
  });
}

test('a whole task can be done by keyboard, and ? lists the keys', async ({
  app,
  page,
  scratch,
}) => {
  const { keyboard } = page;
  await app.chooseFiles(await writeVolume(scratch('head.mnc')), () => keyboard.press('o'));
  await app.shows('head.mnc');
  await keyboard.press('v');
  for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowUp', 'PageUp']) await keyboard.press(key);
  await expect(app.coordinates).toHaveValue('-16, 8, 8');
  await keyboard.press('g');
  await keyboard.type(`${MARKER.join(' ').replace('-', '−')}\n`);
  await keyboard.press('Escape');
  await keyboard.type('/mincmath -float -mult -const 2 head.mnc twice.mnc\n');
  await expect(app.reading('twice.mnc').value).toHaveText('200');
  await keyboard.press('Escape');
  await keyboard.press('s');
  await expect(page.getByRole('textbox', { name: 'File name' })).toBeFocused();
  expect((await app.download(() => keyboard.press('Enter'))).name).toBe('twice.mnc');
  await expect(page.getByRole('dialog')).toBeHidden();
  await keyboard.press('t');
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
  await keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Go to a coordinate');
});

test('without WebGL2 the app says so, and still computes and saves', async ({
  app,
  page,
  scratch,
}) => {
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
  });
  await app.drop(await writeVolume(scratch('head.mnc')));
  await app.shows('head.mnc');
  await expect(app.view).toContainText('this browser has no WebGL2');
  await app.enter('Constant', 3);
  await app.shows('head_mult.mnc', 'head.mnc');
  const { voxels } = await load((await app.save('MINC2')).path);
  expect(Math.max(...voxels)).toBe(3 * headValue(MARKER));
});

test('the forms, the series list and a surface have no serious axe finding', async ({
  app,
  page,
  scratch,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  writeSeries(scratch('scan'));
  await app.drop(scratch('scan'), await writeVolume(scratch('head.mnc')));
  await app.shows('1_simulated_T1');
  await app.run('ellipsoid --radii 9,9,9 --triangles 20 ball.obj');
  await app.made('ball.obj');
  await app.run('sample-volume head.mnc ball.obj values.txt');
  await app.made('values.txt');
  await app.run('mincmath -add head.mnc 1_simulated_T1 sum.mnc');
  await app.tool('minccalc');
  await app.fill({ Expression: `${'A[0] + '.repeat(9)}$` });
  await expectAccessible(page);
  await app.tool('mincreshape');
  await app.fill({ 'Ranges xspace start': 1 });
  await app.button('Advanced').click();
  await expectAccessible(page);
  await app.tool('dcm2mnc');
  await expectAccessible(page);
});
