import type { Data } from '../data/data.ts';
import type { Note } from '../data/notes.ts';
import type { Volume } from '../data/volume.ts';
import type { ByteSource } from './byte-source.ts';

/** Data, with the name of the format that it was in. */
export interface Read {
  readonly format: string;
  readonly data: Data;
}

/** Reads a format that, unlike a volume, is always read whole. */
export type DataReader = (
  source: ByteSource,
  context: {
    readonly note: Note;
    /** The volume at the first of these paths that exists. */
    companionVolume(...paths: string[]): Promise<Volume | undefined>;
  },
) => Promise<Read>;

/** A file's bytes, in parts. The parts may be views of the data that they came from. */
export interface EncodedFile {
  readonly path: string;
  readonly parts: readonly Uint8Array[];
}
