import { Text, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconEye, IconEyeOff, IconX } from '@tabler/icons-react';
import { useKeys } from '../stores/keys.ts';
import { select } from '../stores/library.ts';
import { COLOUR_MAPS, swatchOf } from '../views/colour-maps.ts';
import { IconButton } from '../views/icon-button.tsx';
import { LayerControls } from './layer-controls.tsx';
import { hide, type Layer, moveLayer, restyle, useActiveLayer, useLayers } from './layers.ts';

function toggle({ id, visible }: Layer): void {
  restyle(id, { visible: !visible });
}

function LayerRow({ layer, isActive }: { layer: Layer; isActive: boolean }) {
  const { id, name, visible, colourMap } = layer;
  return (
    <div className="row" data-selected={isActive}>
      <span className="swatch" style={{ background: swatchOf(COLOUR_MAPS[colourMap]) }} />
      <UnstyledButton
        className="grow"
        h={26}
        pl="sm"
        aria-current={isActive}
        onClick={() => select(id)}
      >
        <Text truncate title={name} c={visible ? undefined : 'dimmed'}>
          {name}
        </Text>
      </UnstyledButton>
      <IconButton
        label={`${visible ? 'Hide' : 'Show'} ${name}`}
        icon={visible ? IconEye : IconEyeOff}
        onClick={() => toggle(layer)}
      />
    </div>
  );
}

/** The layers, top one first, and the controls of the active one. */
export function LayerPanel() {
  const { layers } = useLayers();
  const active = useActiveLayer();
  useKeys('View', [
    { keys: ['h'], does: 'Hide or show the layer', run: () => active && toggle(active) },
  ]);
  return (
    <section className="column" aria-label="Layers">
      <div className="bar" style={{ gap: 0, paddingRight: 8 }}>
        <h2 className="heading grow">Layers</h2>
        {active && (
          <>
            <IconButton
              label="Move the layer up"
              icon={IconArrowUp}
              disabled={active === layers.at(-1)}
              onClick={() => moveLayer(active.id, 1)}
            />
            <IconButton
              label="Move the layer down"
              icon={IconArrowDown}
              disabled={active === layers[0]}
              onClick={() => moveLayer(active.id, -1)}
            />
            <IconButton label="Take the layer out" icon={IconX} onClick={() => hide(active.id)} />
          </>
        )}
      </div>
      <div className="grow scrolls">
        {layers.toReversed().map((layer) => (
          <LayerRow key={layer.id} layer={layer} isActive={layer === active} />
        ))}
        {active ? (
          <LayerControls key={active.id} layer={active} />
        ) : (
          <Text c="dimmed" px="md">
            Nothing is in the view.
          </Text>
        )}
      </div>
    </section>
  );
}
