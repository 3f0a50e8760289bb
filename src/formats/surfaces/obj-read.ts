import { type Colours, facesFrom, type Surface } from '../../data/surface.ts';
import { damaged } from '../byte-source.ts';
import { dataViewOf } from '../bytes.ts';
import type { DataReader } from '../data-format.ts';
import { readWhole } from '../input-file.ts';
import { decodeText } from '../text.ts';
import { checkSurface, unsupported } from './checks.ts';
import { asIndices, binaryFields, type Fields, textFields } from './fields.ts';
import { WAVEFRONT } from './signs.ts';

// The MNI object file: a letter for the type, in lower case if the fields that follow are binary.

const OTHER_TYPES: Readonly<Record<string, string>> = {
  L: 'lines',
  M: 'a marker',
  Q: 'a quad mesh',
  T: 'text',
  X: 'pixels',
  F: 'a model',
};

/** By the file's colour flag. */
export const COLOURED_PER: readonly Colours['per'][] = ['surface', 'polygon', 'vertex'];

/** Some writers list each polygon's size where its end belongs. */
function endsFrom(listed: Int32Array, name: string): Uint32Array {
  if (listed.some((entry) => entry < 3)) throw damaged(name, 'a polygon has under three corners');
  const areSizes = listed.some((entry, i) => i > 0 && entry - listed[i - 1] < 3);
  const ends = asIndices(listed);
  if (areSizes) for (let i = 1; i < ends.length; i++) ends[i] += ends[i - 1];
  if (ends.some((end, i) => i > 0 && end < ends[i - 1]))
    throw damaged(name, 'the sizes of its polygons are absurd');
  return ends;
}

function readPolygons(fields: Fields, name: string): Surface {
  const material = [...fields.floats(5, 'surface properties')];
  material[4] ||= 1;
  const [vertices] = fields.integers(1, 'count of points');
  if (vertices < 0)
    throw unsupported(name, 'in the compressed form of MNI .obj', 'Save it with its polygons.');
  const points = fields.floats(3 * vertices, 'points');
  fields.floats(3 * vertices, 'normals');
  const [faces, flag] = fields.integers(2, 'count of polygons');
  const per = COLOURED_PER[flag];
  if (!per) throw damaged(name, `its colour flag is ${flag}, not 0, 1 or 2`);
  const colours = { per, rgba: fields.colours([1, faces, vertices][flag]) };
  const ends = endsFrom(fields.integers(faces, 'polygon ends'), name);
  const corners = asIndices(fields.integers(ends.at(-1) ?? 0, 'polygons'));
  const faceLists = facesFrom({ ends, corners });
  return { kind: 'surface', points, ...faceLists, colours, material, history: [] };
}

function refuseMore(rest: string, name: string): void {
  const next = /[^\s\0]/.exec(rest)?.[0].toUpperCase();
  if (!next) return;
  if (next !== 'P' && !OTHER_TYPES[next]) throw damaged(name, 'more follows its last polygon');
  throw unsupported(name, 'an MNI .obj of several objects', 'Save each in a file of its own.');
}

/** In the wrong byte order the points do not fit in the file, or else the shininess is absurd. */
function isLittleEndian(body: Uint8Array): boolean {
  if (body.length < 24) return true;
  const size = (little: boolean) => Math.abs(dataViewOf(body).getInt32(20, little));
  const fits = (little: boolean) => 24 * size(little) < body.length;
  if (fits(true) !== fits(false)) return fits(true);
  const shininess = dataViewOf(body).getFloat32(12, true);
  return shininess === 0 || shininess > 1e-6;
}

export const readObj: DataReader = async (source) => {
  const { name } = source;
  const bytes = await readWhole(source);
  const head = decodeText(bytes.subarray(0, 1024));
  const isBinary = /^[a-z]/.test(head) && bytes.subarray(0, 1024).some((byte) => byte < 9);
  if (!isBinary && WAVEFRONT.test(head))
    throw unsupported(name, 'a Wavefront .obj', 'Only the ending is shared with MNI .obj.');
  const other = OTHER_TYPES[head.trimStart()[0].toUpperCase()];
  if (other) throw unsupported(name, `an MNI .obj of ${other}`, 'It reads those of polygons.');
  const text = isBinary ? '' : decodeText(bytes);
  const fields = isBinary
    ? binaryFields(bytes.subarray(1), isLittleEndian(bytes.subarray(1)), name)
    : textFields(text, text.indexOf('P') + 1, name);
  const surface = checkSurface(readPolygons(fields, name), name);
  refuseMore(fields.rest(), name);
  return { format: isBinary ? 'MNI object (binary)' : 'MNI object', data: surface };
};
