import { SulcusError } from '../data/errors.ts';
import { type ByteSource, truncated } from './byte-source.ts';
import { concatenate, hasMagic } from './bytes.ts';
import { isDicom } from './dicom/recognise.ts';
import { isGzip } from './input-file.ts';
import { isMgh } from './mgh.ts';
import { detectVersion } from './nifti/header.ts';
import { headerMissing } from './pairs.ts';
import { isAnnotation, isFreeSurfer, isGifti, isObj, isVertexText } from './surfaces/signs.ts';
import { decodeText } from './text.ts';

/** The name is a last resort, for formats that have no mark of their own. */
type Sign = (head: Uint8Array, name: string) => boolean;

/** How to tell each format by its first bytes. DICOM is first: its preamble may hold anything. */
const SIGNS = {
  dicom: isDicom,
  minc1: (head) => hasMagic(head, 'CDF\x01') || hasMagic(head, 'CDF\x02'),
  minc2: (head) => hasMagic(head, '\x89HDF'),
  nifti: (head) => detectVersion(head) !== undefined,
  mgh: isMgh,
  xfm: (head) => /^\s*MNI\sTransform\sFile/.test(decodeText(head)),
  zip: (head) => hasMagic(head, 'PK\x03\x04') || hasMagic(head, 'PK\x05\x06'),
  obj: isObj,
  gifti: isGifti,
  freesurfer: isFreeSurfer,
  annotation: isAnnotation,
  vertexText: (head, name): boolean => isVertexText(head, name, head.length < HEAD_BYTES),
} satisfies Record<string, Sign>;

export type Format = keyof typeof SIGNS;

const HEAD_BYTES = 1024;

/** What a file's name says that it holds. Names are used only to word messages. */
const NAMED: readonly { ending: RegExp; title: string; formats: readonly Format[] }[] = [
  { ending: /\.mnc2?(\.gz)?$/i, title: 'MINC', formats: ['minc1', 'minc2'] },
  { ending: /\.(nii|hdr)(\.gz)?$/i, title: 'NIfTI', formats: ['nifti'] },
  { ending: /\.(mgz|mgh)(\.gz)?$/i, title: 'MGH', formats: ['mgh'] },
  { ending: /\.(dcm|ima)(\.gz)?$/i, title: 'DICOM', formats: ['dicom'] },
  { ending: /\.xfm(\.gz)?$/i, title: 'transform', formats: ['xfm'] },
  { ending: /\.obj(\.gz)?$/i, title: 'MNI object', formats: ['obj'] },
  { ending: /\.gii(\.gz)?$/i, title: 'GIFTI', formats: ['gifti'] },
  { ending: /\.annot(\.gz)?$/i, title: 'FreeSurfer annotation', formats: ['annotation'] },
  { ending: /\.zip$/i, title: 'zip', formats: ['zip'] },
];

export function claimOfName(path: string): (typeof NAMED)[number] | undefined {
  return NAMED.find(({ ending }) => ending.test(path));
}

export function identify(head: Uint8Array, name: string): Format | undefined {
  return (Object.keys(SIGNS) as Format[]).find((format) => (SIGNS[format] as Sign)(head, name));
}

/** The first bytes of a file's content, without inflating all of it if it is gzipped. */
export async function readHead(source: ByteSource): Promise<Uint8Array> {
  const head = await source.read(0, HEAD_BYTES);
  if (!isGzip(head)) return head;
  const { Gunzip } = await import('fflate');
  const parts: Uint8Array[] = [];
  try {
    new Gunzip((part) => parts.push(part)).push(await source.read(0, 8 * HEAD_BYTES));
  } catch {
    // Reading the whole file names the damage.
  }
  return concatenate(parts).subarray(0, HEAD_BYTES);
}

const FOREIGN: readonly [magic: string, what: string][] = [
  ['BZh', 'a bzip2 archive; unpack it with bunzip2'],
  ['\x1f\x9d', 'a .Z archive; unpack it with uncompress'],
  ['\xfd7zXZ', 'an xz archive; unpack it with unxz'],
  ['\x1f\x8b', 'gzipped twice; unpack it once with gunzip'],
  ['\x89PNG', 'a PNG picture'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  ['%PDF', 'a PDF document'],
  ['NRRD', 'an NRRD volume'],
  ['version https://git-lfs', 'a Git LFS pointer; fetch the real file with git lfs pull'],
];

const PLAIN_TEXT = 'plain text';
const VERTEX_HINT =
  ' Vertex data must be three rows of numbers or more, under one line of names at most.';

function describeContent(head: Uint8Array): string {
  const foreign = FOREIGN.find(([magic]) => hasMagic(head, magic))?.[1];
  if (foreign) return foreign;
  if (hasMagic(head, 'ustar', 257)) return 'a tar archive; unpack it with tar';
  if (head.some((byte) => byte < 9)) return 'of an unknown format';
  const isWebPage = /<html|<!doctype html/i.test(new TextDecoder().decode(head));
  return isWebPage ? 'a web page, perhaps from a failed download' : PLAIN_TEXT;
}

/** Whether a file that `identify` did not know is text, with a name that promises nothing else. */
export function isLooseText(name: string, head: Uint8Array): boolean {
  return !claimOfName(name) && !headerMissing(name) && describeContent(head) === PLAIN_TEXT;
}

/** Why a file that `identify` did not know cannot be read. */
export function unrecognised(name: string, head: Uint8Array): SulcusError {
  const claim = claimOfName(name);
  if (claim && head.length < 4) return truncated(name, 'it ends within its header');
  const content = describeContent(head);
  const hint = content === PLAIN_TEXT && /\.(csv|tsv|txt)(\.gz)?$/i.test(name) ? VERTEX_HINT : '';
  const message = claim
    ? `${name} is named like a ${claim.title} file, but it is ${content}.`
    : `${name} is not a file that Sulcus reads: it is ${content}.${hint}`;
  return headerMissing(name) ?? new SulcusError('format-unknown', message);
}
