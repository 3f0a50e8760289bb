import { create } from 'zustand';
import { type DisplayGrid, displayGridOf } from '../../src/imaging/display-grid.ts';
import { applyToPoint, invert, linearColumns } from '../../src/numeric/affine.ts';
import { clamp } from '../../src/numeric/scalars.ts';
import { norm, type Vec3, vec3 } from '../../src/numeric/vector.ts';
import { PLANES, type ViewOptions } from '../views/viewer/scene.ts';
import { useLayers } from './layers.ts';

export const useViewOptions = create<ViewOptions>(() => ({
  layout: 'planes',
  plane: 'axial',
  seriesLength: 12,
  crosshair: true,
  smooth: false,
  radiological: false,
}));

/** The grid is that of the base. The cursor, in world mm, is exactly what the readout prints. */
export const usePlace = create<{ grid?: DisplayGrid; cursor: Vec3; isChosen: boolean }>(() => ({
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

useLayers.subscribe(({ layers: [base] }) => {
  const grid = base && displayGridOf(base.facts);
  if (grid && JSON.stringify(grid) !== JSON.stringify(usePlace.getState().grid)) adopt(grid);
});
