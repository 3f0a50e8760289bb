import { SulcusError } from '../data/errors.ts';
import { checkLimit } from '../data/limits.ts';
import type { FoundSeries, SeriesOptions } from './dicom/find-series.ts';
import {
  claimOfName,
  type Format,
  identify,
  isLooseText,
  readHead,
  unrecognised,
} from './identify.ts';
import { baseName, folderOf, type InputFile, openRaw } from './input-file.ts';
import { headerPathsFor, imagePathsFor } from './pairs.ts';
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
  /** The places in `problems` of those that say only that a file is plain text, which a command may yet read. */
  readonly looseTexts: readonly number[];
}

/** What file managers leave in folders. */
const JUNK = /(^|[\\/])(\._[^\\/]*|\.DS_Store|Thumbs\.db|desktop\.ini|__MACOSX[\\/].*)$/i;
const DEEPEST_ZIP = 3;

/** A file with its format, or with the reason why it has none. */
interface Sniffed {
  readonly file: InputFile;
  readonly format?: Format;
  readonly error?: SulcusError;
  readonly isText?: boolean;
}

/** A zip gives way to the files in it. */
async function* sniff(
  files: readonly InputFile[],
  depth: number,
  progress?: (fraction: number) => void,
): AsyncGenerator<Sniffed> {
  for (const [i, file] of files.entries()) {
    progress?.(i / files.length);
    if (JUNK.test(file.path)) continue;
    try {
      const head = await readHead(await openRaw(file));
      const format = identify(head, file.path);
      if (!format)
        yield { file, error: unrecognised(file.path, head), isText: isLooseText(file.path, head) };
      else if (format !== 'zip') yield { file, format };
      else if (depth < DEEPEST_ZIP) yield* sniff(await unzip(file), depth + 1);
      else
        throw new SulcusError(
          'too-large',
          `${file.path} lies within too many zips. Unpack it first.`,
        );
    } catch (error) {
      if (!(error instanceof SulcusError)) throw error;
      yield { file, error };
    }
  }
}

/** A stray file in a folder is no fault, unless its name says that it should have been readable. */
function isStray({ file, error }: Sniffed): boolean {
  const isForeign = error?.code === 'format-unknown' || error?.code === 'file-empty';
  return isForeign && folderOf(file.path) !== '' && !claimOfName(file.path);
}

/** The files that this one may refer to: the voxels of a pair, or the grids of a transform. */
function companionsOf({ file, format }: Sniffed, all: ReadonlyMap<string, Sniffed>): InputFile[] {
  if (format === 'nifti')
    return imagePathsFor(file.path).flatMap((path) => all.get(path)?.file ?? []);
  if (format !== 'xfm') return [];
  const isBeside = (other: Sniffed) =>
    other.format?.startsWith('minc') && other.file.path.startsWith(folderOf(file.path));
  return [...all.values()].filter(isBeside).map((other) => other.file);
}

async function seriesAmong(
  files: readonly Sniffed[],
  options: SeriesOptions,
): Promise<FoundSeries> {
  const dicom = files.filter(({ format }) => format === 'dicom').map(({ file }) => file);
  if (dicom.length === 0) return { series: [], problems: [], passedOver: [] };
  const unreadable = files.filter(
    ({ file, error }) => error && claimOfName(file.path)?.formats.includes('dicom'),
  );
  const { findSeries } = await import('./dicom/find-series.ts');
  return findSeries(
    dicom,
    options,
    unreadable.map(({ file }) => file.path),
  );
}

/** Opens zips, tells files apart by content, and groups DICOM into series. Voxels are not read. */
export async function discover(
  files: readonly InputFile[],
  options: SeriesOptions = {},
): Promise<Discovery> {
  checkLimit('files', files.length, 'The selection');
  // Telling the formats apart is one pass over the files, and reading DICOM headers another.
  const pass = (done: number) => (fraction: number) => options.progress?.((done + fraction) / 2);
  const sniffed: Sniffed[] = [];
  for await (const entry of sniff(files, 0, pass(0))) sniffed.push(entry);
  const byPath = new Map(sniffed.map((entry) => [entry.file.path, entry]));
  const own = sniffed.filter(
    ({ file }) => !headerPathsFor(file.path).some((path) => byPath.has(path)),
  );
  const dicom = await seriesAmong(own, { ...options, progress: pass(1) });
  const sources = own
    .filter(({ format }) => format && format !== 'dicom')
    .map((entry) => ({
      name: baseName(entry.file.path),
      source: { file: entry.file, companions: companionsOf(entry, byPath) },
    }));
  const faulty = own.filter((entry) => entry.error && !isStray(entry));
  return {
    looseTexts: faulty.flatMap(({ isText }, i) => (isText ? i : [])),
    found: [
      ...dicom.series.map((series) => ({ name: series.name, source: { series } })),
      ...sources,
    ],
    problems: [...faulty.flatMap(({ error }) => error ?? []), ...dicom.problems],
    passedOver: [...own.filter(isStray).map(({ file }) => file.path), ...dicom.passedOver],
  };
}
