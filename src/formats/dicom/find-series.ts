import { SulcusError } from '../../data/errors.ts';
import { counted, type Note } from '../../data/notes.ts';
import { shapeOf } from '../../data/volume.ts';
import { folderOf, type InputFile } from '../input-file.ts';
import { distinct, groupsOf } from './lists.ts';
import { steadyMosaics } from './mosaic.ts';
import { seriesId, seriesName, uniqueNamer } from './names.ts';
import { planSeries } from './plan.ts';
import { type ScannedFile, scanFiles } from './scan.ts';
import type { DicomSeries, Identity, SeriesOptions } from './series.ts';

export type { DicomSeries, SeriesOptions } from './series.ts';

export interface FoundSeries {
  readonly series: DicomSeries[];
  /** One for each file that cannot be read, and each series that makes no volume. */
  readonly problems: SulcusError[];
  /** The paths of DICOM objects that are not images. */
  readonly passedOver: string[];
}

/** The UID alone should do, but some anonymisers blank it or give every scan the same one. */
function seriesKey({ identity }: ScannedFile): string {
  const { seriesUid, number, patientName, patientId, studyDate, studyTime } = identity;
  return JSON.stringify([seriesUid || studyTime, number, patientName, patientId, studyDate]);
}

function byStudyAndNumber(a: Identity, b: Identity): number {
  const study = ({ patientId, studyDate, studyTime }: Identity) =>
    patientId + studyDate + studyTime;
  return compareText(study(a), study(b)) || (a.number ?? 0) - (b.number ?? 0);
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** For the same reason, a copy must match in more than its UID. */
function withoutCopies(files: readonly ScannedFile[], note: Note): ScannedFile[] {
  const originals = groupsOf(files, ({ file, slices: [{ image, plane, contrast, timing }] }) =>
    JSON.stringify([image.uid || file.path, plane.origin, plane.rowStep, contrast, timing.order]),
  ).map(([first]) => first);
  const copies = files.length - originals.length;
  if (copies > 0)
    note(`${counted(copies, 'duplicate file was', 'duplicate files were')} left out.`);
  return originals;
}

/** As much as is known of a file that could not be read. */
interface BrokenFile {
  readonly path: string;
  readonly seriesUid?: string;
  readonly uid?: string;
}

/**
 * A file that broke before naming its series is counted against every series in its folder. A
 * broken copy of a sound file is no loss.
 */
function lostFiles(members: readonly ScannedFile[], broken: readonly BrokenFile[]): string[] {
  const folders = new Set(members.map(({ file }) => folderOf(file.path)));
  const uids = new Set(members.map(({ uid }) => uid));
  const isCopy = ({ uid }: BrokenFile) => uid && uids.size > 1 && uids.has(uid);
  const belongs = ({ path, seriesUid }: BrokenFile) =>
    seriesUid ? seriesUid === members[0].identity.seriesUid : folders.has(folderOf(path));
  return broken.filter((file) => belongs(file) && !isCopy(file)).map(({ path }) => path);
}

function assemble(members: ScannedFile[], broken: readonly BrokenFile[], options: SeriesOptions) {
  members.sort((a, b) => a.slices[0].image.instance - b.slices[0].image.instance);
  const [{ identity, file }] = members;
  const notes = members.flatMap((member) => member.notes);
  const note = (sentence: string) => notes.push(sentence);
  const damagedFiles = lostFiles(members, broken);
  if (damagedFiles.length > 0) {
    const others = damagedFiles.length > 1 ? ` and ${damagedFiles.length - 1} more` : '';
    note(`The series may be incomplete: ${damagedFiles[0]}${others} could not be read.`);
  }
  const files = withoutCopies(members, note).map(({ slices }) => slices);
  const subject = `Series ${seriesName(identity, {})} (beside ${file.path})`;
  const { plans, problems } = planSeries(steadyMosaics(files, note).flat(), subject, options);
  const series = plans.map(
    (plan): DicomSeries => ({
      ...identity,
      ...plan,
      id: seriesId(identity, plan.slices),
      name: seriesName(identity, plan.part),
      shape: shapeOf(plan),
      files: distinct(plan.slices.map(({ image }) => image.file)),
      damagedFiles,
      notes: distinct([...notes, ...plan.notes]),
    }),
  );
  return { series, problems };
}

/** A series in a form that we do not read is one problem, not one for each of its files. */
function fileProblems(broken: readonly ScannedFile[]): SulcusError[] {
  const isUnsupported = ({ problem }: ScannedFile) => problem?.code === 'unsupported';
  return groupsOf(broken, (each) => (isUnsupported(each) ? seriesKey(each) : each)).flatMap(
    ([{ problem }, ...others]) => {
      if (!problem || others.length === 0) return problem ?? [];
      const more = `So ${others.length === 1 ? 'does' : 'do'} ${counted(others.length, 'more file')} of its series.`;
      return new SulcusError(problem.code, `${problem.message} ${more}`);
    },
  );
}

/**
 * Sorts DICOM files, given in any order, into volumes from their headers alone. `unreadable` are
 * the paths of files beside them that should have been DICOM, and that the caller reports itself.
 */
export async function findSeries(
  files: readonly InputFile[],
  options: SeriesOptions = {},
  unreadable: readonly string[] = [],
): Promise<FoundSeries> {
  const sorted = files.toSorted((a, b) => compareText(a.path, b.path));
  const scanned = await scanFiles(sorted, options);
  const broken = scanned.filter(({ problem }) => problem);
  const lost = [
    ...broken.map(({ file, identity, uid }) => ({
      path: file.path,
      seriesUid: identity.seriesUid,
      uid,
    })),
    ...unreadable.map((path) => ({ path })),
  ];
  const images = scanned.filter(({ slices }) => slices.length > 0);
  const assembled = groupsOf(images, seriesKey)
    .sort(([a], [b]) => byStudyAndNumber(a.identity, b.identity))
    .map((members) => assemble(members, lost, options));
  const [uniqueId, uniqueName] = [uniqueNamer(), uniqueNamer()];
  return {
    series: assembled
      .flatMap(({ series }) => series)
      .map((each) => ({ ...each, id: uniqueId(each.id), name: uniqueName(each.name) })),
    problems: [...fileProblems(broken), ...assembled.flatMap(({ problems }) => problems)],
    passedOver: scanned
      .filter(({ slices, problem }) => slices.length === 0 && !problem)
      .map(({ file }) => file.path),
  };
}
