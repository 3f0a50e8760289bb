import { Group, Select, Slider, Text } from '@mantine/core';
import type { Threshold } from '../../src/imaging/display-codes.ts';
import { colourFrames } from '../../src/imaging/frames.ts';
import { COLOUR_MAPS, type ColourMapName, swatchOf } from '../views/colour-maps.ts';
import { diverges, usualWindow, windowFor } from './layer-style.ts';
import { RangeFields } from './range-fields.tsx';
import { type ControlProps, WindowControl } from './window-control.tsx';

function ColourControl({ layer: { facts, colourMap, window }, restyle }: ControlProps) {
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

const HIDING = [
  { value: 'nothing', label: 'Nothing' },
  { value: 'between', label: 'Values between' },
  { value: 'outside', label: 'Values outside' },
];

function ThresholdControl({ layer: { threshold, window }, restyle }: ControlProps) {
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
export function ColourControls(props: ControlProps) {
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

export function LayerControls(props: ControlProps) {
  return (
    <div className="layer-controls">
      <ColourControls {...props} />
      <OpacityControl opacity={props.layer.opacity} restyle={props.restyle} />
    </div>
  );
}
