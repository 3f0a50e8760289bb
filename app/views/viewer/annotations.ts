import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import { applyToPoint } from '../../../src/numeric/affine.ts';
import { formatNumber } from '../../../src/numeric/scalars.ts';
import { vec3 } from '../../../src/numeric/vector.ts';
import { type Outline, outlinesOf } from './outlines.ts';
import { type PaintedSurface, PLANES, type Plane, type Tile, type ViewOptions } from './scene.ts';

/** Text that is centred on a point. */
interface Caption {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly plane: Plane;
}

type Box = Pick<Tile, 'left' | 'top' | 'width' | 'height'>;

/** What is drawn over the picture, on the screen and when it is saved. In CSS pixels. */
export interface Annotations {
  readonly captions: readonly Caption[];
  readonly lines: readonly Box[];
  readonly outlines: readonly Outline[];
}

export const LINE_COLOUR = '#59b2ff';

const INSET = 9;
const GAP = 4;
/** At the left, the right and the top. */
const SIDES = { sagittal: 'PAS', coronal: 'LRS', axial: 'LRA' };

/** The world coordinate of the middle of a slice. */
function slicePosition({ sizes, affine }: DisplayGrid, across: number, slice: number): string {
  const middle = vec3((axis) => (axis === across ? slice : (sizes[axis] - 1) / 2));
  const position = Number(applyToPoint(affine, middle)[across].toFixed(2));
  return `${'xyz'[across]} = ${formatNumber(position, 4).replace('-', '−')}`;
}

/** Marks the sides of each slice; in a series, those of the first, and the position of each. */
function captionsOf(tiles: readonly Tile[], grid: DisplayGrid, radiological: boolean): Caption[] {
  return tiles.flatMap(({ plane, left, top, width, height, slice }, i) => {
    const [first, second, upper] = SIDES[plane];
    const [x, y] = [left + width / 2, top + height / 2];
    const reach = Math.max(width / 2 - INSET, 6) * (radiological && plane !== 'sagittal' ? -1 : 1);
    const sides = [
      { plane, text: first, x: x - reach, y },
      { plane, text: second, x: x + reach, y },
      { plane, text: upper, x, y: top + INSET },
    ];
    if (slice === undefined) return sides;
    const text = slicePosition(grid, PLANES.indexOf(plane), slice);
    return [...(i === 0 ? sides : []), { plane, text, x, y: top + height - INSET }];
  });
}

/** Four arms, which leave clear the voxel that they point at. */
function crosshairOf({
  left,
  top,
  width,
  height,
  cursor: [x, y],
  slice,
}: Box & Pick<Tile, 'cursor' | 'slice'>): Box[] {
  const [right, bottom] = [left + width, top + height];
  if (slice !== undefined || x < left || x >= right || y < top || y >= bottom) return [];
  return [
    { left, top: y, width: x - GAP - left, height: 1 },
    { left: x + GAP + 1, top: y, width: right - x - GAP - 1, height: 1 },
    { left: x, top, width: 1, height: y - GAP - top },
    { left: x, top: y + GAP + 1, width: 1, height: bottom - y - GAP - 1 },
  ].filter((arm) => arm.width > 0 && arm.height > 0);
}

const MARK_REACH = 14;

/** In 3D the crosshair is a small mark. */
function markAt(cursor: readonly number[]): Box[] {
  const [left, top] = cursor.map((pixels) => pixels - MARK_REACH);
  return crosshairOf({ left, top, width: 2 * MARK_REACH + 1, height: 2 * MARK_REACH + 1, cursor });
}

interface Drawn {
  readonly tiles: readonly Tile[];
  readonly grid: DisplayGrid;
  readonly surfaces: readonly PaintedSurface[];
  /** Where the cursor is in the 3D view, if it can be seen there. */
  readonly mark?: readonly number[];
}

export function annotate(
  { tiles, grid, surfaces, mark }: Drawn,
  { radiological, crosshair }: ViewOptions,
): Annotations {
  return {
    captions: captionsOf(tiles, grid, radiological),
    lines: crosshair ? [...tiles.flatMap(crosshairOf), ...(mark ? markAt(mark) : [])] : [],
    outlines: outlinesOf(surfaces, grid, tiles),
  };
}
