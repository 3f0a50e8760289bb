import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { load } from '../testing/volumes.ts';
import { DIST, expect, test, withServer } from './fixtures.ts';
import { MARKER, writeVolume } from './phantom.ts';
import { WHITE } from './pixels.ts';

/** Tries to send something to a second server, and returns what arrived there. */
async function attemptLeak(sender) {
  const arrived = [];
  const record = (request, response) => response.end(String(arrived.push(request.url)));
  await withServer(record, (address) =>
    sender.evaluate(
      (to) => fetch(to, { mode: 'no-cors' }).then(Boolean, Boolean),
      `${address}scan`,
    ),
  );
  return arrived;
}

/** The fixture has noticed a fault, which then no longer counts against the test. */
async function expectFault(faults, pattern) {
  await expect.poll(() => faults.join('\n')).toMatch(pattern);
  faults.length = 0;
}

test('neither the page nor a worker can reach another origin, and trying is noticed', async ({
  app,
  page,
  faults,
  scratch,
}) => {
  await app.drop(await writeVolume(scratch('head.mnc')));
  await app.shows('head.mnc');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  const [worker] = page.workers();
  for (const sender of [page, worker]) {
    expect(await attemptLeak(sender)).toEqual([]);
    await expectFault(faults, /\/scan/);
    await sender.evaluate(() => console.error('a test of the fixture'));
    await expectFault(faults, /a test of the fixture/);
  }
});

test('the first screen is under 400 kB, gzipped', async ({ page }) => {
  const bodies = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto('./', { waitUntil: 'networkidle' });
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThan(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(400_000);
});

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

function serveWithoutHeaders({ url }, response) {
  const file = join(DIST, 'app', url.replace('/tools/sulcus/', '') || 'index.html');
  response.setHeader('Content-Type', TYPES[extname(file)] ?? 'application/octet-stream');
  response.end(readFileSync(file));
}

const onStaticHost = test.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  baseURL: ({}, use) =>
    withServer(serveWithoutHeaders, (address) => use(`${address}tools/sulcus/`)),
});

onStaticHost(
  'in a folder of a host that sends no headers, all works and the page is still closed',
  async ({ app, page, faults, scratch }) => {
    expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe('undefined');
    await app.drop(await writeVolume(scratch('head.mnc')));
    await app.shows('head.mnc');
    await app.goTo(MARKER);
    expect((await app.picture()).find(WHITE).count).toBeGreaterThan(1000);
    await app.run('mincmath -sqrt head.mnc root.mnc');
    await expect(app.reading('root.mnc').value).toHaveText('10');
    expect(Math.max(...(await load((await app.save('MINC2')).path)).voxels)).toBe(10);
    expect(faults).toEqual([]);

    expect(await attemptLeak(page)).toEqual([]);
    await expectFault(faults, /\/scan/);
    // A page's own policy does not bind its workers, so here the fixture must see the request itself.
    expect(await attemptLeak(page.workers()[0])).toEqual(['/scan']);
    await expectFault(faults, /request to .*\/scan/);
  },
);
