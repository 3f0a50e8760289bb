import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { SulcusError } from '../src/data/errors.ts';
import { expectRefusal } from '../testing/assertions.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createNodePool } from './node-pool.ts';

const scratch = scratchFolder();

/** A thread cannot start from TypeScript, so it starts from a line that loads it. */
function startPool(size) {
  const [loader, tasks] = [
    '../node_modules/tsx/dist/esm/api/index.mjs',
    '../testing/unruly-worker.ts',
  ].map((path) => new URL(path, import.meta.url));
  writeFileSync(
    scratch('entry.mjs'),
    `(await import('${loader}')).register(); await import('${tasks}');`,
  );
  const pool = createNodePool(pathToFileURL(scratch('entry.mjs')), size);
  onTestFinished(() => pool.close());
  return pool;
}

test('tasks share as many threads as the pool may have', async () => {
  const pool = startPool(2);
  expect(
    new Set(await Promise.all(Array.from({ length: 6 }, () => pool.run('identify')))).size,
  ).toBe(2);
});

test('large arrays come back in shared memory, and errors keep their class, code and field', async () => {
  const pool = startPool(1);
  const { values, problems } = await pool.run('makeArray', 100_000);
  expect([values.buffer instanceof SharedArrayBuffer, values[99_999]]).toEqual([true, 7]);
  expect(problems[0]).toBeInstanceOf(SulcusError);
  await expect(pool.run('refuse')).rejects.toMatchObject({
    code: 'bad-parameter',
    field: 'fwhm',
    message: 'No.',
  });
});

test('a task that never yields reports progress and can be cancelled; the next then runs', async () => {
  const [pool, controller] = [startPool(1), new AbortController()];
  const spinning = pool.run('spin', undefined, {
    signal: controller.signal,
    progress: () => controller.abort(),
  });
  const next = pool.run('identify');
  await expectRefusal(() => spinning, 'cancelled', /Cancelled/);
  expect(await next).toBeGreaterThan(0);
});

test('a task that is cancelled while it waits never runs', async () => {
  const [pool, controller] = [startPool(1), new AbortController()];
  const first = pool.run('identify');
  const waiting = pool.run('die', undefined, { signal: controller.signal });
  controller.abort();
  await expectRefusal(() => waiting, 'cancelled', /Cancelled/);
  expect(await pool.run('identify')).toBe(await first);
});

test('a task whose thread dies is tried again, but only once', async () => {
  const pool = startPool(1);
  expect(await pool.run('dieOnce', scratch('died'))).toBe('survived');
  await expectRefusal(() => pool.run('die'), 'worker-died', /exited with code 3/);
  expect(await pool.run('identify')).toBeGreaterThan(0);
});
