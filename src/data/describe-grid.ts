import { formatNumber } from '../numeric/scalars.ts';
import { cosinesOf, isSpatial } from './geometry.ts';
import type { Dimension, Grid } from './volume.ts';

function describeDimension(dimension: Dimension): string {
  const { name, size, step, start, offsets } = dimension;
  const cosines = cosinesOf(dimension);
  const isOblique = isSpatial(dimension) && !cosines.includes(1);
  return [
    `${name}: size ${size}`,
    `${offsets ? 'uneven, mean step' : 'step'} ${formatNumber(step)}`,
    `start ${formatNumber(start)}`,
    ...(isOblique ? [`cosines ${cosines.map((cosine) => formatNumber(cosine, 6)).join(' ')}`] : []),
  ].join(', ');
}

/** A line per dimension, slowest first, each after `indent`. */
export function describeGrid({ dimensions, collapsed = [] }: Grid, indent = ''): string {
  const lines = [
    ...dimensions.map(describeDimension),
    ...collapsed.map((dropped) => `${describeDimension(dropped)} (dropped)`),
  ];
  return lines.map((line) => indent + line).join('\n');
}
