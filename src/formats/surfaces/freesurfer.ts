import type { Note } from '../../data/notes.ts';
import type { Surface, VertexData } from '../../data/surface.ts';
import { vec3 } from '../../numeric/vector.ts';
import { damaged, truncated } from '../byte-source.ts';
import type { DataReader } from '../data-format.ts';
import { baseName, readWhole } from '../input-file.ts';
import { checkSurface, unsupported } from './checks.ts';
import { asIndices, binaryFields } from './fields.ts';
import { tkToScanner, toScannerSpace } from './scanner-space.ts';

// FreeSurfer's surface and morphometry files: three bytes for the type, then big-endian fields.

const TRIANGLES = 0xfe;
const MORPHOMETRY = 0xff;
const NEWLINE = 10;
/** The footer's tag 2 with the value 1: the points are in scanner space already. */
const USES_SCANNER_SPACE = '\0\0\0\x02\0\0\0\x01';

function placeByFooter(surface: Surface, footer: string, name: string, note: Note): Surface {
  if (footer.startsWith(USES_SCANNER_SPACE)) return surface;
  if (!/valid\s*=\s*1/.test(footer)) {
    note('It has no volume geometry, so its points were left in FreeSurfer surface coordinates.');
    return surface;
  }
  const vectors = ['xras', 'yras', 'zras', 'cras'].map((key) => {
    const found = new RegExp(`^${key}\\s*=\\s*(\\S+) +(\\S+) +(\\S+)\\s`, 'm').exec(footer);
    if (!found) throw truncated(name, `its volume geometry has no whole ${key} line`);
    return vec3((axis) => Number(found[axis + 1]));
  });
  return toScannerSpace(surface, tkToScanner(vectors), 'volume geometry', { name, note });
}

function readTriangles(bytes: Uint8Array, name: string, note: Note): Surface {
  const commentEnd = bytes.indexOf(NEWLINE);
  if (commentEnd < 0) throw truncated(name, 'it ends within its header');
  const start = commentEnd + (bytes[commentEnd + 1] === NEWLINE ? 2 : 1);
  const fields = binaryFields(bytes.subarray(start), false, name);
  const [vertices, faces] = fields.integers(2, 'header');
  const points = fields.floats(3 * vertices, 'points');
  const triangles = asIndices(fields.integers(3 * faces, 'triangles'));
  const surface = checkSurface({ kind: 'surface', points, triangles, history: [] }, name);
  return placeByFooter(surface, fields.rest(), name, note);
}

/** The one column is named for the file: lh.thickness holds "thickness". */
function readMorphometry(bytes: Uint8Array, name: string): VertexData {
  const fields = binaryFields(bytes.subarray(3), false, name);
  const [vertices, , valuesPerVertex] = fields.integers(3, 'header');
  if (bytes[2] !== MORPHOMETRY || valuesPerVertex !== 1)
    throw unsupported(name, 'a FreeSurfer surface of quadrangles', 'Convert it with mris_convert.');
  if (vertices === 0) throw damaged(name, 'it holds no values');
  const measure = baseName(name).replace(/^[lr]h\.|\.gz$/g, '');
  const values = fields.floats(vertices, 'values');
  return { kind: 'vertex data', columns: [{ name: measure, values }], history: [] };
}

export const readFreeSurfer: DataReader = async (source, { note }) => {
  const bytes = await readWhole(source);
  return bytes[2] === TRIANGLES
    ? { format: 'FreeSurfer surface', data: readTriangles(bytes, source.name, note) }
    : { format: 'FreeSurfer morphometry', data: readMorphometry(bytes, source.name) };
};
