import type { Mesh } from '../../../src/data/surface.ts';
import type { DisplayGrid } from '../../../src/imaging/display-grid.ts';
import type { Affine } from '../../../src/numeric/affine.ts';
import type { Vec3 } from '../../../src/numeric/vector.ts';
import type { ColourMapName } from '../colour-maps.ts';

// What a viewer is told and what it tells back, in no library's terms.

export interface PaintedLayer {
  /** From `paint`, on the scene's grid. */
  readonly codes: Uint8Array;
  readonly colourMap: ColourMapName;
  readonly opacity: number;
}

/** Its arrays are behind functions, where React never looks. */
export interface PaintedSurface {
  mesh(): Mesh;
  /** Red, green and blue for each vertex. */
  colours(): Uint8Array;
  /** Of its outline, for CSS. */
  readonly colour: string;
  readonly opacity: number;
}

export interface Scene {
  readonly grid: DisplayGrid;
  /** Lowest first. With none, the grid is only a frame for surfaces. */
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
  /** Its index along the axis that it cuts across. */
  readonly level: number;
  /** From the other two indices to the screen, as the six numbers of an SVG matrix. */
  readonly placement: readonly number[];
}

/** How the picture lies on the screen. */
export interface Projection {
  readonly tiles: readonly Tile[];
  /** Of a 3D view with surfaces: from the world to CSS pixels, and to depth in mm. */
  readonly camera?: Affine;
}

export interface ViewerEvents {
  /** The user moved the crosshair to these indices of the scene's grid. */
  onPick(index: Vec3): void;
  onDrawn(projection: Projection): void;
}

export interface Viewer {
  /** `cursor` is in world mm. */
  draw(scene: Scene, surfaces: readonly PaintedSurface[], options: ViewOptions, cursor: Vec3): void;
  /** About the crosshair. */
  zoom(factor: number): void;
  /** Turns the 3D view, by degrees. */
  turn(azimuth: number, elevation: number): void;
  resetCamera(): void;
  /** The picture, with `scale` pixels to each CSS pixel. */
  snapshot(scale: number): HTMLCanvasElement;
  dispose(): void;
}
