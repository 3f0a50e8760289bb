import type { Data, Layout } from 'plotly.js';
import Plotly from 'plotly.js-cartesian-dist-min';
import type { Chart, PlotTheme } from './chart.ts';

// All that Sulcus knows of plotly.

const COLOURS = {
  light: { text: '#343a40', grid: '#e9ecef', bars: '#1971c2' },
  dark: { text: '#c5c8cc', grid: '#303236', bars: '#4dabf7' },
};

/** plotly reads tags in text, and titles hold users' file names. */
function plain(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** From just under a count of 1, so that the bars' heights can be compared. */
function logAxis(heights: readonly number[]) {
  const top = Math.log10(Math.max(10, ...heights));
  return {
    type: 'log' as const,
    range: [-0.3, 1.05 * top],
    dtick: Math.ceil(top / 4),
    exponentformat: 'SI' as const,
  };
}

function figureOf({ x, y, bars }: Chart, theme: PlotTheme, fontSize: number, paper: string) {
  const colours = COLOURS[theme];
  const axis = (title: string) => ({
    title: { text: plain(title), standoff: 6, font: { size: fontSize } },
    automargin: true,
    gridcolor: colours.grid,
    linecolor: colours.text,
    zeroline: false,
    ticks: 'outside' as const,
    ticklen: 3,
    exponentformat: 'power' as const,
  });
  const data: Data[] = [
    {
      type: 'bar',
      x: [...bars.centres],
      y: [...bars.heights],
      width: bars.width,
      marker: { color: colours.bars, line: { width: 0 } },
      hovertemplate: '%{x:.5~g}: %{y:,}<extra></extra>',
    },
  ];
  const layout: Partial<Layout> = {
    font: { size: fontSize, color: colours.text, family: 'Helvetica, Arial, sans-serif' },
    margin: { l: 5 * fontSize, r: 16, t: 8, b: 3.5 * fontSize },
    paper_bgcolor: paper,
    plot_bgcolor: paper,
    xaxis: {
      ...axis(x.title),
      showgrid: false,
      ...(bars.width === 1 && bars.centres.length < 10 && { tickvals: [...bars.centres] }),
    },
    yaxis: { ...axis(y.title), fixedrange: true, ...(y.isLog && logAxis(bars.heights)) },
  };
  return { data, layout };
}

export async function drawChart(element: HTMLElement, chart: Chart, theme: PlotTheme) {
  const { data, layout } = figureOf(chart, theme, 11, 'rgba(0,0,0,0)');
  const size = { width: element.clientWidth, height: element.clientHeight };
  await Plotly.react(element, data, { ...layout, ...size }, { displayModeBar: false });
}

export function eraseChart(element: HTMLElement): void {
  Plotly.purge(element);
}

/** Dark on white and of one size, whatever the page looks like. */
export async function chartImage(chart: Chart, format: 'png' | 'svg'): Promise<Blob> {
  const size = { width: 720, height: 420, scale: format === 'png' ? 3 : 1 };
  const address = await Plotly.toImage(figureOf(chart, 'light', 14, '#fff'), { format, ...size });
  const content = address.slice(address.indexOf(',') + 1);
  return new Blob([
    format === 'svg'
      ? decodeURIComponent(content)
      : Uint8Array.from(atob(content), (character) => character.charCodeAt(0)),
  ]);
}
