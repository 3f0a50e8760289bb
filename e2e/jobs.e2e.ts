import { writeFileSync } from 'node:fs';
import { makeVolume, save } from '../testing/volumes.ts';
import { expect, test } from './fixtures.ts';
import { writeVolume } from './phantom.ts';

/** Starts a sum of so many copies of a volume of ones that it is still running when looked at. */
async function startLongSum(app, scratch, copies) {
  const ones = makeVolume(
    { zspace: 64, yspace: 64, xspace: 64 },
    new Float32Array(64 ** 3).fill(1),
  );
  writeFileSync(scratch('list.txt'), 'ones.nii.gz\n'.repeat(copies));
  await app.drop(
    await writeVolume(scratch('head.mnc')),
    await save(ones, scratch('ones.nii.gz')),
    scratch('list.txt'),
  );
  await app.shows('head.mnc');
  await app.run('mincmath -add -filelist list.txt sum.mnc');
  await expect(app.jobs).toContainText(/Making sum\.mnc.*\d+ (s|min) left/);
}

/** Ends the workers behind the app's back, as the browser does when memory runs out. */
function killWorkers(page) {
  return page.evaluate(() => {
    for (const worker of window.workers.splice(0)) worker.terminate();
  });
}

test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...call) {
        super(...call);
        this.addEventListener(
          'message',
          ({ data }) => data === 'alive' && window.workers.push(this),
        );
      }
    };
  }),
);

test('long work shows its progress, leaves the page usable, and can be cancelled', async ({
  app,
  scratch,
}) => {
  await startLongSum(app, scratch, 20_000);
  await expect(app.jobs.getByRole('progressbar')).toHaveAttribute('aria-valuenow', /^\d/);
  await app.enter('Window to', 70);
  await expect(app.page.getByRole('img', { name: 'Colour bar of head.mnc: 40, 70' })).toBeVisible();
  await expect(app.view).toHaveAttribute('aria-busy', 'false');
  await app.button('Cancel: Making sum.mnc').click();
  await expect(app.output).toHaveText('Cancelled.');
  await expect(app.results).toBeHidden();
  await app.run('mincmath -add ones.nii.gz ones.nii.gz sum.mnc');
  await expect(app.reading('sum.mnc').value).toHaveText('2');
});

test('work whose worker dies is done again', async ({ app, page, scratch }) => {
  await startLongSum(app, scratch, 400);
  await killWorkers(page);
  await expect(app.results).toBeHidden();
  await expect(app.reading('sum.mnc').value).toHaveText('400', { timeout: 90_000 });
});

test('work whose worker dies twice is reported, and the app goes on', async ({
  app,
  page,
  scratch,
}) => {
  await startLongSum(app, scratch, 20_000);
  await killWorkers(page);
  await page.waitForFunction(() => window.workers.length > 0);
  await killWorkers(page);
  await expect(app.output).toContainText('The work stopped twice without finishing');
  await app.run('mincmath -add ones.nii.gz ones.nii.gz sum.mnc');
  await expect(app.reading('sum.mnc').value).toHaveText('2');
});
