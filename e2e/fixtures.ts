import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { App } from './app.ts';

export const DIST = join(import.meta.dirname, '../dist');
export const COMMAND = join(DIST, 'node/sulcus.js');

export const test = base.extend({
  /** The address of `sulcus serve`. */
  served: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = spawn(process.execPath, [COMMAND, 'serve', '--no-open', '--port', '0'], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const [printed] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
      const address = /http:\S+/.exec(printed)?.[0];
      if (!address) throw new Error('sulcus serve did not start. Run npm run build first.');
      await use(address);
      server.kill();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ served }, use) => use(served),

  /** Under every test: a request to another origin, or an error, by the page or a worker fails it. */
  faults: [
    async ({ context, baseURL }, use) => {
      const faults = [];
      context.on('request', (request) => {
        const { origin, protocol } = new URL(request.url());
        const isOwn = origin === new URL(baseURL).origin || protocol === 'data:';
        if (!isOwn) faults.push(`request to ${request.url()}`);
      });
      context.on('console', (message) => {
        if (message.type() === 'error') faults.push(`console error: ${message.text()}`);
      });
      context.on('weberror', (thrown) => faults.push(`uncaught: ${thrown.error().message}`));
      context.on('page', (page) => {
        page.on('websocket', (socket) => faults.push(`socket to ${socket.url()}`));
        page.on('worker', (worker) => worker.evaluate(logViolations).catch(() => {}));
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  app: async ({ page }, use) => {
    await page.goto('./');
    await expect(page.getByText('Your data never leaves this computer')).toBeVisible();
    await use(new App(page));
  },

  /** From a name to a path in this test's own folder. */
  // biome-ignore lint/correctness/noEmptyPattern: as above
  scratch: ({}, use, info) =>
    use((name) => {
      mkdirSync(dirname(info.outputPath(name)), { recursive: true });
      return info.outputPath(name);
    }),
});

/** What the policy stops in a worker does not reach the page's console by itself. */
function logViolations() {
  addEventListener('securitypolicyviolation', ({ blockedURI }) =>
    console.error(`The policy stopped ${blockedURI}`),
  );
}

/** Runs a server of the test's own for as long as `use` takes. */
export async function withServer(handle, use) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    await use(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

export { expect };
