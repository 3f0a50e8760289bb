import type { Data } from '../src/data/data.ts';
import { discover } from '../src/formats/discover.ts';
import { encode, type WriteOptions } from '../src/formats/encode.ts';
import type { InputFile } from '../src/formats/input-file.ts';
import { paint } from '../src/imaging/display.ts';
import { histogram } from '../src/imaging/histogram.ts';
import { type Job, runJob } from '../src/pipeline/job.ts';
import { factsOf } from './facts.ts';
import type { Progress } from './protocol.ts';

/** All that a worker can be asked to do. Each takes plain data and a way to report progress. */
export const TASKS = {
  runJob: (job: Job, progress: Progress) => runJob(job, { progress }),

  discover: (files: readonly InputFile[], progress: Progress) => discover(files, { progress }),

  /** Reads a file through, and sends back only its facts. */
  inspect: async (job: Job, progress: Progress) => factsOf(await runJob(job, { progress })),

  factsOf,
  paint,
  histogram,

  async encode({ data, path, options = {} }: { data: Data; path: string; options?: WriteOptions }) {
    const notes: string[] = [];
    const files = await encode(data, path, options, (note) => notes.push(note));
    // A blob takes no views of shared memory, so each part is copied.
    const blobs = files.map(({ path, parts }) => ({
      path,
      blob: new Blob(parts.map((part) => part.slice())),
    }));
    return { files: blobs, notes };
  },
};
