import { Text, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconEye, IconEyeOff, IconX } from '@tabler/icons-react';
import { useKeys } from '../stores/keys.ts';
import { select } from '../stores/library.ts';
import { COLOUR_MAPS, swatchOf } from '../views/colour-maps.ts';
import { IconButton } from '../views/icon-button.tsx';
import { LayerControls } from './layer-controls.tsx';
import { hide, isSurface, type Layer, moveLayer, restyle, useActive, useLayers } from './layers.ts';
import { SurfaceControls } from './surface-controls.tsx';
import { hideFromSurfaces, restyleSurface, type SurfaceLayer, useSurfaces } from './surfaces.ts';

function toggle(layer: Layer | SurfaceLayer): void {
  (isSurface(layer) ? restyleSurface : restyle)(layer.id, { visible: !layer.visible });
}

function backgroundOf(layer: Layer | SurfaceLayer): string {
  if (!isSurface(layer)) return swatchOf(COLOUR_MAPS[layer.colourMap]);
  return layer.overlay ? backgroundOf(layer.overlay) : layer.colour;
}

function Controls({ layer }: { layer: Layer | SurfaceLayer }) {
  if (isSurface(layer)) return <SurfaceControls layer={layer} />;
  return <LayerControls layer={layer} restyle={(change) => restyle(layer.id, change)} />;
}

function LayerRow({ layer, isActive }: { layer: Layer | SurfaceLayer; isActive: boolean }) {
  const { id, name, visible } = layer;
  return (
    <div className="row" data-selected={isActive}>
      <span className="swatch" style={{ background: backgroundOf(layer) }} />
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
  const { surfaces } = useSurfaces();
  const active = useActive();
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
              disabled={isSurface(active) || active === layers.at(-1)}
              onClick={() => moveLayer(active.id, 1)}
            />
            <IconButton
              label="Move the layer down"
              icon={IconArrowDown}
              disabled={isSurface(active) || active === layers[0]}
              onClick={() => moveLayer(active.id, -1)}
            />
            <IconButton
              label="Take the layer out"
              icon={IconX}
              onClick={() => (isSurface(active) ? hideFromSurfaces : hide)(active.id)}
            />
          </>
        )}
      </div>
      <div className="grow scrolls">
        {[...layers, ...surfaces].toReversed().map((layer) => (
          <LayerRow key={layer.id} layer={layer} isActive={layer === active} />
        ))}
        {active ? (
          <Controls key={active.id} layer={active} />
        ) : (
          <Text c="dimmed" px="md">
            Nothing is in the view.
          </Text>
        )}
      </div>
    </section>
  );
}
