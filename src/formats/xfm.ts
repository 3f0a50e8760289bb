import { SulcusError } from '../data/errors.ts';
import { isSpatial } from '../data/geometry.ts';
import { counted } from '../data/notes.ts';
import {
  invertTransform,
  type SplineStep,
  type Transform,
  type TransformStep,
} from '../data/transform.ts';
import { VECTOR_DIMENSION, type Volume } from '../data/volume.ts';
import { fromRows } from '../numeric/affine.ts';
import { damaged, truncated } from './byte-source.ts';
import { encodeText } from './bytes.ts';
import type { DataReader, EncodedFile } from './data-format.ts';
import { baseName, folderOf, readWhole } from './input-file.ts';
import { writeMinc2 } from './minc/minc2-write.ts';
import { decodeText } from './text.ts';

// The MNI transform file: a first line, % comments, and statements of the form `Key = value;`.

const FIRST_LINE = 'MNI Transform File';

/** One transform's statements. */
type Statements = ReadonlyMap<string, string>;

function splitStatements(body: string, name: string): Statements[] {
  const statements = body.split(';').map((statement) => statement.trim());
  if (statements.pop() !== '') throw truncated(name, 'its last statement has no semicolon');
  const transforms: Map<string, string>[] = [];
  for (const statement of statements.filter(Boolean)) {
    const [, key, value] = /^(\w+)\s*=\s*(.*)$/s.exec(statement) ?? [];
    if (key === 'Transform_Type') transforms.push(new Map());
    if (!key || transforms.length === 0)
      throw damaged(name, `"${statement.slice(0, 40)}" is out of place`);
    transforms[transforms.length - 1].set(key, value);
  }
  if (transforms.length === 0) throw truncated(name, 'it holds no transform');
  return transforms;
}

function numbersOf(statements: Statements, key: string, name: string, count?: number): number[] {
  const words = statements.get(key)?.split(/\s+/).filter(Boolean) ?? [];
  const stray = words.find((word) => !Number.isFinite(Number(word)));
  if (stray) throw damaged(name, `"${stray}" in its ${key} is not a number`);
  if (words.length > 0 && words.length === (count ?? words.length)) return words.map(Number);
  throw damaged(
    name,
    `its ${key} has ${counted(words.length, 'number')}${count ? `, not ${count}` : ''}`,
  );
}

function readSpline(statements: Statements, name: string): SplineStep {
  const [rank] = numbersOf(statements, 'Number_Dimensions', name, 1);
  const points = numbersOf(statements, 'Points', name);
  if (![1, 2, 3].includes(rank) || points.length % rank !== 0)
    throw damaged(name, `its Points do not have ${rank} dimensions`);
  const weights = numbersOf(statements, 'Displacements', name, points.length + (rank + 1) * rank);
  return { type: 'thin-plate spline', rank, points, weights, inverted: false };
}

function checkDisplacements(grid: Volume | undefined, file: string, name: string): Volume {
  if (!grid)
    throw new SulcusError(
      'file-missing',
      `${name} needs its displacement grid ${file}, which is missing.`,
    );
  const others = grid.dimensions.filter((dimension) => !isSpatial(dimension) && dimension.size > 1);
  if (others.length === 1 && others[0].name === VECTOR_DIMENSION && others[0].size === 3)
    return grid;
  throw new SulcusError(
    'wrong-input',
    `${file}, the grid of ${name}, does not hold one vector of three for each voxel.`,
  );
}

export const readXfm: DataReader = async (source, { companionVolume }) => {
  const { name } = source;
  const text = decodeText(await readWhole(source))
    .trimStart()
    .slice(FIRST_LINE.length);
  const comment = /^[ \t]*[%#](.*)|[ \t]%.*/gm;
  const readStep = async (statements: Statements): Promise<TransformStep> => {
    const type = statements.get('Transform_Type');
    if (type === 'Linear')
      return {
        type: 'linear',
        affine: fromRows(numbersOf(statements, 'Linear_Transform', name, 12)),
      };
    if (type === 'Thin_Plate_Spline_Transform') return readSpline(statements, name);
    if (type !== 'Grid_Transform')
      throw new SulcusError(
        'unsupported',
        `${name} has a transform of type ${type}, which Sulcus does not know.`,
      );
    const file = statements.get('Displacement_Volume')?.replace(/^"(.*)"$/, '$1');
    if (!file) throw damaged(name, 'a grid transform names no Displacement_Volume');
    // A path from another computer is of no use, but the grid may have come along beside the file.
    const paths = [
      /^([\\/]|\w:)/.test(file) ? file : folderOf(name) + file,
      folderOf(name) + baseName(file),
    ];
    const grid = await companionVolume(...paths.flatMap((path) => [path, `${path}.gz`]));
    return { type: 'grid', displacements: checkDisplacements(grid, file, name), inverted: false };
  };
  const steps: TransformStep[] = [];
  for (const statements of splitStatements(text.replace(comment, ''), name)) {
    const flag = statements.get('Invert_Flag')?.toLowerCase() ?? 'false';
    if (flag !== 'true' && flag !== 'false')
      throw damaged(name, `its Invert_Flag is "${flag}", not True or False`);
    const alone: Transform = {
      kind: 'transform',
      steps: [await readStep(statements)],
      history: [],
    };
    steps.push(...(flag === 'true' ? invertTransform(alone, name) : alone).steps);
  }
  const history = [...text.matchAll(comment)].map(([, line = '']) => line.trim()).filter(Boolean);
  return { format: 'MNI transform', data: { kind: 'transform', steps, history } };
};

function table(key: string, numbers: readonly number[], columns: number): string {
  return `${key} =${numbers.map((number, i) => `${i % columns === 0 ? '\n' : ''} ${number}`).join('')}`;
}

function statementsFor(step: TransformStep, gridName: () => string): string[] {
  if (step.type === 'linear')
    return ['Transform_Type = Linear', table('Linear_Transform', step.affine.flat(), 4)];
  const inversion = step.inverted ? ['Invert_Flag = True'] : [];
  if (step.type === 'grid')
    return ['Transform_Type = Grid_Transform', ...inversion, `Displacement_Volume = ${gridName()}`];
  return [
    'Transform_Type = Thin_Plate_Spline_Transform',
    ...inversion,
    `Number_Dimensions = ${step.rank}`,
    table('Points', step.points, step.rank),
    table('Displacements', step.weights, step.rank),
  ];
}

/** The .xfm file, and beside it `<name>_grid_<k>.mnc` for each grid. */
export async function writeXfm(
  { steps, history }: Transform,
  path: string,
): Promise<EncodedFile[]> {
  const stem = baseName(path)
    .replace(/\.xfm(\.gz)?$/i, '')
    .replace(/[\s;%#"]/g, '_');
  const gridName = (index: number) => `${stem}_grid_${index}.mnc`;
  let grids = 0;
  const statements = steps.flatMap((step) => statementsFor(step, () => gridName(grids++)));
  const lines = [
    FIRST_LINE,
    ...history.map((line) => `%${line}`),
    '',
    ...statements.map((statement) => `${statement};`),
    '',
  ];
  const gridFiles = steps
    .filter((step) => step.type === 'grid')
    .map(async (step, index) => ({
      path: folderOf(path) + gridName(index),
      parts: await writeMinc2(step.displacements),
    }));
  return [{ path, parts: [encodeText(lines.join('\n'))] }, ...(await Promise.all(gridFiles))];
}
