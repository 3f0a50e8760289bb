import { Checkbox, Text } from '@mantine/core';
import { useState } from 'react';
import { frameCount } from '../../src/imaging/frames.ts';
import type { Histogram } from '../../src/imaging/histogram.ts';
import { viewPool } from '../engine/engine.ts';
import { splitEnding } from '../engine/names.ts';
import type { Chart } from '../views/chart.ts';
import { Plot, PlotExports } from '../views/plot.tsx';
import { useAnswer } from '../views/use-answer.ts';
import type { Layer } from './layers.ts';
import type { VertexOverlay } from './surfaces.ts';
import { titleOf } from './vertex-overlay.ts';

/** What the values are of, and what is counted. */
function subjectOf(layer: Layer | VertexOverlay): [subject: string, elements: string] {
  if ('column' in layer) return [titleOf(layer), 'Vertices'];
  const frame = frameCount(layer.facts) > 1 ? `, frame ${layer.frame}` : '';
  const reduced = layer.reduction ? `, at 1/${layer.reduction.factor} resolution` : '';
  return [layer.name + frame + reduced, 'Voxels'];
}

function chartOf({ start, width, counts }: Histogram, layer: Layer, isLog: boolean): Chart {
  const units = layer.volume().attributes.image?.units;
  const [subject, elements] = subjectOf(layer);
  return {
    x: { title: `Value of ${subject}${units ? ` (${units})` : ''}` },
    y: { title: elements, isLog },
    bars: { centres: counts.map((_, i) => start + (i + 0.5) * width), heights: counts, width },
    table: {
      columns: ['from', 'to', elements.toLowerCase()],
      rows: counts.map((count, i) => [start + i * width, start + (i + 1) * width, count]),
    },
  };
}

export function HistogramPanel({ layer }: { layer: Layer | VertexOverlay }) {
  const [skipZeros, setSkipZeros] = useState(false);
  const [isLog, setLog] = useState(true);
  const { id, frame } = layer;
  const column = 'column' in layer && layer.column;
  const { value: chart, error } = useAnswer(
    [id, frame, column, skipZeros, isLog].join(),
    async () =>
      chartOf(
        await viewPool.run('histogram', { volume: layer.volume(), frame, skipZeros }),
        layer,
        isLog,
      ),
  );
  const isEmpty = chart?.bars.heights.every((count) => count === 0);
  return (
    <>
      <div className="bar tab-tools" style={{ gap: 12 }}>
        <Checkbox
          label="Without zeros"
          checked={skipZeros}
          onChange={({ target }) => setSkipZeros(target.checked)}
        />
        <Checkbox label="Log" checked={isLog} onChange={({ target }) => setLog(target.checked)} />
        {chart && <PlotExports chart={chart} stem={`${splitEnding(layer.name)[0]}_histogram`} />}
      </div>
      {(error || isEmpty) && (
        <Text c="dimmed" p="md">
          {error ?? 'There is no value to count.'}
        </Text>
      )}
      {chart && !isEmpty && <Plot chart={chart} />}
    </>
  );
}
