import type { Mesh } from '../../../src/data/surface.ts';
import { boundsOf } from '../../../src/data/surface-geometry.ts';
import { type Affine, compose, fromRows } from '../../../src/numeric/affine.ts';
import { cross, normalise, scale, vec3 } from '../../../src/numeric/vector.ts';

/**
 * From the world to x (right) and y (up), as a column-major parallel projection has them, and to
 * depth in mm. Depth follows from x and y by the right-hand rule, so the view is never a mirror image.
 */
export function cameraFrom(projection: ArrayLike<number>): Affine {
  const [right, up] = [0, 1].map((row) => vec3((column) => projection[4 * column + row]));
  const away = scale(normalise(cross(right, up)), -1);
  return fromRows([...right, projection[12], ...up, projection[13], ...away, 0]);
}

/** How far from the world's origin a mesh may reach, in mm. */
export function reachOf(mesh: Mesh): number {
  return 1 + Math.hypot(...boundsOf(mesh).map(([low, high]) => Math.max(-low, high)));
}

export function toClipSpace(camera: Affine, reach: number): Affine {
  return compose(fromRows([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 / reach, 0]), camera);
}

/** To CSS pixels from the top left. */
export function toPixels(camera: Affine, width: number, height: number): Affine {
  return compose(
    fromRows([width / 2, 0, 0, width / 2, 0, -height / 2, 0, height / 2, 0, 0, 1, 0]),
    camera,
  );
}
