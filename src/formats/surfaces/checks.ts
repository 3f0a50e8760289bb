import { SulcusError } from '../../data/errors.ts';
import { counted } from '../../data/notes.ts';
import { type Surface, vertexCount } from '../../data/surface.ts';
import { damaged } from '../byte-source.ts';

/** `what` completes "lh.obj is ...", and may go on to give advice. */
export function unsupported(name: string, what: string, advice = ''): SulcusError {
  return new SulcusError(
    'unsupported',
    `${name} is ${what}, which Sulcus does not read. ${advice}`.trim(),
  );
}

/** Every reader's last step, so that no algorithm meets a corner that is not a vertex. */
export function checkSurface(surface: Surface, name: string): Surface {
  const { points, triangles } = surface;
  const count = vertexCount(surface);
  if (count === 0 || triangles.length === 0) throw damaged(name, 'its mesh has no faces');
  const unplaced = points.findIndex((coordinate) => !Number.isFinite(coordinate));
  if (unplaced >= 0)
    throw damaged(name, `the position of vertex ${Math.floor(unplaced / 3)} is not a number`);
  const stray = triangles.find((vertex) => vertex >= count);
  if (stray === undefined) return surface;
  throw damaged(
    name,
    `a face names vertex ${stray | 0}, but there are ${counted(count, 'vertex', 'vertices')}, numbered from 0`,
  );
}

/** Names for columns that their file does not name. */
export function columnName(index: number, count: number): string {
  return count === 1 ? 'value' : `column ${index + 1}`;
}
