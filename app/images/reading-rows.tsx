import { Text } from '@mantine/core';
import { useMemo } from 'react';
import { isSpatial, nearestVoxel } from '../../src/data/geometry.ts';
import { valuesAtVoxel } from '../../src/data/real-values.ts';
import type { Grid, Label } from '../../src/data/volume.ts';
import { colourFrames } from '../../src/imaging/frames.ts';
import { nearestVertex, positionOf } from '../../src/imaging/mesh/picking.ts';
import { formatNumber, roundHalfAway } from '../../src/numeric/scalars.ts';
import { distance, type Vec3 } from '../../src/numeric/vector.ts';
import { viewPool } from '../engine/engine.ts';
import { itemWithId } from '../stores/library.ts';
import { useAnswer } from '../views/use-answer.ts';
import type { Layer } from './layers.ts';
import type { SurfaceLayer } from './surfaces.ts';
import { usePlace } from './view-state.ts';

function Row({
  name,
  place,
  value,
  isBusy,
}: {
  name: string;
  place: string;
  value: string;
  isBusy?: boolean;
}) {
  return (
    <tr aria-busy={isBusy}>
      <th scope="row" title={name}>
        {name}
      </th>
      <Text component="td" c="dimmed" w={184} title={place}>
        {place}
      </Text>
      <td title={value}>
        <b>{value}</b>
      </td>
    </tr>
  );
}

function withLabel(text: string, value: number, labels?: readonly Label[]): string {
  const label = labels?.find((other) => other.value === roundHalfAway(value));
  return label ? `${text} ${label.name}` : text;
}

function describeVoxel({ dimensions }: Grid, voxel: Vec3 | undefined): string {
  const indices = dimensions.filter(isSpatial).map(({ name }, i) => `${name[0]} ${voxel?.[i]}`);
  return voxel ? `voxel ${indices.sort().join(', ')}` : 'outside';
}

/** With the digits that `sulcus value` prints. `all` has a value for each frame. */
function describeValues({ volume, colourMap, frame }: Layer, all: readonly number[]): string {
  const frames = (colourMap === 'rgb' && colourFrames(volume(), frame)) || [frame];
  return withLabel(
    frames.map((shown) => formatNumber(all[shown], 10)).join(', '),
    all[frame],
    volume().labels,
  );
}

/** The voxel of the file itself, and never that of the reduced copy. */
function StoredVoxelRow({ layer, grid }: { layer: Layer; grid: Grid }) {
  const voxel = nearestVoxel(grid, usePlace().cursor);
  const { value, error, isStale } = useAnswer(`${voxel}`, async () => {
    const node = itemWithId(layer.id)?.node;
    if (!voxel || !node || !('source' in node)) return undefined;
    return viewPool.run('readValuesAt', { name: node.name, source: node.source, voxel });
  });
  const text = isStale ? '…' : (error ?? (value ? describeValues(layer, value) : ''));
  return <Row name={layer.name} place={describeVoxel(grid, voxel)} value={text} isBusy={isStale} />;
}

/** From the volume itself, not its picture. */
export function VoxelRow({ layer }: { layer: Layer }) {
  const { cursor } = usePlace();
  if (layer.reduction) return <StoredVoxelRow layer={layer} grid={layer.reduction.header} />;
  const volume = layer.volume();
  const voxel = nearestVoxel(volume, cursor);
  const value = voxel ? describeValues(layer, valuesAtVoxel(volume, voxel)) : '';
  return <Row name={layer.name} place={describeVoxel(volume, voxel)} value={value} />;
}

/** In mm: the cursor is rounded, so a vertex this near is at it. */
const AT_CURSOR = 0.005;

/** The vertex that was picked, or else the nearest, with how far off it is. */
export function VertexRow({ layer: { id, name, surface, overlay } }: { layer: SurfaceLayer }) {
  const { cursor, picked } = usePlace();
  const nearest = useMemo(() => nearestVertex(surface(), cursor), [surface, cursor]);
  const vertex = picked?.id === id && picked.cursor === cursor ? picked.vertex : nearest;
  const gap = distance(positionOf(surface(), vertex), cursor);
  const place = `vertex ${vertex}${gap > AT_CURSOR ? `, ${formatNumber(gap, gap < 10 ? 2 : 3)} mm off` : ''}`;
  const value = overlay?.volume().voxels[vertex];
  const text =
    value === undefined ? '' : withLabel(formatNumber(value), value, overlay?.data().labels);
  return <Row name={name} place={place} value={text} />;
}
