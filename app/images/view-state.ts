import { create } from 'zustand';
import { SPATIAL_NAMES } from '../../src/data/geometry.ts';
import { boundsOf } from '../../src/data/surface-geometry.ts';
import type { Grid } from '../../src/data/volume.ts';
import { type DisplayGrid, displayGridOf } from '../../src/imaging/display-grid.ts';
import { applyToPoint, invert, linearColumns } from '../../src/numeric/affine.ts';
import { clamp } from '../../src/numeric/scalars.ts';
import { norm, type Vec3, vec3 } from '../../src/numeric/vector.ts';
import { longestTextureSide } from '../views/viewer/graphics.ts';
import { PLANES, type ViewOptions } from '../views/viewer/scene.ts';
import { useLayers } from './layers.ts';
import { type SurfaceLayer, useSurfaces } from './surfaces.ts';

export const useViewOptions = create<ViewOptions>(() => ({
  layout: 'planes',
  plane: 'axial',
  seriesLength: 12,
  crosshair: true,
  smooth: false,
  radiological: false,
}));

interface Place {
  /** That of the base, or else one around the surfaces. */
  readonly grid?: DisplayGrid;
  /** In world mm, and exactly what the readout prints. */
  readonly cursor: Vec3;
  readonly isChosen: boolean;
  /** The last vertex that was clicked, and the cursor that it gave. Two vertices may coincide. */
  readonly picked?: { readonly id: number; readonly vertex: number; readonly cursor: Vec3 };
}

export const usePlace = create<Place>(() => ({
  cursor: [0, 0, 0],
  isChosen: false,
}));

export function goToWorld(cursor: Vec3): void {
  usePlace.setState({ cursor, isChosen: true });
}

/** Moves to the centre of a voxel of the base, to a hundredth of its size or better. */
export function goToIndex(index: Vec3): void {
  const { grid } = usePlace.getState();
  if (!grid) return;
  const finest = Math.min(...linearColumns(grid.affine).map(norm));
  const decimals = clamp(Math.ceil(2 - Math.log10(finest) - 1e-3), 2, 12);
  const world = applyToPoint(
    grid.affine,
    vec3((axis) => clamp(index[axis], 0, grid.sizes[axis] - 1)),
  );
  goToWorld(vec3((axis) => Number(world[axis].toFixed(decimals)) + 0));
}

function indexOf({ affine }: DisplayGrid, world: Vec3): Vec3 {
  const position = applyToPoint(invert(affine), world);
  return vec3((axis) => Math.floor(position[axis] + 0.5));
}

/** Steps by voxels of the base, along an axis that runs right (0), forwards (1) or up (2). */
export function stepCursor(along: number, by: number): void {
  const { grid, cursor } = usePlace.getState();
  if (grid) goToIndex(vec3((axis) => indexOf(grid, cursor)[axis] + (axis === along ? by : 0)));
}

function flatAxisOf(grid: DisplayGrid | undefined): number {
  return grid?.sizes.lastIndexOf(1) ?? -1;
}

/** A cursor that the user placed stays, if it can. A flat image is shown in its own plane. */
function adopt(grid: DisplayGrid): void {
  const { grid: old, cursor, isChosen } = usePlace.getState();
  usePlace.setState({ grid });
  const isInside = indexOf(grid, cursor).every(
    (index, axis) => index >= 0 && index < grid.sizes[axis],
  );
  if (!isChosen || !isInside) {
    goToIndex(vec3((axis) => Math.floor(grid.sizes[axis] / 2)));
    usePlace.setState({ isChosen: false });
  }
  if (flatAxisOf(grid) >= 0)
    useViewOptions.setState({ layout: 'slice', plane: PLANES[flatAxisOf(grid)] });
  else if (flatAxisOf(old) >= 0) useViewOptions.setState({ layout: 'planes' });
}

const FRAME_STEPS = 64;

/** Without a volume, slices need a grid all the same. Its step is a round number of mm. */
function gridAround(surfaces: readonly SurfaceLayer[]): Grid {
  const all = surfaces.map(({ surface }) => boundsOf(surface()));
  const bounds = [0, 1, 2].map((axis) => [
    Math.min(...all.map((own) => own[axis][0])),
    Math.max(...all.map((own) => own[axis][1])),
  ]);
  const longest = Math.max(...bounds.map(([low, high]) => high - low)) || 1;
  const step = 2 ** Math.round(Math.log2(longest / FRAME_STEPS));
  const dimensions = bounds.map(([low, high], axis) => {
    const [first, last] = [Math.floor(low / step) - 2, Math.ceil(high / step) + 2];
    return { name: SPATIAL_NAMES[axis], size: last - first + 1, start: first * step, step };
  });
  return { dimensions };
}

/** Surfaces alone open in 3D, and a volume that follows them in its planes. */
let wasSurfacesAlone = false;

function followLayers(): void {
  const [base] = useLayers.getState().layers;
  const { surfaces } = useSurfaces.getState();
  if (!base && surfaces.length === 0) return;
  const grid = displayGridOf(
    base?.facts ?? gridAround(surfaces),
    longestTextureSide() || undefined,
  );
  if (base && wasSurfacesAlone) useViewOptions.setState({ layout: 'planes' });
  if (JSON.stringify(grid) !== JSON.stringify(usePlace.getState().grid)) adopt(grid);
  if (!base && !wasSurfacesAlone) useViewOptions.setState({ layout: '3d' });
  wasSurfacesAlone = !base;
}

useLayers.subscribe(followLayers);
useSurfaces.subscribe(followLayers);
