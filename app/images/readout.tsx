import { Text } from '@mantine/core';
import { useRef } from 'react';
import { isSpatial, nearestVoxel } from '../../src/data/geometry.ts';
import { valuesAtVoxel } from '../../src/data/real-values.ts';
import { colourFrames } from '../../src/imaging/frames.ts';
import { formatNumber, roundHalfAway } from '../../src/numeric/scalars.ts';
import { type Vec3, vec3 } from '../../src/numeric/vector.ts';
import { useKeys } from '../stores/keys.ts';
import { CommitInput } from '../views/commit-input.tsx';
import { readNumbers } from '../views/typed-numbers.ts';
import { type Layer, useLayers } from './layers.ts';
import { goToWorld, usePlace } from './view-state.ts';

/** From the volume itself, not its picture, and with the digits that `sulcus value` prints. */
function readingOf(layer: Layer, cursor: Vec3): { voxel: string; value: string } {
  const volume = layer.volume();
  const voxel = nearestVoxel(volume, cursor);
  if (!voxel) return { voxel: 'outside', value: '' };
  const all = valuesAtVoxel(volume, voxel);
  const frames = (layer.colourMap === 'rgb' && colourFrames(volume, layer.frame)) || [layer.frame];
  const label = volume.labels?.find(({ value }) => value === roundHalfAway(all[layer.frame]));
  const values = frames.map((frame) => formatNumber(all[frame], 10)).join(', ');
  const indices = volume.dimensions
    .filter(isSpatial)
    .map(({ name }, i) => `${name[0]} ${voxel[i]}`);
  return {
    voxel: `voxel ${indices.sort().join(', ')}`,
    value: label ? `${values} ${label.name}` : values,
  };
}

export function Readout() {
  const { layers } = useLayers();
  const cursor = usePlace((place) => place.cursor);
  const field = useRef<HTMLInputElement>(null);
  useKeys('View', [
    { keys: ['g'], does: 'Go to a coordinate', run: () => field.current?.select() },
  ]);
  const goTo = (text: string) => {
    const numbers = readNumbers(text);
    if (numbers?.length !== 3) return 'Give three numbers: x, y, z.';
    const point = vec3((axis) => numbers[axis]);
    if (!layers.some(({ facts }) => nearestVoxel(facts, point)))
      return 'That is outside every layer.';
    goToWorld(point);
    return undefined;
  };
  if (layers.length === 0) return null;
  return (
    <div className="bar readout">
      <CommitInput
        ref={field}
        w={236}
        aria-label="World coordinates x, y, z in mm"
        leftSection={<Text c="dimmed">x y z</Text>}
        leftSectionWidth={42}
        rightSection={<Text c="dimmed">mm</Text>}
        rightSectionWidth={32}
        value={cursor.join(', ')}
        commit={goTo}
      />
      <table aria-label="Values at the crosshair">
        <tbody>
          {layers.toReversed().map((layer) => {
            const { voxel, value } = readingOf(layer, cursor);
            return (
              <tr key={layer.id}>
                <th scope="row" title={layer.name}>
                  {layer.name}
                </th>
                <Text component="td" c="dimmed" w={160}>
                  {voxel}
                </Text>
                <td title={value}>
                  <b>{value}</b>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
