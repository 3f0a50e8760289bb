import { type Endpoint, proxy, type Remote, wrap } from 'comlink';
import { cancelled, SulcusError } from '../src/data/errors.ts';
import type { Watch } from '../src/pipeline/job.ts';
import {
  type Outcome,
  type TaskTable,
  unpackError,
  unpackValue,
  type WorkerApi,
} from './protocol.ts';
import type { TASKS } from './tasks.ts';

/** A running thread, as its platform started it. */
export interface Thread {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** Starts a thread, and calls `died` if it ends by itself. */
export type Spawn = (died: (cause: string) => void) => Thread;

interface Request {
  readonly task: string;
  readonly input: unknown;
  readonly watch: Watch;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  hasKilled: boolean;
}

interface Worker {
  readonly thread: Thread;
  readonly api: Remote<WorkerApi>;
  request?: Request;
}

/**
 * Runs tasks on up to `size` threads, started as they are needed. Cancelling a running task ends
 * its thread, which needs no help from the task. A task whose thread dies is tried once more.
 */
export class Pool<Tasks extends TaskTable = typeof TASKS> {
  private readonly spawn: Spawn;
  private readonly size: number;
  private readonly workers = new Set<Worker>();
  private queue: Request[] = [];

  constructor(spawn: Spawn, size: number) {
    this.spawn = spawn;
    this.size = size;
  }

  run<Name extends keyof Tasks & string>(
    task: Name,
    input: Parameters<Tasks[Name]>[0],
    watch: Watch = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (watch.signal?.aborted) return Promise.reject(cancelled());
    let cancel: () => void;
    const outcome = new Promise((resolve, reject) => {
      const request = { task, input, watch, resolve, reject, hasKilled: false };
      cancel = () => this.cancel(request);
      watch.signal?.addEventListener('abort', cancel, { once: true });
      this.queue.push(request);
      this.dispatch();
    });
    return outcome.finally(() => watch.signal?.removeEventListener('abort', cancel)) as Promise<
      Awaited<ReturnType<Tasks[Name]>>
    >;
  }

  /** Cancels all work and ends the threads. */
  close(): void {
    for (const request of this.queue.splice(0)) request.reject(cancelled());
    for (const worker of this.workers) this.retire(worker)?.reject(cancelled());
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.workers].find(({ request }) => !request);
      if (!idle && this.workers.size >= this.size) return;
      void this.perform(idle ?? this.hire(), this.queue.shift() as Request);
    }
  }

  private hire(): Worker {
    const thread = this.spawn((cause) => this.mourn(worker, cause));
    const worker: Worker = { thread, api: wrap<WorkerApi>(thread.endpoint) };
    void worker.api.listen(proxy((fraction: number) => worker.request?.watch.progress?.(fraction)));
    this.workers.add(worker);
    return worker;
  }

  private async perform(worker: Worker, request: Request): Promise<void> {
    worker.request = request;
    try {
      const outcome = (await worker.api.perform(request.task, request.input)) as Outcome;
      if (worker.request !== request) return;
      if ('error' in outcome) request.reject(unpackError(outcome.error));
      else request.resolve(unpackValue(outcome.value));
    } catch (error) {
      request.reject(error);
    }
    worker.request = undefined;
    this.dispatch();
  }

  /** Ends a worker, and returns what it was doing. */
  private retire(worker: Worker): Request | undefined {
    const { request } = worker;
    worker.request = undefined;
    if (this.workers.delete(worker)) worker.thread.terminate();
    return request;
  }

  private cancel(request: Request): void {
    this.queue = this.queue.filter((waiting) => waiting !== request);
    for (const worker of this.workers) if (worker.request === request) this.retire(worker);
    request.reject(cancelled());
    this.dispatch();
  }

  private mourn(worker: Worker, cause: string): void {
    const request = this.retire(worker);
    if (request?.hasKilled) {
      const message = `The work stopped twice without finishing (${cause}). It may need more memory than is free.`;
      request.reject(new SulcusError('worker-died', message));
    } else if (request) {
      request.hasKilled = true;
      this.queue.unshift(request);
    }
    this.dispatch();
  }
}
