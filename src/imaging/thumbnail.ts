import type { Volume } from '../data/volume.ts';
import { applyToPoint, fromColumns, linearColumns } from '../numeric/affine.ts';
import type { Range } from '../numeric/scalars.ts';
import { add, norm, normalise, scale, subtract, vec3 } from '../numeric/vector.ts';
import { paint } from './display.ts';
import { displayGridOf } from './display-grid.ts';

export const THUMBNAIL_SIDE = 64;

/** Grey levels of the middle slice, top row first, in the plane that has the most voxels. */
export function thumbnailOf(volume: Volume, window: Range): Uint8Array {
  const { sizes, affine } = displayGridOf(volume);
  const steps = linearColumns(affine);
  const through = sizes.lastIndexOf(Math.min(...sizes));
  const within = [0, 1, 2].filter((axis) => axis !== through);
  const pixel = Math.max(...within.map((axis) => sizes[axis] * norm(steps[axis]))) / THUMBNAIL_SIDE;
  const [right, down] = within.map((axis, i) =>
    scale(normalise(steps[axis]), i === 0 ? pixel : -pixel),
  );
  const middle = vec3((axis) => (axis === through ? sizes[axis] >> 1 : (sizes[axis] - 1) / 2));
  const corner = subtract(
    applyToPoint(affine, middle),
    scale(add(right, down), (THUMBNAIL_SIDE - 1) / 2),
  );
  return paint({
    volume,
    frame: 0,
    coding: { scale: 'ramp', window, threshold: { hide: 'nothing', range: [0, 0] } },
    grid: {
      sizes: [THUMBNAIL_SIDE, THUMBNAIL_SIDE, 1],
      affine: fromColumns([right, down, steps[through]], corner),
      coarsening: 1,
    },
  });
}
