import type { Note } from '../../data/notes.ts';
import type { Surface } from '../../data/surface.ts';
import { applyAffine } from '../../data/surface-geometry.ts';
import { type Affine, column, fromColumns, IDENTITY, isInvertible } from '../../numeric/affine.ts';
import { formatNumber } from '../../numeric/scalars.ts';
import { scale, type Vec3 } from '../../numeric/vector.ts';
import { damaged } from '../byte-source.ts';
import { baseName } from '../input-file.ts';

/**
 * FreeSurfer's surface coordinates (tkRAS) take its volume to be centred on the origin, with axes
 * that run left, inferior and anterior. The volume's true axes and centre undo that.
 */
export function tkToScanner([x, y, z, centre]: readonly Vec3[]): Affine {
  return fromColumns([scale(x, -1), z, scale(y, -1)], centre);
}

export function isIdentity(affine: Affine): boolean {
  return affine.flat().every((entry, i) => Math.abs(entry - IDENTITY.flat()[i]) < 1e-6);
}

function isAnatomical({ anatomy }: Surface, name: string): boolean {
  const isNamedOtherwise = /^[lr]h\.(q?sphere|inflated)\b/.test(baseName(name));
  return !isNamedOtherwise && !/spher|inflated|flat/i.test(anatomy?.GeometricType ?? '');
}

/** Puts a surface on its volume. `origin` says where in the file the affine was found. */
export function toScannerSpace(
  surface: Surface,
  affine: Affine,
  origin: string,
  { name, note }: { name: string; note: Note },
): Surface {
  if (isIdentity(affine)) return surface;
  if (!isAnatomical(surface, name)) {
    note(`It is a sphere, or inflated or flat, so its ${origin} was not applied.`);
    return surface;
  }
  if (!isInvertible(affine)) throw damaged(name, `its ${origin} does not describe a space`);
  const centre = column(affine, 3).map((mm) => formatNumber(mm, 5));
  note(`Its points were moved to scanner space by its ${origin} (offset ${centre.join(', ')} mm).`);
  return applyAffine(surface, affine);
}
