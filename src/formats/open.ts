import { SulcusError } from '../data/errors.ts';
import { frameOf, spatialDimensions } from '../data/geometry.ts';
import { type Hyperslab, sliceHeader, wholeSlab } from '../data/hyperslab.ts';
import { checkLimit } from '../data/limits.ts';
import { counted, type Note } from '../data/notes.ts';
import { dimensionNames, type Volume, voxelCount } from '../data/volume.ts';
import { bytesPerVoxel } from '../data/voxel-types.ts';
import { isInvertible } from '../numeric/affine.ts';
import { type ByteSource, damaged } from './byte-source.ts';
import type { DataReader, Read } from './data-format.ts';
import type { DicomSeries } from './dicom/find-series.ts';
import { discover } from './discover.ts';
import { claimOfName, identify, readHead, unrecognised } from './identify.ts';
import { type InputFile, openContent } from './input-file.ts';
import { openMgh } from './mgh.ts';
import { openMinc1 } from './minc/minc1.ts';
import { openMinc2 } from './minc/minc2-read.ts';
import { openNifti } from './nifti/read.ts';
import { headerPathsFor } from './pairs.ts';
import { platform } from './platform.ts';
import { type FileSource, openCompanion, type Source } from './source.ts';
import { SURFACE_READERS } from './surfaces/formats.ts';
import type { StoredVolume } from './volume-format.ts';
import { readXfm } from './xfm.ts';

const DATA_READERS = { xfm: readXfm, ...SURFACE_READERS } satisfies Record<string, DataReader>;
const VOLUME_READERS = { minc1: openMinc1, minc2: openMinc2, nifti: openNifti, mgh: openMgh };

export interface Reporter {
  readonly note: Note;
  readonly progress?: (fraction: number) => void;
}

/** A source whose format is known: a volume still in its file, or data that is already read. */
export type Opened = { readonly stored: StoredVolume } | Read;

function checkHeader({ header }: StoredVolume, name: string): void {
  const names = dimensionNames(header);
  checkLimit('dimensions', names.length, name);
  if (names.length === 0 || voxelCount(header) === 0)
    throw damaged(name, 'its image has no voxels');
  if (new Set(names).size < names.length)
    throw damaged(name, `it names a dimension twice (${names.join(', ')})`);
  const unplaced = header.dimensions.find(({ start, step }) => !Number.isFinite(start + step));
  if (unplaced) throw damaged(name, `the start or step of ${unplaced.name} is not a number`);
  if (!isInvertible(frameOf(spatialDimensions(header))))
    throw damaged(name, 'its direction cosines lie in one plane');
}

async function openSeries(series: DicomSeries, { note, progress }: Reporter): Promise<Opened> {
  const { readSeries } = await import('./dicom/read-series.ts');
  return { format: 'DICOM', data: await readSeries(series, note, progress) };
}

/** A folder, zip or DICOM file stands for the one series, or failing that the one file, in it. */
async function openOnly(
  name: string,
  files: readonly InputFile[],
  reporter: Reporter,
): Promise<Opened> {
  const { found, problems } = await discover(files, { splitEchoes: false });
  const series = found.filter(({ source }) => 'series' in source);
  const candidates = series.length > 0 ? series : found;
  if (candidates.length === 0) {
    throw problems[0] ?? new SulcusError('format-unknown', `${name} holds no DICOM image.`);
  }
  if (candidates.length > 1) {
    const what =
      series.length > 0
        ? counted(series.length, 'DICOM series', 'DICOM series')
        : counted(found.length, 'file');
    const list = candidates
      .slice(0, 12)
      .map((candidate) => candidate.name)
      .join(', ');
    const advice =
      series.length > 0 ? 'Convert them all with sulcus dcm2mnc.' : 'Name one of them.';
    throw new SulcusError(
      'wrong-input',
      `${name} holds ${what} (${list}), where one is needed. ${advice}`,
    );
  }
  for (const { message } of problems) reporter.note(`Left out: ${message}`);
  return open(candidates[0].source, reporter);
}

/** Naming either half of a NIfTI pair opens its header. */
async function openMainFile(source: FileSource): Promise<ByteSource> {
  const headers = headerPathsFor(source.file.path);
  return (await openCompanion(source, headers)) ?? openContent(source.file);
}

function isKeyOf<Table extends object>(
  table: Table,
  key: PropertyKey | undefined,
): key is keyof Table {
  return key !== undefined && key in table;
}

async function openAs(
  format: keyof typeof DATA_READERS | keyof typeof VOLUME_READERS,
  content: ByteSource,
  source: FileSource,
  note: Note,
): Promise<Opened> {
  const companion = (...paths: string[]) => openCompanion(source, paths);
  if (isKeyOf(VOLUME_READERS, format)) {
    const stored = await VOLUME_READERS[format](content, { note, companion });
    checkHeader(stored, content.name);
    return { stored };
  }
  const companionVolume = async (...paths: string[]) => {
    const found = await companion(...paths);
    if (!found) return undefined;
    const own = identify(await readHead(found), found.name);
    if (!isKeyOf(VOLUME_READERS, own))
      throw new SulcusError(
        'wrong-input',
        `${found.name}, which ${content.name} refers to, is not a volume.`,
      );
    const opened = await openAs(own, found, source, note);
    return 'stored' in opened ? readStored(opened.stored, found.name) : undefined;
  };
  return DATA_READERS[format](content, { note, companionVolume });
}

/** Tells the format by content, and reads no more than that format needs for its header. */
export async function open(source: Source, reporter: Reporter): Promise<Opened> {
  if ('series' in source) return openSeries(source.series, reporter);
  const { file } = source;
  const listed = file.blob ? undefined : await platform.listFolder(file.path);
  if (listed)
    return openOnly(
      file.path,
      listed.map((path) => ({ path })),
      reporter,
    );

  const content = await openMainFile(source);
  const head = await readHead(content);
  const format = identify(head, content.name);
  if (!format) throw unrecognised(content.name, head);
  if (format === 'dicom' || format === 'zip') return openOnly(file.path, [file], reporter);

  const opened = await openAs(format, content, source, reporter.note);
  const claim = claimOfName(content.name);
  if (claim && !claim.formats.includes(format)) {
    const actual = 'stored' in opened ? opened.stored.format : opened.format;
    reporter.note(
      `It is named like a ${claim.title} file, but it is ${actual}, and was read as that.`,
    );
  }
  return opened;
}

/** Reads a slab whose counts are positive, by default the whole volume. */
export async function readStored(
  stored: StoredVolume,
  name: string,
  slab: Hyperslab = wholeSlab(stored.header),
): Promise<Volume> {
  const header = sliceHeader(stored.header, slab);
  checkLimit('voxels', voxelCount(header), name);
  checkLimit('bytes', voxelCount(header) * bytesPerVoxel(header.type), name);
  return { kind: 'volume', ...header, ...(await stored.read(slab)) };
}

const PART_VOXELS = 2 ** 26;

/** A volume of any size, in parts along its slowest dimension. */
export async function* readInParts(stored: StoredVolume, name: string): AsyncGenerator<Volume> {
  const { start, count } = wholeSlab(stored.header);
  const layers = Math.ceil((count[0] * PART_VOXELS) / voxelCount(stored.header));
  for (let first = 0; first < count[0]; first += layers) {
    yield readStored(stored, name, {
      start: start.with(0, first),
      count: count.with(0, Math.min(layers, count[0] - first)),
    });
  }
}

/** Reads all that a source holds. `name` is what messages call it. */
export async function readSource(source: Source, name: string, reporter: Reporter): Promise<Read> {
  const opened = await open(source, reporter);
  if ('data' in opened) return opened;
  return { format: opened.stored.format, data: await readStored(opened.stored, name) };
}
