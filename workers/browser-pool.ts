import { Pool, type Spawn } from './pool.ts';

const spawn: Spawn = (died) => {
  const name = `sulcus-worker-${Math.random().toString(36).slice(2)}`;
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), {
    type: 'module',
    name,
  });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    died(event.message || 'the worker could not be loaded');
  });
  // A browser sends no event when a worker ends, but it does release the worker's locks.
  worker.addEventListener('message', ({ data }) => {
    if (data === 'alive') void navigator.locks.request(name, () => died('the worker ended'));
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};

const MOST_WORKERS = 8;

/** Has at least two workers, so that a long job never holds up the viewer. */
export function createBrowserPool(): Pool {
  return new Pool(spawn, Math.min(Math.max(navigator.hardwareConcurrency, 2), MOST_WORKERS));
}
