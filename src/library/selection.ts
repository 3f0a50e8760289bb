import { badParameter } from '../data/errors.ts';
import { isSpatial } from '../data/geometry.ts';
import { checkSlab, type Hyperslab } from '../data/hyperslab.ts';
import { dimensionNames, type Grid, requireDimensions } from '../data/volume.ts';
import { requireKnownKeys } from './checks.ts';

type Direction = 'positive' | 'negative';

/** A part of a volume, and how it should appear, whatever the file's own order and directions. */
export interface Selection {
  /** The sign that steps should have: for every spatial dimension, or by name. */
  readonly direction?: Direction | Readonly<Record<string, Direction>>;
  /** Start and count by dimension name, after any flip. Dimensions left out are taken whole. */
  readonly ranges?: Readonly<Record<string, readonly [start: number, count: number]>>;
  /** The fastest dimensions, slowest first. The others keep their order, ahead of these. */
  readonly order?: readonly string[];
}

/** The selection in the file's own indices, and the order of dimensions to show it in. */
export function resolveSelection(
  grid: Grid,
  selection: Selection,
): { slab: Hyperslab; names: string[] } {
  requireKnownKeys(selection, ['direction', 'ranges', 'order']);
  const { direction = {}, ranges = {}, order = [] } = selection;
  const stray = (typeof direction === 'object' ? Object.values(direction) : [direction]).find(
    (sign) => !['positive', 'negative'].includes(sign),
  );
  if (stray)
    throw badParameter('direction', `A direction is "positive" or "negative", not "${stray}".`);
  requireDimensions(grid, Object.keys(ranges), 'ranges');
  requireDimensions(grid, order, 'order');
  if (typeof direction === 'object') requireDimensions(grid, Object.keys(direction), 'direction');
  if (new Set(order).size < order.length)
    throw badParameter('order', 'A dimension is named twice.');
  const spans = grid.dimensions.map(({ name, size }) => ranges[name] ?? [0, size]);
  checkSlab(grid, { start: spans.map(([start]) => start), count: spans.map(([, count]) => count) });
  const own = grid.dimensions.map((dimension, axis) => {
    const wanted =
      typeof direction === 'object' ? direction[dimension.name] : isSpatial(dimension) && direction;
    const [start, count] = spans[axis];
    return wanted === (dimension.step > 0 ? 'negative' : 'positive')
      ? [dimension.size - 1 - start, -count]
      : [start, count];
  });
  return {
    slab: { start: own.map(([start]) => start), count: own.map(([, count]) => count) },
    names: [...dimensionNames(grid).filter((name) => !order.includes(name)), ...order],
  };
}
