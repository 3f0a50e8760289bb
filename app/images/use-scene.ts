import { useRef } from 'react';
import type { DisplayGrid } from '../../src/imaging/display-grid.ts';
import { viewPool } from '../engine/engine.ts';
import { type Answer, useAnswer } from '../views/use-answer.ts';
import type { Scene } from '../views/viewer/scene.ts';
import { codingOf } from './layer-style.ts';
import type { Layer } from './layers.ts';

/** Has workers paint the layers. Only those whose codes would change are painted again. */
export function useScene(layers: readonly Layer[], grid?: DisplayGrid): Answer<Scene | undefined> {
  const painted = useRef(new Map<string, Uint8Array>());
  const wanted = layers
    .filter(({ visible }, i) => visible || i === 0)
    .map((layer) => ({
      layer,
      key: JSON.stringify([layer.id, layer.frame, codingOf(layer), grid]),
      colourMap: layer.colourMap,
      opacity: layer.visible ? layer.opacity : 0,
    }));
  const question = JSON.stringify([
    grid,
    wanted.map(({ key, colourMap, opacity }) => [key, colourMap, opacity]),
  ]);
  return useAnswer(question, async () => {
    if (!grid) return undefined;
    const all = await Promise.all(
      wanted.map(({ layer, key }) => {
        const request = {
          volume: layer.volume(),
          frame: layer.frame,
          coding: codingOf(layer),
          grid,
        };
        return painted.current.get(key) ?? viewPool.run('paint', request);
      }),
    );
    painted.current = new Map(wanted.map(({ key }, i) => [key, all[i]]));
    return {
      grid,
      layers: wanted.map(({ colourMap, opacity }, i) => ({ codes: all[i], colourMap, opacity })),
    };
  });
}
