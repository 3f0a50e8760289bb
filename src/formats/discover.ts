import { SulcusError } from '../data/errors.ts';
import { checkLimit } from '../data/limits.ts';
import type { SeriesOptions } from './dicom/find-series.ts';
import { claimOfName, type Format, identify, readHead, unrecognised } from './identify.ts';
import { baseName, folderOf, type InputFile, openRaw } from './input-file.ts';
import type { Source } from './source.ts';
import { unzip } from './zip.ts';

/** What a heap of files turns out to hold. */
export interface Discovery {
  /** `name` is short and need not be unique. */
  readonly found: readonly { name: string; source: Source }[];
  /** Each names its file. */
  readonly problems: readonly SulcusError[];
  /** Paths of files that came along in a folder or zip, and are of no kind that we read. */
  readonly passedOver: readonly string[];
}

/** What file managers leave in folders. */
const JUNK = /(^|[\\/])(\._[^\\/]*|\.DS_Store|Thumbs\.db|desktop\.ini|__MACOSX[\\/].*)$/i;
const DEEPEST_ZIP = 3;

interface Sorting {
  readonly known: { file: InputFile; format: Format }[];
  readonly unknown: { file: InputFile; error: SulcusError }[];
}

async function sortFiles(
  files: readonly InputFile[],
  sorting: Sorting,
  depth: number,
  progress?: (fraction: number) => void,
): Promise<void> {
  for (const [i, file] of files.filter(({ path }) => !JUNK.test(path)).entries()) {
    progress?.(i / files.length);
    try {
      const head = await readHead(await openRaw(file));
      const format = identify(head);
      if (!format) throw unrecognised(file.path, head);
      if (format !== 'zip') sorting.known.push({ file, format });
      else if (depth < DEEPEST_ZIP) await sortFiles(await unzip(file), sorting, depth + 1);
      else
        throw new SulcusError(
          'too-large',
          `${file.path} lies within too many zips. Unpack it first.`,
        );
    } catch (error) {
      if (!(error instanceof SulcusError)) throw error;
      sorting.unknown.push({ file, error });
    }
  }
}

/** The voxels of a NIfTI pair have no header of their own, and are read through the .hdr. */
export const PAIR_IMAGE = /\.img(\.gz)?$/i;

function isImageOf(image: InputFile, header: InputFile): boolean {
  return (
    PAIR_IMAGE.test(image.path) &&
    image.path.replace(PAIR_IMAGE, '') === header.path.replace(/\.hdr(\.gz)?$/i, '')
  );
}

export function headerMissing({ path }: InputFile): SulcusError {
  const header = path.replace(PAIR_IMAGE, '.hdr');
  return new SulcusError(
    'file-missing',
    `${path} is only voxels: their header ${header} is missing.`,
  );
}

/** A stray file in a folder is no fault, unless its name says that it should have been readable. */
function isStray({ file, error }: Sorting['unknown'][number]): boolean {
  const isForeign = error.code === 'format-unknown' || error.code === 'file-empty';
  return isForeign && folderOf(file.path) !== '' && !claimOfName(file.path);
}

/** Opens zips, tells files apart by content, and groups DICOM into series. Voxels are not read. */
export async function discover(
  files: readonly InputFile[],
  options: SeriesOptions = {},
): Promise<Discovery> {
  checkLimit('files', files.length, 'The selection');
  const sorting: Sorting = { known: [], unknown: [] };
  // Telling the formats apart is one pass over the files, and reading DICOM headers another.
  const pass = (done: number) => (fraction: number) => options.progress?.((done + fraction) / 2);
  await sortFiles(files, sorting, 0, pass(0));
  const { known, unknown } = sorting;
  const images = [...known, ...unknown]
    .map(({ file }) => file)
    .filter(({ path }) => PAIR_IMAGE.test(path));
  const headers = known.filter(({ format }) => format === 'nifti').map(({ file }) => file);
  const paired = new Set(
    images.filter((image) => headers.some((header) => isImageOf(image, header))),
  );

  const standalone = known.filter(({ file }) => !paired.has(file));
  const dicomFiles = standalone.filter(({ format }) => format === 'dicom').map(({ file }) => file);
  const unreadable = unknown
    .map(({ file }) => file.path)
    .filter((path) => claimOfName(path)?.formats.includes('dicom'));
  const dicom =
    dicomFiles.length > 0
      ? await (await import('./dicom/find-series.ts')).findSeries(
          dicomFiles,
          { ...options, progress: pass(1) },
          unreadable,
        )
      : undefined;
  const leftOver = unknown.filter(({ file }) => !paired.has(file));
  const isOrphan = ({ file, error }: Sorting['unknown'][number]) =>
    PAIR_IMAGE.test(file.path) && error.code === 'format-unknown';
  return {
    found: [
      ...(dicom?.series ?? []).map((series) => ({ name: series.name, source: { series } })),
      ...standalone
        .filter(({ format }) => format !== 'dicom')
        .map(({ file }) => ({
          name: baseName(file.path),
          source: { file, companions: images.filter((image) => isImageOf(image, file)) },
        })),
    ],
    problems: [
      ...leftOver
        .filter((entry) => isOrphan(entry) || !isStray(entry))
        .map((entry) => (isOrphan(entry) ? headerMissing(entry.file) : entry.error)),
      ...(dicom?.problems ?? []),
    ],
    passedOver: [
      ...leftOver
        .filter((entry) => !isOrphan(entry) && isStray(entry))
        .map(({ file }) => file.path),
      ...(dicom?.passedOver ?? []),
    ],
  };
}
