import type { Hyperslab } from '../data/hyperslab.ts';
import type { Note } from '../data/notes.ts';
import type { VolumeHeader, Voxels } from '../data/volume.ts';
import type { ByteSource } from './byte-source.ts';

/** What a reader is given besides the file itself. */
export interface ReadContext {
  readonly note: Note;
  /** The first of these paths that exists, opened: the other half of a pair, say. */
  companion(...paths: string[]): Promise<ByteSource | undefined>;
}

/** How the voxels lie in a MINC2 file. */
export interface Layout {
  /** Absent if the image is stored in one piece. */
  readonly chunks?: readonly number[];
  readonly compressed: boolean;
  /** The shape of each stored resolution, the full one first. */
  readonly resolutions: readonly (readonly number[])[];
}

/** A file whose header has been read, and whose voxels have not. */
export interface StoredVolume {
  /** Such as "MINC2" or "NIfTI-1". */
  readonly format: string;
  readonly header: VolumeHeader;
  readonly layout?: Layout;
  /** The slab lies within the volume, and its counts are positive. */
  read(slab: Hyperslab): Promise<Voxels>;
  /** Opens one of `layout.resolutions`. */
  openResolution?(level: number): Promise<StoredVolume>;
}

export type OpenVolume = (source: ByteSource, context: ReadContext) => Promise<StoredVolume>;
