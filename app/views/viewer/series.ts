import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import { column } from '../../../src/numeric/affine.ts';
import { norm } from '../../../src/numeric/vector.ts';
import { PLANES, type ViewOptions } from './scene.ts';

/** The ends of a scan hold little, so a series keeps this share away from each. */
const MARGIN = 0.1;

function evenSlices(size: number, count: number): number[] {
  if (count >= size) return Array.from({ length: size }, (_, i) => i);
  const span = Math.max(count, (1 - 2 * MARGIN) * size);
  return Array.from({ length: count }, (_, i) =>
    Math.floor((size - span) / 2 + ((i + 0.5) * span) / count),
  );
}

/** The slices of a series, in the rows that draw them largest. `aspect` is width over height. */
export function seriesRows(
  { sizes, affine }: DisplayGrid,
  { plane, seriesLength }: ViewOptions,
  aspect: number,
): number[][] {
  const across = PLANES.indexOf(plane);
  const slices = evenSlices(sizes[across], seriesLength);
  const [width, height] = sizes
    .map((size, axis) => size * norm(column(affine, axis)))
    .filter((_, axis) => axis !== across);
  const scaleWith = (columns: number) =>
    Math.min(aspect / (columns * width), 1 / (Math.ceil(slices.length / columns) * height));
  const columns = slices
    .map((_, i) => i + 1)
    .reduce((best, other) => (scaleWith(other) > scaleWith(best) ? other : best));
  return slices.flatMap((_, i) => (i % columns === 0 ? [slices.slice(i, i + columns)] : []));
}
