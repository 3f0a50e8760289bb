import { Group, Select, Text } from '@mantine/core';
import { useLibrary } from '../stores/library.ts';
import { report } from '../stores/messages.ts';
import { ColourControls, OpacityControl } from './layer-controls.tsx';
import { restyleSurface, SURFACE_COLOURS, type SurfaceLayer } from './surfaces.ts';
import { overlayOf, showVertexData } from './vertex-overlay.ts';

const COLOURS = Object.entries(SURFACE_COLOURS).map(([label, value]) => ({ label, value }));

function DataControl({ layer: { id, overlay } }: { layer: SurfaceLayer }) {
  const items = useLibrary((library) => library.items);
  const choose = (name: string | null) => {
    const item = items.find((other) => other.name === name);
    if (item)
      showVertexData(
        item,
        items.find((other) => other.id === id),
      ).catch(report);
    else restyleSurface(id, { overlay: undefined });
  };
  const columns =
    overlay?.data().columns.map(({ name }, i) => ({ value: `${i}`, label: name })) ?? [];
  return (
    <>
      <Text>Data</Text>
      <Select
        aria-label="Vertex data"
        placeholder="None"
        searchable
        clearable
        limit={100}
        clearButtonProps={{ 'aria-label': 'Take the data off' }}
        nothingFoundMessage="No such vertex data is open"
        data={items.filter(({ facts }) => facts?.kind === 'vertex data').map(({ name }) => name)}
        value={overlay?.name ?? null}
        onFocus={({ target }) => target.select()}
        onChange={choose}
      />
      {overlay && columns.length > 1 && (
        <>
          <Text>Column</Text>
          <Select
            aria-label="Column"
            data={columns}
            value={`${overlay.column}`}
            allowDeselect={false}
            onChange={(column) =>
              restyleSurface(id, { overlay: overlayOf(overlay, Number(column)) })
            }
          />
        </>
      )}
    </>
  );
}

export function SurfaceControls({ layer }: { layer: SurfaceLayer }) {
  const { id, colour, opacity, overlay } = layer;
  return (
    <div className="layer-controls">
      <DataControl layer={layer} />
      {overlay && (
        <ColourControls
          layer={overlay}
          restyle={(change) => restyleSurface(id, { overlay: { ...overlay, ...change } })}
        />
      )}
      <Text>Surface</Text>
      <Select
        aria-label="Colour of the surface"
        data={COLOURS}
        value={colour}
        allowDeselect={false}
        onChange={(chosen) => chosen && restyleSurface(id, { colour: chosen })}
        renderOption={({ option }) => (
          <Group gap="sm" wrap="nowrap">
            <span className="swatch" style={{ background: option.value }} />
            {option.label}
          </Group>
        )}
      />
      <OpacityControl opacity={opacity} restyle={(change) => restyleSurface(id, change)} />
    </div>
  );
}
