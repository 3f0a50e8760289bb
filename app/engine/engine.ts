import { Graph } from '../../src/pipeline/graph.ts';
import { createBrowserPool } from '../../workers/browser-pool.ts';

/** Reads, computes and writes. */
export const pool = createBrowserPool();

/** Prepares pictures and plots. Its workers are its own, so a view never waits behind long work. */
export const viewPool = createBrowserPool();

export const graph = new Graph({ run: (job, watch) => pool.run('runJob', job, watch) });
