import { create } from 'zustand';
import { SulcusError } from '../../src/data/errors.ts';
import type { Volume } from '../../src/data/volume.ts';
import type { VolumeFacts } from '../../src/imaging/display-facts.ts';
import type { Reduction } from '../../workers/large-files.ts';
import { load } from '../engine/items.ts';
import { type Item, itemWithId, useLibrary } from '../stores/library.ts';
import { initialStyle, type LayerStyle } from './layer-style.ts';
import { holds, SURFACE_COLOURS, type SurfaceLayer, useSurfaces } from './surfaces.ts';

/** A volume in the view. It has its item's id. */
export interface Layer extends LayerStyle {
  readonly id: number;
  readonly name: string;
  readonly facts: VolumeFacts;
  /** Present if the volume is a reduced copy of a file that is too large. */
  readonly reduction?: Reduction;
  /** Holds the voxels for as long as the layer lasts, where React never looks. */
  volume(): Volume;
}

/** Lowest first. The lowest is the base, on whose grid all are drawn. */
export const useLayers = create<{ layers: readonly Layer[] }>(() => ({ layers: [] }));

const MOST_LAYERS = 8;

function setLayers(layers: readonly Layer[]): void {
  useLayers.setState({ layers });
}

/** A function of its own, so that it holds on to nothing else. */
export function holder<T>(held: T): () => T {
  return () => held;
}

/** Grey would be lost on a scan. */
function freeColour(others: readonly SurfaceLayer[], isOverVolume: boolean): string {
  const colours = Object.values(SURFACE_COLOURS).slice(isOverVolume ? 1 : 0);
  return colours.find((colour) => !others.some((other) => other.colour === colour)) ?? colours[0];
}

let lastShowing = 0;

/** Puts items in the view: over the layers that are there, or in their place. */
export async function show(items: readonly Item[], place: 'alone' | 'over'): Promise<void> {
  const showing = place === 'alone' ? ++lastShowing : lastShowing;
  const results = await Promise.all(items.map(load));
  if (showing !== lastShowing) return;
  const layers = place === 'over' ? [...useLayers.getState().layers] : [];
  const surfaces = place === 'over' ? [...useSurfaces.getState().surfaces] : [];
  items.forEach(({ id, name }, i) => {
    const { data } = results[i];
    const facts = itemWithId(id)?.facts;
    if (!facts || [...layers, ...surfaces].some((layer) => layer.id === id)) return;
    if (layers.length + surfaces.length >= MOST_LAYERS) {
      const message = `${name} is not shown: the view holds ${MOST_LAYERS} layers. Take one out first.`;
      throw new SulcusError('too-large', message);
    }
    if (data.kind === 'volume' && facts.volume) {
      const style = initialStyle(facts.volume, layers);
      layers.push({
        id,
        name,
        facts: facts.volume,
        reduction: facts.reduction,
        volume: holder(data),
        ...style,
      });
    } else if (data.kind === 'surface') {
      const colour = freeColour(surfaces, layers.length > 0);
      surfaces.push({ id, name, colour, opacity: 1, visible: true, surface: holder(data) });
    }
  });
  if (layers.length + surfaces.length === 0) return;
  useSurfaces.setState({ surfaces });
  setLayers(layers);
}

export function restyle(id: number, change: Partial<LayerStyle>): void {
  setLayers(
    useLayers.getState().layers.map((layer) => (layer.id === id ? { ...layer, ...change } : layer)),
  );
}

export function hide(id: number): void {
  setLayers(useLayers.getState().layers.filter((layer) => layer.id !== id));
}

/** `by` is 1 for up and -1 for down. */
export function moveLayer(id: number, by: number): void {
  const { layers } = useLayers.getState();
  const from = layers.findIndex((layer) => layer.id === id);
  const other = layers[from + by];
  if (other) setLayers(layers.with(from, other).with(from + by, layers[from]));
}

export function isSurface(layer: Layer | SurfaceLayer): layer is SurfaceLayer {
  return 'surface' in layer;
}

/** The layer that the controls act on: that of the selected item, or else the top one. */
export function useActive(): Layer | SurfaceLayer | undefined {
  const selectedId = useLibrary((library) => library.selectedId);
  const all = [...useLayers().layers, ...useSurfaces().surfaces];
  return (
    all.findLast((layer) =>
      isSurface(layer) ? holds(layer, selectedId) : layer.id === selectedId,
    ) ?? all.at(-1)
  );
}

useLibrary.subscribe(() => {
  for (const { id } of useLayers.getState().layers) if (!itemWithId(id)) hide(id);
});
