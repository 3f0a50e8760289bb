import { counted } from '../../data/notes.ts';
import type { VertexLabel } from '../../data/surface.ts';
import { damaged } from '../byte-source.ts';
import type { DataReader } from '../data-format.ts';
import { readWhole } from '../input-file.ts';
import { unsupported } from './checks.ts';
import { type BinaryFields, binaryFields } from './fields.ts';

// FreeSurfer's .annot: a packed colour for each vertex, then a table that names the colours.

const UNLABELLED = -1;

/** The labels by their packed colours. */
function readColourTable(fields: BinaryFields, name: string): Map<number, VertexLabel> {
  const what = 'colour table';
  const integer = () => fields.integers(1, what)[0];
  if (integer() === 0) throw unsupported(name, 'an annotation with no colour table');
  // The old layout starts with its count of entries; the new, with minus its version.
  const first = integer();
  const isOld = first > 0;
  if (!isOld && first !== -2) throw unsupported(name, `an annotation of version ${-first}`);
  if (!isOld) integer();
  fields.text(what);
  const count = isOld ? first : integer();
  const labels = new Map<number, VertexLabel>();
  for (let row = 0; row < count; row++) {
    const value = isOld ? row : integer();
    const label = fields.text(what);
    const [red, green, blue, transparency] = fields.integers(4, what);
    const rgba = [red, green, blue, 255 - transparency].map((byte) => byte / 255);
    const packed = red + 256 * green + 65_536 * blue;
    if (!labels.has(packed)) labels.set(packed, { value, name: label, rgba });
  }
  return labels;
}

/** A vertex's value is its label's number in the colour table. */
export const readAnnotation: DataReader = async (source, { note }) => {
  const { name } = source;
  const fields = binaryFields(await readWhole(source), false, name);
  const [vertices] = fields.integers(1, 'header');
  if (vertices === 0) throw damaged(name, 'it holds no values');
  const pairs = fields.integers(2 * vertices, 'vertices');
  const labels = readColourTable(fields, name);
  const values = new Float32Array(vertices).fill(UNLABELLED);
  for (let at = 0; at < pairs.length; at += 2)
    values[pairs[at]] = labels.get(pairs[at + 1])?.value ?? UNLABELLED;
  const unlabelled = values.filter((value) => value === UNLABELLED).length;
  if (unlabelled > 0)
    note(`${counted(unlabelled, 'vertex', 'vertices')} without a label took the value -1.`);
  const columns = [{ name: 'label', values }];
  return {
    format: 'FreeSurfer annotation',
    data: { kind: 'vertex data', columns, labels: [...labels.values()], history: [] },
  };
};
