import { Tabs } from '@mantine/core';
import { useMemo } from 'react';
import { SearchableRows } from '../views/searchable-rows.tsx';
import { headerRows, historyRows } from './header-rows.ts';
import { HistogramPanel } from './histogram-panel.tsx';
import { useActiveLayer } from './layers.ts';

/** The histogram, header and history of the active layer. */
export function InspectorTabs() {
  const layer = useActiveLayer();
  const volume = layer?.volume;
  const header = useMemo(() => (volume ? headerRows(volume()) : []), [volume]);
  const history = useMemo(() => (volume ? historyRows(volume()) : []), [volume]);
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
        {layer && <HistogramPanel layer={layer} />}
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
