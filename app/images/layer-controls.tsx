import { Button, Group, RangeSlider, Select, Slider, Text } from '@mantine/core';
import type { Threshold } from '../../src/imaging/display-codes.ts';
import { colourFrames } from '../../src/imaging/frames.ts';
import type { Range } from '../../src/numeric/scalars.ts';
import { COLOUR_MAPS, type ColourMapName, swatchOf } from '../views/colour-maps.ts';
import { diverges, type LayerStyle, usualWindow, windowFor } from './layer-style.ts';
import type { Layer } from './layers.ts';
import { RangeFields } from './range-fields.tsx';

interface Props {
  readonly layer: Layer;
  restyle(change: Partial<LayerStyle>): void;
}

function ColourControl({ layer: { facts, colourMap, window }, restyle }: Props) {
  const choices = Object.entries(COLOUR_MAPS)
    .filter(([, { scale }]) => scale !== 'rgb' || colourFrames(facts, 0))
    .map(([value, { title }]) => ({ value, label: title }));
  const choose = (name: ColourMapName) =>
    restyle({
      colourMap: name,
      window:
        diverges(colourMap) && !diverges(name) ? usualWindow(name, facts) : windowFor(name, window),
    });
  return (
    <Select
      aria-label="Colour map"
      data={choices}
      value={colourMap}
      allowDeselect={false}
      maxDropdownHeight={380}
      onChange={(name) => choose(name as ColourMapName)}
      renderOption={({ option }) => (
        <Group gap="sm" wrap="nowrap">
          <span
            className="swatch"
            style={{ background: swatchOf(COLOUR_MAPS[option.value as ColourMapName]) }}
          />
          {option.label}
        </Group>
      )}
    />
  );
}

const NOTCHES = 200;

function WindowControl({ layer: { facts, colourMap, window }, restyle }: Props) {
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

const HIDING = [
  { value: 'nothing', label: 'Nothing' },
  { value: 'between', label: 'Values between' },
  { value: 'outside', label: 'Values outside' },
];

function ThresholdControl({ layer: { threshold, window }, restyle }: Props) {
  const choose = (hide: Threshold['hide']) => {
    const [low, high] = threshold.range;
    restyle({
      threshold: { hide, range: hide === 'outside' && low === high ? window : [low, high] },
    });
  };
  // An end that passes the other takes it along, so that they can be typed in either order.
  const change = (end: number, value: number) => {
    const [low, high] = threshold.range.with(end, value);
    restyle({ threshold: { ...threshold, range: low <= high ? [low, high] : [value, value] } });
    return undefined;
  };
  return (
    <>
      <Text>Hide</Text>
      <Select
        aria-label="Threshold: hide"
        data={HIDING}
        value={threshold.hide}
        allowDeselect={false}
        onChange={(hide) => choose(hide as Threshold['hide'])}
      />
      {threshold.hide !== 'nothing' && (
        <div style={{ gridColumn: 2 }}>
          <RangeFields label="Threshold" range={threshold.range} isOpenEnded change={change} />
        </div>
      )}
    </>
  );
}

/** Rows for a `.layer-controls` grid. */
export function ColourControls(props: Props) {
  const { scale } = COLOUR_MAPS[props.layer.colourMap];
  return (
    <>
      <Text>Colours</Text>
      <ColourControl {...props} />
      {(scale === 'ramp' || scale === 'rgb') && <WindowControl {...props} />}
      <ThresholdControl {...props} />
    </>
  );
}

export function OpacityControl({
  opacity,
  restyle,
}: {
  opacity: number;
  restyle(change: { opacity: number }): void;
}) {
  return (
    <>
      <Text>Opacity</Text>
      <Slider
        size="sm"
        thumbLabel="Opacity"
        label={(percent) => `${percent}%`}
        step={5}
        value={Math.round(100 * opacity)}
        onChange={(percent) => restyle({ opacity: percent / 100 })}
      />
    </>
  );
}

export function LayerControls(props: Props) {
  return (
    <div className="layer-controls">
      <ColourControls {...props} />
      <OpacityControl opacity={props.layer.opacity} restyle={props.restyle} />
    </div>
  );
}
