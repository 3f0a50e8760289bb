import { requireKind } from '../data/data.ts';
import { badParameter } from '../data/errors.ts';
import { type Hyperslab, sliceVolume } from '../data/hyperslab.ts';
import { reorder } from '../data/reorder.ts';
import { headerOf, type Volume, type VolumeHeader } from '../data/volume.ts';
import type { InputFile } from '../formats/input-file.ts';
import { open, readStored } from '../formats/open.ts';
import type { Layout, StoredVolume } from '../formats/volume-format.ts';
import { resolveSelection, type Selection } from './selection.ts';

/** A volume whose header is at hand, and whose voxels are read only as they are asked for. */
export interface VolumeFile {
  /** Such as "MINC2" or "NIfTI-1". */
  readonly format: string;
  readonly header: VolumeHeader;
  /** For MINC2: its chunks, compression and resolutions. */
  readonly layout?: Layout;
  /** What was assumed or converted in reading the header. */
  readonly notes: readonly string[];
  /** Reads the selected voxels, by default all, as a volume that lies where they do. */
  read(selection?: Selection): Promise<Volume>;
  /** One of `layout.resolutions`: level 0 is the full one, and each further level halves it. */
  resolution(level: number): Promise<VolumeFile>;
}

/** A path on disk, or a file in memory or from a browser. */
export type FileInput = string | Blob | Uint8Array;

export function inputFileOf(input: FileInput): InputFile {
  if (typeof input === 'string') return { path: input };
  if (input instanceof Uint8Array)
    return { path: 'the bytes', blob: new Blob([new Uint8Array(input)]) };
  if (!(input instanceof Blob))
    throw badParameter('input', `An input is a path, a Blob or bytes, not ${input}.`);
  return { path: 'name' in input ? String(input.name) : 'the blob', blob: input };
}

/** A file is read forwards, and then flipped in memory where the slab runs backwards. */
async function readSlab(
  stored: StoredVolume,
  name: string,
  { start, count }: Hyperslab,
): Promise<Volume> {
  const forwards = {
    start: start.map((first, axis) => Math.min(first, first + count[axis] + 1)),
    count: count.map(Math.abs),
  };
  const volume = await readStored(stored, name, forwards);
  if (count.every((length) => length > 0)) return volume;
  return sliceVolume(volume, { start: count.map((length) => Math.max(0, -length - 1)), count });
}

function fileOver(stored: StoredVolume, name: string, notes: readonly string[]): VolumeFile {
  const { format, header, layout, openResolution } = stored;
  const file: VolumeFile = {
    format,
    header,
    layout,
    notes,
    async read(selection = {}) {
      const { slab, names } = resolveSelection(header, selection);
      return reorder(await readSlab(stored, name, slab), names);
    },
    async resolution(level) {
      if (openResolution && layout?.resolutions[level])
        return fileOver(await openResolution(level), name, notes);
      if (level === 0) return file;
      throw badParameter(
        'level',
        `${name} has no resolution ${level}; its last is ${(layout?.resolutions.length ?? 1) - 1}.`,
      );
    },
  };
  return file;
}

/** Opens a volume of any format. Nothing stays open, so there is nothing to close. */
export async function openVolume(input: FileInput): Promise<VolumeFile> {
  const file = inputFileOf(input);
  const notes: string[] = [];
  const opened = await open({ file }, { note: (note) => notes.push(note) });
  if ('stored' in opened) return fileOver(opened.stored, file.path, notes);
  const volume = requireKind(opened.data, 'volume', file.path);
  return fileOver(
    {
      format: opened.format,
      header: headerOf(volume),
      read: async (slab) => sliceVolume(volume, slab),
    },
    file.path,
    notes,
  );
}
