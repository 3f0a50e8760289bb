import type { Data } from '../src/data/data.ts';
import type { SeriesOptions } from '../src/formats/dicom/series.ts';
import { discover } from '../src/formats/discover.ts';
import { encode, type WriteOptions } from '../src/formats/encode.ts';
import type { InputFile } from '../src/formats/input-file.ts';
import { paint } from '../src/imaging/display.ts';
import { histogram } from '../src/imaging/histogram.ts';
import { type Job, type ReadJob, runJob } from '../src/pipeline/job.ts';
import { dicomZip } from './dicom-zip.ts';
import { factsOf } from './facts.ts';
import { readToView, readValuesAt } from './large-files.ts';
import type { Progress } from './protocol.ts';

/** All that a worker can be asked to do. Each takes plain data and a way to report progress. */
export const TASKS = {
  runJob: (job: Job, progress: Progress) => runJob(job, { progress }),

  discover: (
    { files, options }: { files: readonly InputFile[]; options?: SeriesOptions },
    progress: Progress,
  ) => discover(files, { ...options, progress }),

  /** Reads a file through, and sends back only its facts. */
  inspect: async (job: ReadJob, progress: Progress) => factsOf(await readToView(job, progress)),

  readToView,
  readValuesAt,
  dicomZip,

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
