import { type Endpoint, expose } from 'comlink';
import { type Progress, packError, packValue, type TaskTable, type WorkerApi } from './protocol.ts';

const PROGRESS_INTERVAL_MS = 50;

/** Makes this thread a worker that performs `tasks`, one at a time. */
export function serve(tasks: TaskTable, endpoint?: Endpoint): void {
  let listener: Progress | undefined;
  let lastReport = -Infinity;
  const progress: Progress = (fraction) => {
    if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = performance.now();
    listener?.(fraction);
  };
  const api: WorkerApi = {
    listen(callback) {
      listener = callback;
    },
    async perform(task, input) {
      try {
        return { value: packValue(await tasks[task](input as never, progress)) };
      } catch (error) {
        return { error: packError(error) };
      }
    },
  };
  expose(api, endpoint);
}
