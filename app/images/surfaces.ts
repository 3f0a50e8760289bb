import { create } from 'zustand';
import type { Surface, VertexData } from '../../src/data/surface.ts';
import { itemWithId, useLibrary } from '../stores/library.ts';
import type { Layer } from './layers.ts';

/** One column of vertex data, as a layer whose volume has one dimension. It has its item's id. */
export interface VertexOverlay extends Layer {
  readonly column: number;
  data(): VertexData;
}

/** A surface in the view. It has its item's id. */
export interface SurfaceLayer {
  readonly id: number;
  readonly name: string;
  /** As `#rrggbb`. It is that of the outline, and of the vertices that an overlay leaves clear. */
  readonly colour: string;
  readonly opacity: number;
  readonly visible: boolean;
  readonly overlay?: VertexOverlay;
  surface(): Surface;
}

export const SURFACE_COLOURS = {
  Grey: '#d8d8d8',
  Yellow: '#f0e442',
  Blue: '#56b4e9',
  Green: '#009e73',
  Red: '#d55e00',
  Pink: '#cc79a7',
};

export const useSurfaces = create<{ surfaces: readonly SurfaceLayer[] }>(() => ({ surfaces: [] }));

export function restyleSurface(id: number, change: Partial<SurfaceLayer>): void {
  useSurfaces.setState(({ surfaces }) => ({
    surfaces: surfaces.map((surface) => (surface.id === id ? { ...surface, ...change } : surface)),
  }));
}

export function holds({ id, overlay }: SurfaceLayer, itemId: number | undefined): boolean {
  return id === itemId || (overlay !== undefined && overlay.id === itemId);
}

/** Takes out a surface, or vertex data from every surface that has it. */
export function hideFromSurfaces(id: number): void {
  const { surfaces } = useSurfaces.getState();
  if (!surfaces.some((surface) => holds(surface, id))) return;
  useSurfaces.setState({
    surfaces: surfaces
      .filter((surface) => surface.id !== id)
      .map((surface) => (holds(surface, id) ? { ...surface, overlay: undefined } : surface)),
  });
}

useLibrary.subscribe(() => {
  for (const layer of useSurfaces
    .getState()
    .surfaces.flatMap((surface) => [surface, surface.overlay]))
    if (layer && !itemWithId(layer.id)) hideFromSurfaces(layer.id);
});
