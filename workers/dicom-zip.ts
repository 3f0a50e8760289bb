import { Zip, ZipPassThrough } from 'fflate';
import { type Conversion, dicomOutputs } from '../src/commands/dicom-outputs.ts';
import { messageOf } from '../src/data/errors.ts';
import { concatenate } from '../src/formats/bytes.ts';
import type { SeriesOptions } from '../src/formats/dicom/series.ts';
import { discover } from '../src/formats/discover.ts';
import { encode } from '../src/formats/encode.ts';
import type { InputFile } from '../src/formats/input-file.ts';
import { Graph } from '../src/pipeline/graph.ts';
import { runJob } from '../src/pipeline/job.ts';
import type { Progress } from './protocol.ts';

export interface ZipRequest {
  readonly files: readonly InputFile[];
  readonly options: SeriesOptions & Conversion;
}

export interface ZipOutcome {
  readonly blob: Blob;
  readonly written: readonly string[];
  readonly notes: readonly string[];
  readonly failures: readonly string[];
}

/** A zip counts its bytes in 32 bits and its files in 16. Some room is left for its directory. */
const MOST = { bytes: 2 ** 32 - 2 ** 26, files: 2 ** 16 - 1 };

/** Converts each series to MINC2, one in memory at a time. One that fails does not stop the rest. */
export async function dicomZip(
  { files, options }: ZipRequest,
  progress: Progress,
): Promise<ZipOutcome> {
  const { found, problems } = await discover(files, options);
  const series = found.flatMap(({ source }) => ('series' in source ? source.series : []));
  const outputs = await dicomOutputs(series, options);
  const graph = new Graph({ run: runJob, cacheBytes: 0 });
  const [written, notes, failures]: string[][] = [[], [], problems.map(messageOf)];
  let blob = new Blob();
  const zip = new Zip((_error, part) => {
    blob = new Blob([blob, part as Uint8Array<ArrayBuffer>]);
  });
  for (const [i, { path, node }] of outputs.entries()) {
    progress(i / outputs.length);
    try {
      const result = await graph.evaluate(node);
      notes.push(...result.notes);
      const [file] = await encode(result.data, path, {}, (note) => notes.push(`${path}: ${note}`));
      const bytes = concatenate(file.parts);
      if (blob.size + bytes.length > MOST.bytes || written.length >= MOST.files)
        throw new Error('The zip is full. Close the other series, and convert again.');
      // MINC2 is compressed already.
      const entry = new ZipPassThrough(path);
      zip.add(entry);
      entry.push(bytes, true);
      written.push(path);
    } catch (error) {
      failures.push(`Series ${series[i].name} was left out. ${messageOf(error)}`);
    }
  }
  zip.end();
  return { blob, written, notes, failures };
}
