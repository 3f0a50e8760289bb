import { type Data, type DataKind, type WantedKind, withArticle } from '../data/data.ts';
import { SulcusError } from '../data/errors.ts';
import { withEvenSlices } from '../data/even-slices.ts';
import type { Note } from '../data/notes.ts';
import type { Volume } from '../data/volume.ts';
import { concatenate } from './bytes.ts';
import type { EncodedFile } from './data-format.ts';
import { writeMinc1 } from './minc/minc1.ts';
import { type Minc2Options, writeMinc2 } from './minc/minc2-write.ts';
import { writeNifti } from './nifti/write.ts';
import { platform } from './platform.ts';
import { encodeSurfaceData } from './surfaces/formats.ts';
import { writeXfm } from './xfm.ts';

export interface WriteOptions extends Minc2Options {
  /** Write a .mnc file as MINC1 (NetCDF), for programs too old for MINC2. */
  readonly minc1?: boolean;
}

/** The endings that choose a format. Any may be followed by .gz. */
const ENDINGS: Record<DataKind, readonly string[]> = {
  volume: ['.mnc', '.nii'],
  transform: ['.xfm'],
  surface: ['.obj', '.gii'],
  'vertex data': ['.txt', '.csv', '.gii'],
};

function endingOf(path: string): string {
  return /(\.[^./\\]*?)(\.gz)?$/.exec(path.toLowerCase())?.[1] ?? '';
}

export function isNiftiName(path: string): boolean {
  return endingOf(path) === '.nii';
}

/** Refuses a name that says no format, so that it can be done before any work. */
export function checkOutputName(path: string, kind: WantedKind): void {
  const endings = kind === 'any' ? [...new Set(Object.values(ENDINGS).flat())] : ENDINGS[kind];
  if (endings.includes(endingOf(path))) return;
  throw new SulcusError(
    'unsupported',
    `The name ${path} does not say a format that Sulcus writes ${withArticle(kind)} in. End it in ${endings.join(' or ')}, with or without .gz.`,
  );
}

async function encodeVolume(
  volume: Volume,
  path: string,
  options: WriteOptions,
  note: Note,
): Promise<Uint8Array[]> {
  if (isNiftiName(path)) return writeNifti(withEvenSlices(volume, note), note);
  if (volume.dimensions.some(({ name, offsets }) => offsets && name.endsWith('space'))) {
    note(
      'The true positions of its uneven slices are in the file, but minc-tools take slices to be even. Resample it before using them.',
    );
  }
  return options.minc1 ? writeMinc1(volume, options) : writeMinc2(volume, options);
}

async function encodePlain(
  data: Data,
  path: string,
  options: WriteOptions,
  note: Note,
): Promise<EncodedFile[]> {
  if (data.kind === 'transform') return writeXfm(data, path);
  if (data.kind !== 'volume')
    return [{ path, parts: await encodeSurfaceData(data, path, endingOf(path), note) }];
  return [{ path, parts: await encodeVolume(data, path, options, note) }];
}

/** The files that hold `data`, in the format that `path` names. The one at `path` is first. */
export async function encode(
  data: Data,
  path: string,
  options: WriteOptions,
  note: Note,
): Promise<EncodedFile[]> {
  checkOutputName(path, data.kind);
  const [main, ...others] = await encodePlain(data, path, options, note);
  if (!path.toLowerCase().endsWith('.gz')) return [main, ...others];
  return [{ path, parts: [await platform.deflate(concatenate(main.parts), 'gzip')] }, ...others];
}
