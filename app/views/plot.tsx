import { Button, useComputedColorScheme } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useEffect, useRef } from 'react';
import { report } from '../stores/messages.ts';
import type { Chart } from './chart.ts';
import { download } from './download.ts';

const adapter = () => import('./plotly-adapter.ts');
const LEAST_HEIGHT = 60;

/** Takes the spare room of its column. */
export function Plot({ chart }: { chart: Chart }) {
  const { ref: frame, width, height } = useElementSize();
  const surface = useRef<HTMLDivElement>(null);
  const theme = useComputedColorScheme();
  useEffect(() => {
    if (width === 0 || height < LEAST_HEIGHT) return;
    adapter()
      .then(({ drawChart }) => surface.current && drawChart(surface.current, chart, theme))
      .catch(report);
  }, [chart, theme, width, height]);
  useEffect(() => {
    const element = surface.current;
    return () => {
      if (element?.hasChildNodes()) void adapter().then(({ eraseChart }) => eraseChart(element));
    };
  }, []);
  return (
    <div ref={frame} className="grow" style={{ position: 'relative', overflow: 'hidden' }}>
      <div
        ref={surface}
        role="img"
        aria-label={`${chart.y.title} by ${chart.x.title}`}
        style={{ position: 'absolute', inset: 0 }}
      />
    </div>
  );
}

const FORMATS = ['png', 'svg', 'csv'] as const;

async function fileOf(chart: Chart, format: (typeof FORMATS)[number]): Promise<Blob> {
  if (format !== 'csv') return (await adapter()).chartImage(chart, format);
  return new Blob([chart.table.columns, ...chart.table.rows].map((row) => `${row.join()}\n`));
}

/** `stem` is the files' name, without an ending. */
export function PlotExports({ chart, stem }: { chart: Chart; stem: string }) {
  return (
    <Button.Group>
      {FORMATS.map((format) => (
        <Button
          key={format}
          size="compact-xs"
          variant="default"
          aria-label={`Save the plot as ${format.toUpperCase()}`}
          onClick={() =>
            fileOf(chart, format).then((blob) => download(`${stem}.${format}`, blob), report)
          }
        >
          {format.toUpperCase()}
        </Button>
      ))}
    </Button.Group>
  );
}
