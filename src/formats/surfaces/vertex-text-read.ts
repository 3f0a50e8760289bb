import Papa from 'papaparse';
import { SulcusError } from '../../data/errors.ts';
import { counted } from '../../data/notes.ts';
import type { VertexColumn } from '../../data/surface.ts';
import { damaged, truncated } from '../byte-source.ts';
import type { DataReader } from '../data-format.ts';
import { readWhole } from '../input-file.ts';
import { decodeText } from '../text.ts';
import { columnName } from './checks.ts';
import { parseValue } from './numbers.ts';
import { isFilled } from './signs.ts';

// A line for each vertex, and perhaps a line of names above them. vertstats adds a <header>.

interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** Blanks the vertstats header, and keeps its lines so that messages count them. */
function withoutPreamble(text: string, name: string): string {
  if (!/^\s*<header>/.test(text)) return text;
  const preamble = /^.*<\/header>/s.exec(text)?.[0];
  if (!preamble) throw truncated(name, 'it ends before </header>');
  return preamble.replace(/[^\n]/g, '') + text.slice(preamble.length);
}

function splitter(delimiter: string | undefined): (line: string) => string[] {
  if (!delimiter)
    return (line) => line.match(/"[^"]*"|\S+/g)?.map((cell) => cell.replaceAll('"', '')) ?? [];
  return (line) =>
    (line.includes('"')
      ? Papa.parse<string[]>(line, { delimiter }).data[0]
      : line.split(delimiter)
    ).map((cell) => cell.trim());
}

function rowsOf(text: string): { rows: Row[]; delimiter?: string } {
  const lines = text.split('\n');
  const unquoted = lines.find(isFilled)?.replace(/"[^"]*"/g, '""') ?? '';
  const delimiter = [/\S *(\t)\s*\S/, /(;)/, /(,)/]
    .map((sign) => sign.exec(unquoted)?.[1])
    .find(Boolean);
  const split = splitter(delimiter);
  const rows: Row[] = [];
  for (let i = 0; i < lines.length; i++)
    if (isFilled(lines[i])) rows.push({ line: i + 1, cells: split(lines[i]) });
  return { rows, delimiter };
}

/** A blank line may stand for a missing value, and to skip it would shift all the rest. */
function refuseGaps(rows: readonly Row[], name: string): void {
  const after = rows.find(({ line }, i) => line !== rows[0].line + i);
  if (!after) return;
  throw new SulcusError(
    'wrong-input',
    `Line ${after.line - 1} of ${name} has no value. Write NaN for a missing one, or remove the line.`,
  );
}

/** A comma within a cell is a decimal mark. */
function cellValue(cell: string): number | undefined {
  return parseValue(cell) ?? parseValue(cell.replace(',', '.'));
}

/** pandas heads a CSV's unnamed columns 0, 1, 2 and so on. */
function isHeader({ cells }: Row, isCsv: boolean): boolean {
  if (cells.some((cell) => cellValue(cell) === undefined)) return true;
  const names = cells[0] === '' ? cells.slice(1) : cells;
  return isCsv && cells.length > 1 && names.every((cell, i) => cell === `${i}`);
}

function refuseAmbiguousCommas(rows: readonly Row[], name: string): void {
  const mayBeDecimal = ({ cells }: Row) => /^-?\d+,\d+(e[+-]?\d+)?$/i.test(cells.join());
  if (!rows.slice(0, 100).every(mayBeDecimal)) return;
  throw new SulcusError(
    'wrong-input',
    `In ${name}, "${rows[0].cells.join()}" may be one number or two. Use decimal points, or add a line of column names.`,
  );
}

function columnsOf(rows: readonly Row[], names: readonly string[], name: string): VertexColumn[] {
  const columns = names.map((own) => ({ name: own, values: new Float64Array(rows.length) }));
  rows.forEach(({ line, cells }, vertex) => {
    if (cells.length !== names.length)
      throw damaged(
        name,
        `line ${line} has ${counted(cells.length, 'value')}, not ${names.length}`,
      );
    cells.forEach((cell, column) => {
      const value = cellValue(cell);
      if (value === undefined)
        throw damaged(name, `"${cell.slice(0, 40)}" on line ${line} is not a number`);
      columns[column].values[vertex] = value;
    });
  });
  return columns;
}

export const readVertexText: DataReader = async (source, { note }) => {
  const { name } = source;
  const text = withoutPreamble(decodeText(await readWhole(source)), name);
  const { rows, delimiter } = rowsOf(text);
  const isCsv = /\.csv(\.gz)?$/i.test(name);
  const header = rows[0] && isHeader(rows[0], isCsv) ? rows.shift()?.cells : undefined;
  if (rows.length === 0) throw truncated(name, 'it holds no values');
  refuseGaps(rows, name);
  if (!header && delimiter === ',') refuseAmbiguousCommas(rows, name);
  if (!header && isCsv) note('Its first line holds numbers, and was read as the first vertex.');
  if (header && !isCsv)
    note(`Line ${rows[0].line} is its first vertex: the line above was read as names.`);
  const empty = rows.find(({ cells }) => cells.every((cell) => cell === ''));
  if (empty)
    note(`Rows of empty cells, as on line ${empty.line}, count as vertices with no value.`);
  // R's write.table leaves its column of row numbers without a name.
  const lacksOne = delimiter !== ',' && header?.length === rows[0].cells.length - 1;
  const names = header ? [...(lacksOne ? [''] : []), ...header] : rows[0].cells.map(() => '');
  const isFiller = ({ name: own, values }: VertexColumn, column: number) => {
    if (own !== '' || names.length === 1) return false;
    if (header && column === 0) return values.every((value, i) => value === values[0] + i);
    return rows.every(({ cells }) => cells[column] === '');
  };
  const columns = columnsOf(rows, names, name)
    .filter((column, i) => !isFiller(column, i))
    .map((column, i, all) => ({ ...column, name: column.name || columnName(i, all.length) }));
  if (columns.length === 0) throw truncated(name, 'it holds no values');
  return { format: 'vertex text', data: { kind: 'vertex data', columns, history: [] } };
};
