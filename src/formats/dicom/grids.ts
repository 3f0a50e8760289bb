import { distance, dot, norm } from '../../numeric/vector.ts';
import { normalOf, upward } from './planes.ts';
import type { Slice } from './series.ts';

/** Slices nearer than this, in mm, are repeats of one position: headers round their numbers. */
export const POSITION_JITTER = 0.015;

/** Steps may differ by this share of their length. */
const STEP_JITTER = 5e-4;

function sharesGrid({ plane: a, image }: Slice, { plane: b, image: other }: Slice): boolean {
  return (
    a.rows === b.rows &&
    a.columns === b.columns &&
    a.isPlaced === b.isPlaced &&
    image.pixels.samples === other.pixels.samples &&
    distance(a.rowStep, b.rowStep) <= STEP_JITTER * norm(a.rowStep) &&
    distance(a.columnStep, b.columnStep) <= STEP_JITTER * norm(a.columnStep)
  );
}

/** Sets apart slices of another size or orientation, such as the three planes of a localiser. */
export function splitByGrid(slices: readonly Slice[]): Slice[][] {
  const grids: Slice[][] = [];
  for (const slice of slices) {
    const grid = grids.findLast(([first]) => sharesGrid(first, slice));
    if (grid) grid.push(slice);
    else grids.push([slice]);
  }
  return grids;
}

/** The slices at each position of one grid, going up the world axis nearest to their normal. */
export function groupByPosition(slices: readonly Slice[]): Slice[][] {
  const normal = upward(normalOf(slices[0].plane));
  const byDepth = slices
    .map((slice) => ({ slice, depth: dot(slice.plane.origin, normal) }))
    .sort((a, b) => a.depth - b.depth);
  const positions: Slice[][] = [];
  let previous = -Infinity;
  for (const { slice, depth } of byDepth) {
    if (depth - previous > POSITION_JITTER) positions.push([]);
    positions[positions.length - 1].push(slice);
    previous = depth;
  }
  return positions;
}
