import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import type { Vec3 } from '../../../src/numeric/vector.ts';
import type { ColourMapName } from '../colour-maps.ts';

// What a viewer is told and what it tells back, in no library's terms.

export interface PaintedLayer {
  /** From `paint`, on the scene's grid. */
  readonly codes: Uint8Array;
  readonly colourMap: ColourMapName;
  readonly opacity: number;
}

export interface Scene {
  readonly grid: DisplayGrid;
  /** Lowest first. */
  readonly layers: readonly PaintedLayer[];
}

/** In the order of the axes that they cut across. */
export const PLANES = ['sagittal', 'coronal', 'axial'] as const;
export type Plane = (typeof PLANES)[number];

export interface ViewOptions {
  readonly layout: 'planes' | 'slice' | 'series' | '3d';
  /** For the single slice and the series. */
  readonly plane: Plane;
  readonly seriesLength: number;
  readonly crosshair: boolean;
  readonly smooth: boolean;
  /** The subject's left on the screen's right. */
  readonly radiological: boolean;
}

/** A slice on the screen, in CSS pixels. */
export interface Tile {
  readonly plane: Plane;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** The x and y of the cursor, which may lie beyond the tile when it is zoomed. */
  readonly cursor: readonly number[];
  /** Which slice of the grid it is, in a series. */
  readonly slice?: number;
}

export interface ViewerEvents {
  /** The user moved the crosshair to these indices of the scene's grid. */
  onPick(index: Vec3): void;
  onTiles(tiles: Tile[]): void;
}

export interface Viewer {
  /** `cursor` is in world mm. */
  draw(scene: Scene, options: ViewOptions, cursor: Vec3): void;
  /** About the crosshair. */
  zoom(factor: number): void;
  /** Turns the 3D view, by degrees. */
  turn(azimuth: number, elevation: number): void;
  resetCamera(): void;
  /** The picture, with `scale` pixels to each CSS pixel. */
  snapshot(scale: number): HTMLCanvasElement;
  dispose(): void;
}
