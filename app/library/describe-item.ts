import { spatialDimensions } from '../../src/data/geometry.ts';
import { counted } from '../../src/data/notes.ts';
import type { Dimension, Grid } from '../../src/data/volume.ts';
import { frameCount } from '../../src/imaging/frames.ts';
import { formatNumber } from '../../src/numeric/scalars.ts';
import type { Facts } from '../../workers/facts.ts';
import type { Item } from '../stores/library.ts';
import type { TermRow } from '../views/searchable-rows.tsx';

function alongXyz(grid: Grid, figure: (dimension: Dimension) => number): string {
  const spatial = spatialDimensions(grid).sort((a, b) => a.name.localeCompare(b.name));
  return spatial.map((dimension) => formatNumber(figure(dimension), 3)).join(' × ');
}

function sizeOf(grid: Grid): string {
  const frames = frameCount(grid) > 1 ? `, ${counted(frameCount(grid), 'frame')}` : '';
  return alongXyz(grid, ({ size }) => size) + frames;
}

/** The line under an item's name. */
export function captionOf({ facts, error }: Item): string {
  if (error) return 'Cannot be read';
  if (!facts) return 'Not read yet';
  const grid = facts.reduction?.header ?? facts.volume;
  const vertices =
    facts.vertices &&
    counted(
      facts.vertices,
      facts.kind === 'surface' ? 'vertex' : 'value',
      facts.kind === 'surface' ? 'vertices' : 'values',
    );
  return [facts.format, grid ? sizeOf(grid) : (vertices ?? facts.kind)].filter(Boolean).join(' · ');
}

function gridRows(grid: Grid, type: string): TermRow[] {
  return [
    ['Size', sizeOf(grid)],
    ['Voxels', `${alongXyz(grid, ({ step }) => Math.abs(step))} mm, ${type}`],
  ];
}

/** A reduced copy's range, mean and sum are not the file's, and so are left out. */
export function keyNumbersOf({ volume, reduction, figures = [] }: Facts): readonly TermRow[] {
  if (reduction) return gridRows(reduction.header, reduction.header.type);
  if (!volume) return figures;
  const { type, isComplex, min, max, mean, sum, finite, missing, infinite } = volume;
  const figure = (value: number) => formatNumber(value, 6);
  const rows: (TermRow | false)[] = [
    ...gridRows(volume, type),
    isComplex && ['Complex', 'the real part is shown'],
    finite > 0 && ['Range', `${figure(min)} to ${figure(max)}`],
    finite > 0 && ['Mean', figure(mean)],
    finite > 0 && ['Sum', formatNumber(sum, 10)],
    missing > 0 && ['Missing', counted(missing, 'voxel')],
    infinite > 0 && ['Infinite', counted(infinite, 'voxel')],
  ];
  return rows.filter((row) => row !== false);
}
