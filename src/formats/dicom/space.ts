import { SulcusError } from '../../data/errors.ts';
import { dimensionsFromAffine, isEvenlySpaced } from '../../data/geometry.ts';
import { counted, type Note } from '../../data/notes.ts';
import type { Dimension } from '../../data/volume.ts';
import { fromColumns } from '../../numeric/affine.ts';
import { clamp, formatNumber } from '../../numeric/scalars.ts';
import { add, distance, dot, norm, scale, subtract, type Vec3 } from '../../numeric/vector.ts';
import { distinct } from './lists.ts';
import { normalOf, upward } from './planes.ts';
import type { Plane } from './series.ts';
import type { Stack } from './volumes.ts';

/** A sideways drift over a whole stack, in mm, that comes of rounding and not of tilt. */
const ROUNDING_DRIFT = 0.005;

const millimetres = (value: number) => `${formatNumber(value, 3)} mm`;

/** How far a slice may lie from an even spacing, as a share of the step: 1%, or rounding to 0.01 mm. */
function spacingTolerance(step: number): number {
  return clamp(0.011 / step, 0.01, 0.1);
}

/** Slices are called missing only if every gap is a multiple of the least. */
function describeGaps(depths: readonly number[]): string {
  const gaps = depths.slice(1).map((depth, i) => depth - depths[i]);
  const least = Math.min(...gaps);
  const missing = gaps.map((gap) => Math.round(gap / least) - 1);
  const areMultiples = gaps.every((gap, i) => Math.abs(gap / least - missing[i] - 1) < 0.03);
  const total = missing.reduce((sum, count) => sum + count);
  if (!areMultiples || total === 0) {
    return `The slices are unevenly spaced, with gaps from ${millimetres(least)} to ${millimetres(Math.max(...gaps))}.`;
  }
  const after = missing.flatMap((count, i) => (count > 0 ? [i + 1] : []));
  const places = after.slice(0, 5).join(', ') + (after.length > 5 ? ' and others' : '');
  const gap = `there is a gap after slice ${places} of ${depths.length}`;
  return `${counted(total, 'slice is', 'slices are')} missing: ${gap}, where the rest are ${millimetres(least)} apart.`;
}

/** The direction in which slices advance, scaled to move 1 mm along their normal. */
function stackDirection(first: Plane, last: Plane, normal: Vec3, note: Note): Vec3 {
  const span = subtract(last.origin, first.origin);
  const depth = dot(span, normal);
  const drift = distance(span, scale(normal, depth));
  if (drift < ROUNDING_DRIFT) return normal;
  const degrees = (Math.atan2(drift, depth) * 180) / Math.PI;
  if (degrees > 0.1 && drift > 0.1) {
    note(
      `The slices are tilted by ${formatNumber(degrees, 3)}° (gantry tilt). The grid is sheared to match; nothing was resampled.`,
    );
  }
  return scale(span, 1 / depth);
}

/** The slice, row and column dimensions that all the volumes share. */
export function spatialAxes(volumes: readonly Stack[], subject: string, note: Note): Dimension[] {
  const planes = volumes[0].map(({ plane }) => plane);
  const [first] = planes;
  const count = planes.length;
  const normal = upward(normalOf(first));
  const direction = stackDirection(first, planes[count - 1], normal, note);
  const depths = planes.map(({ origin }) => dot(subtract(origin, first.origin), normal));
  const places = depths.map((depth) => add(first.origin, scale(direction, depth)));
  const slack = Math.min(norm(first.rowStep), norm(first.columnStep)) / 4;
  for (const stack of volumes) {
    const stray = stack.find(({ plane }, i) => distance(plane.origin, places[i]) > slack);
    if (!stray) continue;
    const message = `${subject} is not one stack of slices: ${stray.image.file.path} lies to the side of the others. Open each stack's files on their own.`;
    throw new SulcusError('unsupported', message);
  }
  const gap = count > 1 ? depths[count - 1] / (count - 1) : (first.spacing ?? first.thickness ?? 1);
  const affine = fromColumns(
    [scale(direction, gap), first.rowStep, first.columnStep],
    first.origin,
  );
  const [across, ...within] = dimensionsFromAffine(affine, [count, first.rows, first.columns]);
  if (count === 1 || isEvenlySpaced(depths, spacingTolerance(gap))) {
    if (first.spacing && gap > 1.9 * Math.max(first.spacing, first.thickness ?? 0)) {
      note(
        `The slices are ${millimetres(gap)} apart, but their header says ${millimetres(first.spacing)}: some may be missing.`,
      );
    }
    return [across, ...within];
  }
  note(`${describeGaps(depths)} Each slice keeps its true position.`);
  const offsets = depths.map((depth) => across.start + (across.step * depth) / gap);
  return [{ ...across, offsets }, ...within];
}

/** Slices lost from either end leave no gap, so only the scanner's own count can reveal them. */
export function checkSliceCount(stack: Stack, note: Note): void {
  const [stated, ...others] = distinct(stack.map(({ image }) => image.statedSlices));
  if (others.length > 0 || !stated || stated <= stack.length) return;
  note(`The header counts ${stated} slices, but ${stack.length} were found: some are missing.`);
}
