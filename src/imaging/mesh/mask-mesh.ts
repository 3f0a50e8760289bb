import { coordinateAt, frameOf, spatialDimensions } from '../../data/geometry.ts';
import { checkLimit } from '../../data/limits.ts';
import { readReal } from '../../data/real-values.ts';
import type { Surface } from '../../data/surface.ts';
import { reverseFaces } from '../../data/surface-geometry.ts';
import type { Dimension, Volume } from '../../data/volume.ts';
import { applyToPoints, determinant } from '../../numeric/affine.ts';
import { product, type Range } from '../../numeric/scalars.ts';
import type { Vec3 } from '../../numeric/vector.ts';
import { sizesOf } from '../stack.ts';
import { cubeCases, midpointOf } from './cube-cases.ts';

/** A byte for each voxel, with a layer of outside voxels all round, so that the mesh closes. */
interface Padded {
  readonly bytes: Uint8Array;
  readonly sizes: Vec3;
}

function padded(volume: Volume, [planes, rows, columns]: Vec3, [above, upTo]: Range): Padded {
  const sizes: Vec3 = [planes + 2, rows + 2, columns + 2];
  const bytes = new Uint8Array(product(sizes));
  const values = new Float64Array(rows * columns);
  for (let plane = 0; plane < planes; plane++) {
    readReal(volume, plane * values.length, values);
    for (let row = 0, from = 0; row < rows; row++) {
      const start = ((plane + 1) * sizes[1] + row + 1) * sizes[2] + 1;
      for (let to = start; to < start + columns; to++, from++)
        if (values[from] > above && values[from] <= upTo) bytes[to] = 1;
    }
  }
  return { bytes, sizes };
}

/** Turns each voxel's byte into the case of the cube whose lowest corner it is. */
function markCubes({ bytes, sizes: [, rows, columns] }: Padded): void {
  [rows * columns, columns, 1].forEach((stride, axis) => {
    const shift = 1 << axis;
    for (let at = 0; at < bytes.length - stride; at++) bytes[at] |= bytes[at + stride] << shift;
  });
}

function countParts(cubes: Uint8Array): { vertices: number; corners: number } {
  const uses = new Uint32Array(256);
  for (let at = 0; at < cubes.length; at++) if (cubes[at] !== 0) uses[cubes[at]]++;
  let [vertices, corners] = [0, 0];
  cubeCases().forEach((edges, inside) => {
    // Each vertex lies on an edge from the lowest corner of exactly one cube.
    vertices += uses[inside] * new Set(edges.filter((edge) => edge < 3)).size;
    corners += uses[inside] * edges.length;
  });
  return { vertices, corners };
}

/** The mesh in voxel indices. Vertices are shared through a table of two planes' edges. */
function march({ bytes: cubes, sizes: [planes, rows, columns] }: Padded, name: string) {
  const counts = countParts(cubes);
  checkLimit('bytes', 8 * counts.corners, `The mesh of ${name}`);
  const indices = new Float64Array(3 * counts.vertices);
  const triangles = new Uint32Array(counts.corners);
  const cases = cubeCases();
  const midpoints = Array.from({ length: 24 }, (_, edge) => midpointOf(edge));
  const area = rows * columns;
  const slots = midpoints.map(
    ([i, j, k], edge) =>
      3 * (Math.floor(i) * area + Math.floor(j) * columns + Math.floor(k)) + (edge % 3),
  );
  const known = new Int32Array(6 * area).fill(-1);
  let [vertices, corners] = [0, 0];
  for (let plane = 0; plane < planes - 1; plane++) {
    for (let at = 0; at < area; at++) {
      const inside = cubes[plane * area + at];
      if (inside === 0 || inside === 255) continue;
      for (const edge of cases[inside]) {
        const slot = 3 * at + slots[edge];
        if (known[slot] < 0) {
          indices[3 * vertices] = plane - 1 + midpoints[edge][0];
          indices[3 * vertices + 1] = Math.floor(at / columns) - 1 + midpoints[edge][1];
          indices[3 * vertices + 2] = (at % columns) - 1 + midpoints[edge][2];
          known[slot] = vertices++;
        }
        triangles[corners++] = known[slot];
      }
    }
    known.copyWithin(0, 3 * area).fill(-1, 3 * area);
  }
  return { indices, triangles };
}

function isMirrored(spatial: readonly Dimension[]): boolean {
  const steps = spatial.map((dimension) => coordinateAt(dimension, 1) - coordinateAt(dimension, 0));
  return determinant(frameOf(spatial)) * product(steps) < 0;
}

/**
 * The closed, outward-facing mesh around the voxels whose values are above the low end of `range`
 * and not above its high end. It passes midway between inside and outside voxels, and has the
 * topology of a mask whose voxels are joined by their faces. The volume has one frame.
 */
export function maskMesh(volume: Volume, range: Range, name: string): Surface {
  const spatial = spatialDimensions(volume);
  const grid = padded(volume, sizesOf(spatial), range);
  markCubes(grid);
  const { indices, triangles } = march(grid, name);
  const points = indices.map((index, at) => coordinateAt(spatial[at % 3], index));
  applyToPoints(frameOf(spatial), points);
  const surface: Surface = {
    kind: 'surface',
    points: new Float32Array(points),
    triangles,
    history: volume.history,
  };
  return isMirrored(spatial) ? reverseFaces(surface) : surface;
}
