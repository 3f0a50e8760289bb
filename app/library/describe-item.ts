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
  return [facts.format, facts.volume ? sizeOf(facts.volume) : facts.kind]
    .filter(Boolean)
    .join(' · ');
}

export function keyNumbersOf({ volume }: Facts): TermRow[] {
  if (!volume) return [];
  const { type, isComplex, min, max, mean, sum, finite, missing, infinite } = volume;
  const figure = (value: number) => formatNumber(value, 6);
  const rows: (TermRow | false)[] = [
    ['Size', sizeOf(volume)],
    ['Voxels', `${alongXyz(volume, ({ step }) => Math.abs(step))} mm, ${type}`],
    isComplex && ['Complex', 'the real part is shown'],
    finite > 0 && ['Range', `${figure(min)} to ${figure(max)}`],
    finite > 0 && ['Mean', figure(mean)],
    finite > 0 && ['Sum', formatNumber(sum, 10)],
    missing > 0 && ['Missing', counted(missing, 'voxel')],
    infinite > 0 && ['Infinite', counted(infinite, 'voxel')],
  ];
  return rows.filter((row) => row !== false);
}
