import type { Note } from '../../data/notes.ts';
import { add, cross, dot, norm, normalise, scale, type Vec3 } from '../../numeric/vector.ts';
import { damaged } from '../byte-source.ts';
import { type DataSet, rasFromLps } from './data-set.ts';
import type { Image, Plane } from './series.ts';
import { TAG } from './tags.ts';

export function normalOf({ columnStep, rowStep }: Plane): Vec3 {
  return normalise(cross(columnStep, rowStep));
}

/** The direction or its opposite: the one that points up the world axis nearest to it. */
export function upward(direction: Vec3): Vec3 {
  const largest = direction.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return scale(direction, Math.sign(largest));
}

export function moved(plane: Plane, direction: Vec3, distance: number): Plane {
  return { ...plane, origin: add(plane.origin, scale(direction, distance)) };
}

function isOrthonormal(a: Vec3, b: Vec3): boolean {
  return [norm(a) - 1, norm(b) - 1, dot(a, b)].every((error) => Math.abs(error) < 0.02);
}

/** Where one frame lies. */
export function planeOf(fields: DataSet, { file, pixels }: Image, note: Note): Plane {
  const position = fields.numbers(TAG.position);
  const orientation = fields.numbers(TAG.orientation);
  const isPlaced = position.length > 0 && orientation.length > 0;
  const cosines = isPlaced ? orientation : [1, 0, 0, 0, 1, 0];
  const [alongRow, downColumn] = [rasFromLps(cosines), rasFromLps(cosines.slice(3))];
  const origin = rasFromLps(isPlaced ? position : [0, 0, 0]);
  if (!isOrthonormal(alongRow, downColumn)) {
    throw damaged(
      file.path,
      `its orientation, ${cosines.join(' ')}, is not two axes at right angles`,
    );
  }
  if (!origin.every(Number.isFinite)) throw damaged(file.path, 'its position is not three numbers');
  const [rowSpacing, columnSpacing = rowSpacing] = fields.numbers(TAG.pixelSpacing);
  const hasSpacing = [rowSpacing, columnSpacing].every((mm) => mm > 0 && Number.isFinite(mm));
  if (isPlaced && !hasSpacing) throw damaged(file.path, 'it gives no usable pixel spacing');
  if (!isPlaced) {
    note(
      'The images have no position or orientation, so they are read as flat pictures: left and right are unknown, and so is any distance between them.',
    );
  }
  return {
    rows: pixels.rows,
    columns: pixels.columns,
    origin,
    rowStep: scale(normalise(downColumn), hasSpacing ? rowSpacing : 1),
    columnStep: scale(normalise(alongRow), hasSpacing ? columnSpacing : 1),
    isPlaced,
    thickness: Math.abs(fields.number(TAG.sliceThickness) ?? 0) || undefined,
    spacing: Math.abs(fields.number(TAG.sliceSpacing) ?? 0) || undefined,
  };
}
