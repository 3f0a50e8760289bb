import { type MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool, type Spawn } from './pool.ts';

export function endpointOf(port: Worker | MessagePort): Endpoint {
  return nodeEndpoint(port);
}

/** A pool of threads that each run the script at `entry`. */
export function createNodePool(entry: URL, size: number): Pool {
  const spawn: Spawn = (died) => {
    const worker = new Worker(entry);
    worker.on('error', (error) => died(error.message));
    worker.on('exit', (code) => died(`the worker exited with code ${code}`));
    return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
  };
  return new Pool(spawn, size);
}
