import { Tabs, Text } from '@mantine/core';
import { useMemo } from 'react';
import { SearchableRows } from '../views/searchable-rows.tsx';
import { headerRows, historyRows, surfaceRows } from './header-rows.ts';
import { HistogramPanel } from './histogram-panel.tsx';
import { isSurface, type Layer, useActive } from './layers.ts';
import type { SurfaceLayer } from './surfaces.ts';

function rowsOf(layer: Layer | SurfaceLayer | undefined) {
  if (!layer) return { header: [], history: [] };
  if (isSurface(layer))
    return { header: surfaceRows(layer), history: historyRows(layer.surface()) };
  return {
    header: headerRows(layer.reduction?.header ?? layer.volume()),
    history: historyRows(layer.volume()),
  };
}

/** The histogram, header and history of the active layer. */
export function InspectorTabs() {
  const layer = useActive();
  const { header, history } = useMemo(() => rowsOf(layer), [layer]);
  const values = layer && isSurface(layer) ? layer.overlay : layer;
  return (
    <Tabs className="column" pos="relative" defaultValue="Histogram" keepMounted={false}>
      <Tabs.List aria-label="About the layer">
        {['Histogram', 'Header', 'History'].map((title) => (
          <Tabs.Tab key={title} value={title} fz="xs" h={34}>
            {title}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value="Histogram" className="column grow">
        {values && <HistogramPanel layer={values} />}
        {layer && !values && (
          <Text c="dimmed" p="md">
            {layer.name} has no vertex data on it. Drop some, or sample a volume.
          </Text>
        )}
      </Tabs.Panel>
      <Tabs.Panel value="Header" className="column grow">
        {layer && (
          <SearchableRows subject={`the header of ${layer.name}`} rows={header} termWidth="38%" />
        )}
      </Tabs.Panel>
      <Tabs.Panel value="History" className="column grow">
        {layer && (
          <SearchableRows subject={`the history of ${layer.name}`} rows={history} termWidth={180} />
        )}
      </Tabs.Panel>
    </Tabs>
  );
}
