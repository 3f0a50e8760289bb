import { dataViewOf, hasMagic } from '../bytes.ts';
import { decodeText } from '../text.ts';
import { parseValue } from './numbers.ts';

// How to tell the surface formats by their first bytes. The readers are loaded only on demand.

export const WAVEFRONT = /^\s*(v\s+[-+.\d]|mtllib\s|#.*\bOBJ\b)/m;

/** Five modest numbers that describe a material, and then a count. */
function isBinaryPolygons(head: Uint8Array): boolean {
  if (!hasMagic(head, 'p') || head.length < 25) return false;
  const isModest = (value: number) => value === 0 || (value > 1e-6 && value < 1e4);
  return [true, false].some(
    (little) =>
      [1, 5, 9, 13, 17].every((at) => isModest(dataViewOf(head).getFloat32(at, little))) &&
      Math.abs(dataViewOf(head).getInt32(21, little)) < 2 ** 26,
  );
}

/** Under the name .obj it also claims the relatives that the reader refuses, so that it names them. */
export function isObj(head: Uint8Array, name: string): boolean {
  const text = decodeText(head);
  if (/^\s*P\s*([-+.\de]+\s+){6}/.test(text) || isBinaryPolygons(head)) return true;
  if (!/\.obj(\.gz)?$/i.test(name)) return false;
  const isBinary = /^[plmqtxf]/.test(text) && head.some((byte) => byte < 9);
  return isBinary || /^\s*[PLMQTXF]\s*[-+.\d]/.test(text) || WAVEFRONT.test(text);
}

export function isGifti(head: Uint8Array): boolean {
  return /^\s*(?=<).*<(!DOCTYPE\s+)?GIFTI\b/s.test(decodeText(head));
}

export function isFreeSurfer(head: Uint8Array): boolean {
  return hasMagic(head, '\xff\xff') && head[2] >= 0xfd;
}

/** It has no mark, but after a count it lists the vertices 0, 1 and 2, each with a colour. */
export function isAnnotation(head: Uint8Array): boolean {
  if (head.length < 28) return false;
  return [0, 1, 2].every((vertex) => dataViewOf(head).getInt32(4 + 8 * vertex) === vertex);
}

/** Numbers in text that are known to be something else: gradients, matrices and motion. */
const OTHER_NUMBERS = /\.(bvals?|bvecs?|mat|par)(\.gz)?$/i;
const CIVET_SUMMARY = /^#\s*Label\b/m;
const FEWEST_VERTICES = 3;

/** Neither blank nor a comment. Excel's #N/A and #DIV/0! only look like comments. */
export function isFilled(line: string): boolean {
  return /^\s*([^\s#]|#N\/A|#[A-Z/0]+[!?])/.test(line);
}

function isNumbers(line: string): boolean {
  const words = line.split(/[\s,;"]+/).filter(Boolean);
  return words.every((word) => parseValue(word) !== undefined);
}

/** Rows of numbers, under one line of names at most. `isWhole` says that the file ends in `head`. */
export function isVertexText(head: Uint8Array, name: string, isWhole: boolean): boolean {
  const text = decodeText(head);
  if (OTHER_NUMBERS.test(name) || CIVET_SUMMARY.test(text)) return false;
  if (/(?![\t\n])\p{Cc}/u.test(text)) return false;
  if (/^\s*<header>/.test(text)) return true;
  const lines = (isWhole ? text : text.replace(/[^\s,;]*$/, '')).split('\n').filter(isFilled);
  if (lines.length === 0) return false;
  const rows = lines.slice(isNumbers(lines[0]) ? 0 : 1).slice(0, FEWEST_VERTICES);
  if (rows.length === 0) return !isWhole && /\.csv(\.gz)?$/i.test(name);
  return rows.every(isNumbers) && (rows.length === FEWEST_VERTICES || !isWhole);
}
