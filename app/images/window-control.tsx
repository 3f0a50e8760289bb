import { Button, RangeSlider, Text } from '@mantine/core';
import type { Range } from '../../src/numeric/scalars.ts';
import { diverges, type LayerStyle, usualWindow, windowFor } from './layer-style.ts';
import type { Layer } from './layers.ts';
import { RangeFields } from './range-fields.tsx';

export interface ControlProps {
  readonly layer: Layer;
  restyle(change: Partial<LayerStyle>): void;
}

const NOTCHES = 200;

export function WindowControl({ layer: { facts, colourMap, window }, restyle }: ControlProps) {
  const usual = usualWindow(colourMap, facts);
  const full = windowFor(colourMap, facts.min < facts.max ? [facts.min, facts.max] : usual);
  const notch = (full[1] - full[0]) / NOTCHES;
  const notches = window.map((end) =>
    Math.min(NOTCHES, Math.max(0, Math.round((end - full[0]) / notch))),
  );
  const change = (end: number, value: number) => {
    const [low, high] = diverges(colourMap)
      ? windowFor(colourMap, [value, value])
      : window.with(end, value);
    if (low >= high) return diverges(colourMap) ? 'Cannot be 0.' : 'The window must rise.';
    restyle({ window: [low, high] });
    return undefined;
  };
  const slide = (to: Range) => {
    const end = to[0] === notches[0] ? 1 : 0;
    const decimals = Math.min(100, Math.max(0, Math.ceil(-Math.log10(notch))));
    if (to[end] !== notches[end])
      change(end, Number((full[0] + to[end] * notch).toFixed(decimals)));
  };
  return (
    <>
      <Text>Window</Text>
      <RangeFields label="Window" range={window} change={change} />
      <Button
        size="compact-xs"
        variant="default"
        w={44}
        aria-label="Automatic window"
        onClick={() => restyle({ window: usual })}
      >
        Auto
      </Button>
      <RangeSlider
        size="sm"
        label={null}
        thumbFromLabel="Window start"
        thumbToLabel="Window end"
        min={0}
        max={NOTCHES}
        minRange={1}
        value={[notches[0], notches[1]]}
        onChange={slide}
      />
    </>
  );
}
