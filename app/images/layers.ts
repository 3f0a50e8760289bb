import { create } from 'zustand';
import { requireKind } from '../../src/data/data.ts';
import { SulcusError } from '../../src/data/errors.ts';
import type { Volume } from '../../src/data/volume.ts';
import type { VolumeFacts } from '../../src/imaging/display-facts.ts';
import { load } from '../engine/items.ts';
import { type Item, itemWithId, useLibrary } from '../stores/library.ts';
import { initialStyle, type LayerStyle } from './layer-style.ts';

/** A volume in the view. It has its item's id. */
export interface Layer extends LayerStyle {
  readonly id: number;
  readonly name: string;
  readonly facts: VolumeFacts;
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
function holder(volume: Volume): () => Volume {
  return () => volume;
}

let lastShowing = 0;

/** Puts items in the view: over the layers that are there, or in their place. */
export async function show(items: readonly Item[], place: 'alone' | 'over'): Promise<void> {
  const showing = place === 'alone' ? ++lastShowing : lastShowing;
  const results = await Promise.all(items.map(load));
  if (showing !== lastShowing) return;
  const layers = place === 'over' ? [...useLayers.getState().layers] : [];
  items.forEach(({ id, name }, i) => {
    const facts = itemWithId(id)?.facts?.volume;
    if (!facts || layers.some((layer) => layer.id === id)) return;
    if (layers.length >= MOST_LAYERS) {
      const message = `${name} is not shown: the view holds ${MOST_LAYERS} layers. Take one out first.`;
      throw new SulcusError('too-large', message);
    }
    const volume = holder(requireKind(results[i].data, 'volume', name));
    layers.push({ id, name, facts, volume, ...initialStyle(facts, layers) });
  });
  if (layers.length > 0) setLayers(layers);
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

/** The layer that the controls act on: that of the selected item, or else the top one. */
export function useActiveLayer(): Layer | undefined {
  const selectedId = useLibrary((library) => library.selectedId);
  return useLayers(({ layers }) => layers.find(({ id }) => id === selectedId) ?? layers.at(-1));
}

useLibrary.subscribe(() => {
  for (const { id } of useLayers.getState().layers) if (!itemWithId(id)) hide(id);
});
