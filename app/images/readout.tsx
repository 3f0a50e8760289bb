import { Text } from '@mantine/core';
import { useRef } from 'react';
import { nearestVoxel } from '../../src/data/geometry.ts';
import { vec3 } from '../../src/numeric/vector.ts';
import { useKeys } from '../stores/keys.ts';
import { CommitInput } from '../views/commit-input.tsx';
import { readNumbers } from '../views/typed-numbers.ts';
import { useLayers } from './layers.ts';
import { VertexRow, VoxelRow } from './reading-rows.tsx';
import { useSurfaces } from './surfaces.ts';
import { goToWorld, usePlace } from './view-state.ts';

export function Readout() {
  const { layers } = useLayers();
  const { surfaces } = useSurfaces();
  const cursor = usePlace((place) => place.cursor);
  const field = useRef<HTMLInputElement>(null);
  useKeys('View', [
    { keys: ['g'], does: 'Go to a coordinate', run: () => field.current?.select() },
  ]);
  const goTo = (text: string) => {
    const numbers = readNumbers(text);
    if (numbers?.length !== 3) return 'Give three numbers: x, y, z.';
    const point = vec3((axis) => numbers[axis]);
    const isInside = layers.some(({ facts, reduction }) =>
      nearestVoxel(reduction?.header ?? facts, point),
    );
    if (!isInside && surfaces.length === 0) return 'That is outside every layer.';
    goToWorld(point);
    return undefined;
  };
  if (layers.length + surfaces.length === 0) return null;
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
          {surfaces.toReversed().map((layer) => (
            <VertexRow key={layer.id} layer={layer} />
          ))}
          {layers.toReversed().map((layer) => (
            <VoxelRow key={layer.id} layer={layer} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
