import type { Mesh } from '../../../src/data/surface.ts';
import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import { sectionOf } from '../../../src/imaging/mesh/section.ts';
import { applyToPoints, invert } from '../../../src/numeric/affine.ts';
import { type PaintedSurface, PLANES, type Tile } from './scene.ts';

/** Where a surface crosses a slice. */
export interface Outline {
  readonly tile: Tile;
  readonly colour: string;
  /** An SVG path, in the indices that the tile's `placement` takes to the screen. */
  readonly path: string;
}

/** Enough for the longest series, so that only a slice that has moved is cut again. */
const MOST_KEPT = 64;
const cuts = new WeakMap<
  Mesh,
  { grid: DisplayGrid; indices: Float64Array; paths: Map<string, string> }
>();

function cutsOf(mesh: Mesh, grid: DisplayGrid) {
  const known = cuts.get(mesh);
  if (known?.grid === grid) return known;
  const fresh = { grid, indices: new Float64Array(mesh.points), paths: new Map<string, string>() };
  applyToPoints(invert(grid.affine), fresh.indices);
  cuts.set(mesh, fresh);
  return fresh;
}

function pathOn(mesh: Mesh, grid: DisplayGrid, { plane, level }: Tile): string {
  const { indices, paths } = cutsOf(mesh, grid);
  const key = `${plane} ${level}`;
  const path =
    paths.get(key) ??
    sectionOf(indices, mesh.triangles, PLANES.indexOf(plane), level)
      .map((index, i) => (i % 4 === 0 ? 'M' : ' ') + index.toFixed(3))
      .join('');
  if (paths.size > MOST_KEPT) paths.clear();
  paths.set(key, path);
  return path;
}

export function outlinesOf(
  surfaces: readonly PaintedSurface[],
  grid: DisplayGrid,
  tiles: readonly Tile[],
): Outline[] {
  return tiles.flatMap((tile) =>
    surfaces.map(({ mesh, colour }) => ({ tile, colour, path: pathOn(mesh(), grid, tile) })),
  );
}
