import { cancelled } from '../data/errors.ts';
import type { Watch } from './job.ts';

/** Work that several callers wait for. It is cancelled only when the last of them has left. */
export class SharedRun<T> {
  private readonly controller = new AbortController();
  private readonly watchers = new Set<Watch>();
  readonly done: Promise<T>;

  constructor(start: (watch: Watch) => Promise<T>) {
    const progress = (fraction: number) => {
      for (const watcher of this.watchers) watcher.progress?.(fraction);
    };
    // Deferred, so that the first caller has joined before any progress is reported.
    this.done = Promise.resolve().then(() => start({ signal: this.controller.signal, progress }));
  }

  get isCancelled(): boolean {
    return this.controller.signal.aborted;
  }

  join({ signal, progress }: Watch): Promise<T> {
    const watcher = { progress };
    this.watchers.add(watcher);
    return new Promise<T>((resolve, reject) => {
      const leave = () => {
        this.watchers.delete(watcher);
        if (this.watchers.size === 0) this.controller.abort();
        reject(cancelled());
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.done.then(resolve, reject).finally(() => signal?.removeEventListener('abort', leave));
    });
  }
}
