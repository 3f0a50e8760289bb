import { SulcusError } from '../../data/errors.ts';
import type { Note } from '../../data/notes.ts';
import type { Surface, VertexColumn, VertexData, VertexLabel } from '../../data/surface.ts';
import { bytesOf } from '../../data/voxel-types.ts';
import { encodeText } from '../bytes.ts';
import { platform } from '../platform.ts';
import type { Metadata } from './gifti-xml.ts';
import { shortestDecimal } from './numbers.ts';

const SCANNER_SPACE = `<CoordinateSystemTransformMatrix>
<DataSpace>NIFTI_XFORM_SCANNER_ANAT</DataSpace>
<TransformedSpace>NIFTI_XFORM_SCANNER_ANAT</TransformedSpace>
<MatrixData>1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1</MatrixData>
</CoordinateSystemTransformMatrix>\n`;

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return text
    .replace(/(?![\n\t])\p{Cc}/gu, ' ')
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function metadataXml(metadata: Metadata = {}): string {
  const entries = Object.entries(metadata)
    .filter(([, value]) => value)
    .map(
      ([key, value]) => `<MD><Name>${escaped(key)}</Name><Value>${escaped(value)}</Value></MD>\n`,
    );
  return `<MetaData>\n${entries.join('')}</MetaData>\n`;
}

function labelXml({ value, name, rgba = [] }: VertexLabel): string {
  const colour = rgba.map((level, i) => ` ${['Red', 'Green', 'Blue', 'Alpha'][i]}="${level}"`);
  return `<Label Key="${value}"${colour.join('')}>${escaped(name)}</Label>\n`;
}

function base64(bytes: Uint8Array): string {
  let characters = '';
  for (let at = 0; at < bytes.length; at += 8192)
    characters += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192));
  return btoa(characters);
}

async function arrayXml(
  intent: string,
  numbers: Float32Array | Int32Array,
  width: number,
  header: string,
): Promise<string> {
  const shape = width === 1 ? [numbers.length] : [numbers.length / width, width];
  const attributes = [
    `Intent="NIFTI_INTENT_${intent}"`,
    `DataType="NIFTI_TYPE_${numbers instanceof Int32Array ? 'INT32' : 'FLOAT32'}"`,
    `ArrayIndexingOrder="RowMajorOrder" Dimensionality="${shape.length}"`,
    ...shape.map((size, axis) => `Dim${axis}="${size}"`),
    'Encoding="GZipBase64Binary" Endian="LittleEndian" ExternalFileName="" ExternalFileOffset=""',
  ];
  const data = base64(await platform.deflate(bytesOf(numbers), 'deflate'));
  return `<DataArray ${attributes.join(' ')}>\n${header}<Data>${data}</Data>\n</DataArray>\n`;
}

function surfaceArrays({ points, triangles, polygons, colours, anatomy }: Surface, note: Note) {
  if (polygons) note('GIFTI holds only triangles, so the larger polygons were cut up.');
  if (colours?.rgba.some((level) => level !== 1)) note('The colours were not written to GIFTI.');
  return [
    arrayXml('POINTSET', points, 3, metadataXml(anatomy) + SCANNER_SPACE),
    arrayXml('TRIANGLE', new Int32Array(triangles), 3, metadataXml()),
  ];
}

/** GIFTI has only 32-bit numbers. Integers are used for labels, and where floats would not do. */
function columnArrays({ columns, labels }: VertexData, isShape: boolean, note: Note) {
  const isWhole = ({ values }: VertexColumn) => values.every((value) => value === (value | 0));
  const isRounded = ({ values }: VertexColumn) =>
    values.some((value) => {
      const single = Math.fround(value);
      return !Object.is(single, value) && shortestDecimal(single) !== value;
    });
  if (columns.some((column) => isRounded(column) && !isWhole(column)))
    note('GIFTI holds 32-bit floats, so the values were rounded to about 7 digits.');
  return columns.map((column) => {
    const asIntegers = isWhole(column) && (labels !== undefined || isRounded(column));
    const numbers = new (asIntegers ? Int32Array : Float32Array)(column.values);
    const intent = labels && asIntegers ? 'LABEL' : isShape ? 'SHAPE' : 'NONE';
    return arrayXml(intent, numbers, 1, metadataXml({ Name: column.name }));
  });
}

/** A label file needs a table, so values without names are named by their numbers. */
function asLabels(data: VertexData, path: string): VertexData {
  const values = [...new Set(data.columns.flatMap((column) => [...new Set(column.values)]))];
  const stray = values.find((value) => value !== (value | 0));
  if (stray !== undefined)
    throw new SulcusError(
      'wrong-input',
      `${path} is named as a label file, but ${stray} is not a label.`,
    );
  return {
    ...data,
    labels:
      data.labels ?? values.sort((a, b) => a - b).map((value) => ({ value, name: `${value}` })),
  };
}

/** Other programs expect a .label.gii or .shape.gii to say so within. */
export async function writeGifti(
  given: Surface | VertexData,
  path: string,
  note: Note,
): Promise<Uint8Array[]> {
  const role = /\.(label|shape)\.gii(\.gz)?$/.exec(path.toLowerCase())?.[1];
  const data = role === 'label' && given.kind === 'vertex data' ? asLabels(given, path) : given;
  const isSurface = data.kind === 'surface';
  const arrays = await Promise.all(
    isSurface ? surfaceArrays(data, note) : columnArrays(data, role === 'shape', note),
  );
  const labels = (!isSurface && data.labels) || [];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    `<GIFTI Version="1.0" NumberOfDataArrays="${arrays.length}">\n`,
    metadataXml({ ...(!isSurface && data.anatomy), History: data.history.join('\n') }),
    `<LabelTable>\n${labels.map(labelXml).join('')}</LabelTable>\n`,
    ...arrays,
    '</GIFTI>\n',
  ].map(encodeText);
}
