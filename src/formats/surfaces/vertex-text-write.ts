import Papa from 'papaparse';
import type { Note } from '../../data/notes.ts';
import { type VertexColumn, type VertexData, vertexCount } from '../../data/surface.ts';
import { encodeText } from '../bytes.ts';
import { encodeLines } from './lines.ts';
import { parseValue, shortestDecimal } from './numbers.ts';

/** With all the digits that it needs to read back the same. R, MATLAB and NumPy know NaN and Inf. */
function formatValue({ values }: VertexColumn, vertex: number): string {
  const value = values instanceof Float32Array ? shortestDecimal(values[vertex]) : values[vertex];
  return Number.isFinite(value) ? `${value}` : `${value}`.replace('Infinity', 'Inf');
}

/** A name must not pass for a value or a comment, nor run over a line. */
function heading({ name }: VertexColumn): string {
  const flat = name.replace(/\s+/g, ' ');
  return parseValue(flat.trim()) === undefined ? flat : `column ${flat}`;
}

/** A line for each vertex. Only CSV has a line of names. */
export function writeVertexText(data: VertexData, isCsv: boolean, note: Note): Uint8Array[] {
  const { columns, labels } = data;
  if (labels) note('Text has no place for the names of labels. GIFTI keeps them.');
  const names = Papa.unparse([columns.map(heading)], { quotes: (name) => /^#|;/.test(name) });
  const rows = encodeLines(vertexCount(data), (vertex) =>
    columns.map((column) => formatValue(column, vertex)).join(isCsv ? ',' : ' '),
  );
  return isCsv ? [encodeText(`${names}\n`), ...rows] : rows;
}
