import { Slider, Text } from '@mantine/core';
import { describeFrame, frameCount } from '../../src/imaging/frames.ts';
import { clamp } from '../../src/numeric/scalars.ts';
import { useKeys } from '../stores/keys.ts';
import { type Layer, restyle, useActive, useLayers } from './layers.ts';

function hasFrames({ facts, colourMap }: Layer): boolean {
  return frameCount(facts) > (colourMap === 'rgb' ? 3 : 1);
}

/** Steps the active layer if it has frames, or else the top one that has; and all with as many. */
export function FrameSlider() {
  const { layers } = useLayers();
  const activeId = useActive()?.id;
  const active = layers.find(({ id }) => id === activeId);
  const layer = [...layers, active].findLast((other) => other && hasFrames(other));
  const count = layer ? frameCount(layer.facts) : 0;
  const goTo = (frame: number) => {
    for (const { id, facts } of layers)
      if (frameCount(facts) === count) restyle(id, { frame: clamp(frame, 0, count - 1) });
  };
  const step = (which: number) => goTo((layer?.frame ?? 0) + (which === 0 ? -1 : 1));
  useKeys('View', [{ keys: ['[', ']'], does: 'The previous and next frame', run: step }]);
  if (!layer) return null;
  return (
    <div className="bar" style={{ borderBottom: '1px solid var(--line)' }}>
      <Text miw={68}>Frame {layer.frame}</Text>
      <Slider
        className="grow"
        size="sm"
        thumbLabel="Frame"
        label={null}
        min={0}
        max={count - 1}
        value={layer.frame}
        onChange={goTo}
      />
      <Text w={170} truncate c="dimmed">
        {' '}
        {describeFrame(layer.facts, layer.frame)}
      </Text>
    </div>
  );
}
