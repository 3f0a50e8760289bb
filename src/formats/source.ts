import { SulcusError } from '../data/errors.ts';
import type { ByteSource } from './byte-source.ts';
import type { DicomSeries } from './dicom/find-series.ts';
import { type InputFile, openContent } from './input-file.ts';

export interface FileSource {
  /** On disk, it may also be a folder or zip that holds one DICOM series. */
  readonly file: InputFile;
  /** Files that came with it and that it may refer to. On disk they are looked for by path. */
  readonly companions?: readonly InputFile[];
}

/** Where one piece of data can be read from. It is plain data, so it can be sent to a worker. */
export type Source = FileSource | { readonly series: DicomSeries };

/** The first of `paths` that exists beside the source, opened. */
export async function openCompanion(
  { file, companions = [] }: FileSource,
  paths: readonly string[],
): Promise<ByteSource | undefined> {
  for (const path of paths) {
    const candidate = file.blob ? companions.find((other) => other.path === path) : { path };
    try {
      if (candidate) return await openContent(candidate);
    } catch (error) {
      if (!(error instanceof SulcusError && error.code === 'file-missing')) throw error;
    }
  }
  return undefined;
}
