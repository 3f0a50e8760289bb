import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import { applyToPoint } from '../../../src/numeric/affine.ts';
import { formatNumber } from '../../../src/numeric/scalars.ts';
import { vec3 } from '../../../src/numeric/vector.ts';
import { PLANES, type Tile } from './scene.ts';

/** Text over the picture, centred on a point in CSS pixels. */
export interface Annotation {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly tile: Tile;
}

const INSET = 9;
/** At the left, the right and the top. */
const SIDES = { sagittal: 'PAS', coronal: 'LRS', axial: 'LRA' };

/** The world coordinate of the middle of a slice. */
function slicePosition({ sizes, affine }: DisplayGrid, across: number, slice: number): string {
  const middle = vec3((axis) => (axis === across ? slice : (sizes[axis] - 1) / 2));
  const position = Number(applyToPoint(affine, middle)[across].toFixed(2));
  return `${'xyz'[across]} = ${formatNumber(position, 4).replace('-', '−')}`;
}

/** Marks the sides of each slice; in a series, those of the first, and the position of each. */
export function annotate(tiles: readonly Tile[], grid: DisplayGrid, radiological: boolean) {
  return tiles.flatMap((tile, i): Annotation[] => {
    const { plane, left, top, width, height, slice } = tile;
    const [first, second, upper] = SIDES[plane];
    const isMirrored = radiological && plane !== 'sagittal';
    const [x, y] = [left + width / 2, top + height / 2];
    const sides = [
      { tile, text: isMirrored ? second : first, x: left + INSET, y },
      { tile, text: isMirrored ? first : second, x: left + width - INSET, y },
      { tile, text: upper, x, y: top + INSET },
    ];
    if (slice === undefined) return sides;
    const text = slicePosition(grid, PLANES.indexOf(plane), slice);
    return [...(i === 0 ? sides : []), { tile, text, x, y: top + height - INSET }];
  });
}
