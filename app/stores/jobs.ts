import { create } from 'zustand';
import type { Watch } from '../../src/pipeline/job.ts';

export interface RunningJob {
  readonly id: number;
  readonly title: string;
  /** By `performance.now`. */
  readonly started: number;
  /** The share that is done; 0 until the work says. */
  readonly fraction: number;
  cancel(): void;
}

export const useJobs = create<{ jobs: readonly RunningJob[] }>(() => ({ jobs: [] }));

let lastId = 0;

/** Shows work, with its progress and Cancel, for as long as it runs. */
export async function asJob<T>(
  title: string,
  work: (watch: Required<Watch>) => Promise<T>,
): Promise<T> {
  const id = ++lastId;
  const controller = new AbortController();
  const change = (edit: (jobs: readonly RunningJob[]) => RunningJob[]) =>
    useJobs.setState(({ jobs }) => ({ jobs: edit(jobs) }));
  const progress = (fraction: number) =>
    change((jobs) => jobs.map((job) => (job.id === id ? { ...job, fraction } : job)));
  const cancel = () => controller.abort();
  change((jobs) => [...jobs, { id, title, started: performance.now(), fraction: 0, cancel }]);
  try {
    return await work({ progress, signal: controller.signal });
  } finally {
    change((jobs) => jobs.filter((job) => job.id !== id));
  }
}
