import type { XmlElement } from '@rgrove/parse-xml';
import { counted, type Note } from '../../data/notes.ts';
import { floatTypeFor } from '../../data/real-values.ts';
import type {
  Anatomy,
  Surface,
  VertexColumn,
  VertexData,
  VertexLabel,
} from '../../data/surface.ts';
import { allocate, type FloatArray, typeOfArray } from '../../data/voxel-types.ts';
import { fromRows } from '../../numeric/affine.ts';
import { vec3 } from '../../numeric/vector.ts';
import { damaged } from '../byte-source.ts';
import type { DataReader } from '../data-format.ts';
import { readWhole } from '../input-file.ts';
import { decodeText } from '../text.ts';
import { checkSurface, columnName, unsupported } from './checks.ts';
import { readArray } from './gifti-array.ts';
import { elementsAt, metadataOf, parseGifti, textAt } from './gifti-xml.ts';
import { isIdentity, tkToScanner, toScannerSpace } from './scanner-space.ts';

const ANATOMY = /^(AnatomicalStructure(Primary|Secondary)|GeometricType)$/;

function arraysOf(root: XmlElement, intent = ''): XmlElement[] {
  return elementsAt(root, 'DataArray').filter(({ attributes: { Intent = '' } }) =>
    Intent.endsWith(intent),
  );
}

function headerOf(root: XmlElement, array: XmlElement): { anatomy?: Anatomy; history: string[] } {
  const metadata = { ...metadataOf(root), ...metadataOf(array) };
  const anatomy = Object.entries(metadata).filter(([key]) => ANATOMY.test(key));
  return {
    anatomy: anatomy.length > 0 ? Object.fromEntries(anatomy) : undefined,
    history: metadata.History?.split('\n').filter(Boolean) ?? [],
  };
}

/** Points in a named space stay there. Others go to scanner space, if the file tells the way. */
function place(surface: Surface, pointSet: XmlElement, name: string, note: Note): Surface {
  const systems = elementsAt(pointSet, 'CoordinateSystemTransformMatrix').map((system) => ({
    from: textAt(system, 'DataSpace'),
    to: textAt(system, 'TransformedSpace'),
    affine: fromRows(textAt(system, 'MatrixData').split(/\s+/).map(Number)),
  }));
  if (!systems.some(({ from }) => /SCANNER|ALIGNED|TALAIRACH|MNI/.test(from))) {
    const matrix = systems.find(({ to }) => /SCANNER/.test(to))?.affine;
    if (matrix) return toScannerSpace(surface, matrix, 'coordinate matrix', { name, note });
    const metadata = metadataOf(pointSet);
    const vectors = [...'XYZC'].map((key) =>
      vec3((axis) => Number(metadata[`VolGeom${key}_${'RAS'[axis]}`])),
    );
    if (vectors.flat().every(Number.isFinite))
      return toScannerSpace(surface, tkToScanner(vectors), 'volume geometry', { name, note });
  }
  for (const { to, affine } of systems)
    if (!isIdentity(affine)) note(`Its matrix to ${to} was not applied to its points.`);
  return surface;
}

async function readSurface(root: XmlElement, name: string, note: Note): Promise<Surface> {
  const found = [arraysOf(root, 'POINTSET'), arraysOf(root, 'TRIANGLE')];
  if (found.some((arrays) => arrays.length !== 1)) {
    const [pointSets, lists] = found.map((arrays) => arrays.length);
    const held = `${counted(pointSets, 'set')} of points and ${counted(lists, 'set')} of triangles`;
    throw unsupported(name, `GIFTI with ${held}`, 'A surface has one of each.');
  }
  const [pointSet] = found[0];
  const [points, triangles] = await Promise.all(found.map(([array]) => readArray(array, name)));
  if (points.width !== 3 || triangles.width !== 3)
    throw damaged(name, 'its points or its triangles do not come in threes');
  const others = arraysOf(root).length - 2;
  if (others > 0) note(`Only its mesh was read, and not its ${counted(others, 'other array')}.`);
  const surface: Surface = {
    kind: 'surface',
    points: new Float32Array(points.numbers),
    triangles: new Uint32Array(triangles.numbers),
    ...headerOf(root, pointSet),
  };
  return place(checkSurface(surface, name), pointSet, name, note);
}

function labelOf({ attributes, text }: XmlElement): VertexLabel {
  const { Key, Index, Red, Green, Blue, Alpha = '1' } = attributes;
  const rgba = [Red, Green, Blue, Alpha].map(Number);
  const label = { value: Number(Key ?? Index), name: text.trim() };
  return rgba.every(Number.isFinite) ? { ...label, rgba } : label;
}

async function readColumns(array: XmlElement, name: string): Promise<VertexColumn[]> {
  const { rows, width, numbers } = await readArray(array, name);
  const title = metadataOf(array).Name ?? '';
  return Array.from({ length: width }, (_, column) => {
    const values = allocate(floatTypeFor({ type: typeOfArray(numbers) }), rows) as FloatArray;
    for (let row = 0; row < rows; row++) values[row] = numbers[row * width + column];
    return { name: title && width > 1 ? `${title} ${column + 1}` : title, values };
  });
}

async function readVertexData(root: XmlElement, name: string): Promise<VertexData> {
  const arrays = arraysOf(root);
  if (arrays.length === 0) throw damaged(name, 'it holds no data array');
  if (arraysOf(root, 'NODE_INDEX').length > 0)
    throw unsupported(name, 'GIFTI with values for only some vertices (NODE_INDEX)');
  const read = (await Promise.all(arrays.map((array) => readColumns(array, name)))).flat();
  if (read.some(({ values }) => values.length !== read[0].values.length))
    throw damaged(name, 'its data arrays differ in length');
  const columns = read.map((own, i) => ({ ...own, name: own.name || columnName(i, read.length) }));
  const table = elementsAt(root, 'LabelTable', 'Label').map(labelOf);
  // Workbench gives every file a table, with one label that stands for none.
  const labels = table.some((label) => label.name !== '???') ? table : undefined;
  return { kind: 'vertex data', columns, labels, ...headerOf(root, arrays[0]) };
}

export const readGifti: DataReader = async (source, { note }) => {
  const { name } = source;
  const root = parseGifti(decodeText(await readWhole(source)), name);
  const isMesh = ['POINTSET', 'TRIANGLE'].some((intent) => arraysOf(root, intent).length > 0);
  const data = await (isMesh ? readSurface(root, name, note) : readVertexData(root, name));
  return { format: 'GIFTI', data };
};
