import { useEffect } from 'react';
import { canAlign } from '../../src/data/align.ts';
import { spatialDimensions } from '../../src/data/geometry.ts';
import type { Grid } from '../../src/data/volume.ts';
import { usePresented } from '../engine/items.ts';
import { type Item, isResult, itemWithId, useLibrary } from '../stores/library.ts';
import { report } from '../stores/messages.ts';
import { show, useLayers } from './layers.ts';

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

/** Brings into the view each volume that is opened, made or picked. */
export function useShowPresented(): void {
  const presented = usePresented();
  useEffect(() => {
    const item = itemWithId(presented.id ?? 0);
    if (!item || (item.facts && !item.facts.volume)) return;
    if (useLayers.getState().layers.some(({ id }) => id === item.id)) return;
    (presented.reason === 'made' ? showResult(item) : show([item], 'alone')).catch(report);
  }, [presented]);
}
