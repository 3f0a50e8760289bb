import { useEffect } from 'react';
import { canAlign } from '../../src/data/align.ts';
import { spatialDimensions } from '../../src/data/geometry.ts';
import type { Grid } from '../../src/data/volume.ts';
import { load, type Presented, usePresented } from '../engine/items.ts';
import { type Item, isResult, itemWithId, useLibrary } from '../stores/library.ts';
import { report } from '../stores/messages.ts';
import { show, useLayers } from './layers.ts';
import { holds, useSurfaces } from './surfaces.ts';
import { showVertexData } from './vertex-overlay.ts';
import { useViewOptions } from './view-state.ts';

function sharesGrid(a: Grid | undefined, b: Grid | undefined): boolean {
  const space = (grid: Grid) => ({ dimensions: spatialDimensions(grid) });
  return a !== undefined && b !== undefined && canAlign(space(a), space(b));
}

/** A result goes over the base if it is on its grid, or else over an input that is, or else alone. */
function showResult(item: Item): Promise<void> {
  const grid = item.facts?.volume;
  if (sharesGrid(grid, useLayers.getState().layers[0]?.facts)) return show([item], 'over');
  const inputs = isResult(item) ? Object.values(item.node.inputs).flat() : [];
  const { items } = useLibrary.getState();
  const base = inputs
    .slice(0, 2)
    .map((input) => items.find(({ node }) => node === input))
    .find((input) => sharesGrid(grid, input?.facts?.volume));
  return show(base ? [base, item] : [item], 'alone');
}

/** Has `place` show a volume or a surface. Vertex data goes on a surface, and needs the 3D view. */
export async function bringIntoView(
  item: Item,
  place: (item: Item) => Promise<void>,
): Promise<void> {
  if (!item.facts) await load(item);
  const read = itemWithId(item.id);
  if (!read?.facts || read.facts.kind === 'transform') return;
  if (read.facts.kind !== 'vertex data') return place(read);
  await showVertexData(read);
  useViewOptions.setState({ layout: '3d' });
}

function isShown(id: number): boolean {
  return (
    useLayers.getState().layers.some((layer) => layer.id === id) ||
    useSurfaces.getState().surfaces.some((surface) => holds(surface, id))
  );
}

/** A surface that is opened or made joins what is in the view. */
async function showPresented(presented: Presented): Promise<void> {
  const { id = 0, reason, along = [] } = presented;
  const place = async (item: Item) => {
    if (reason === 'picked' && usePresented.getState() !== presented) return;
    if (reason !== 'picked' && item.facts?.kind === 'surface') return show([item], 'over');
    return reason === 'made' ? showResult(item) : show([item], 'alone');
  };
  for (const item of [id, ...along].flatMap((each) => itemWithId(each) ?? []))
    if (!isShown(item.id)) await bringIntoView(item, place);
}

/** Brings into the view each item that is opened, made or picked. */
export function useShowPresented(): void {
  const presented = usePresented();
  useEffect(() => void showPresented(presented).catch(report), [presented]);
}
