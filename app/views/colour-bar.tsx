import { useEffect, useRef } from 'react';
import { type Coding, codeFor, isHidden, type Threshold } from '../../src/imaging/display-codes.ts';
import { formatNumber } from '../../src/numeric/scalars.ts';
import { COLOUR_MAPS, type ColourMapName, colourOf, type Rgb } from './colour-maps.ts';

/** What a layer's colours mean. */
export interface Legend {
  readonly title: string;
  readonly colourMap: ColourMapName;
  readonly coding: Coding;
  /** The file's own colours for its labels, in place of the map's. */
  readonly own?: readonly Rgb[];
}

export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** In CSS pixels. */
export const BAR = { width: 208, height: 38, top: 15, thickness: 8 };
export const INK = '#d8dade';
export const FONT = '11px system-ui, "Liberation Sans", sans-serif';

const CAPTIONS = { solid: 'not 0', labels: 'labels' };

function ticksOf({ colourMap, coding: { scale, window } }: Legend): string[] {
  if (scale === 'solid' || scale === 'labels') return [CAPTIONS[scale]];
  const [low, high] = window.map((end) => formatNumber(end, 4));
  return [low, 'diverges' in COLOUR_MAPS[colourMap] ? '0' : scale === 'rgb' ? 'R, G, B' : '', high];
}

/** The values that a threshold lets through, such as "< -3.1, > 3.1". Hidden zeros go without saying. */
function shownValues({ hide, range }: Threshold): string {
  if (hide === 'nothing' || (hide === 'between' && range.every((end) => end === 0))) return '';
  const signs = hide === 'between' ? '<>' : '≥≤';
  return range
    .flatMap((end, i) => (Number.isFinite(end) ? `${signs[i]} ${formatNumber(end)}` : []))
    .join(', ');
}

/** The colour at a share of the way along the bar. Hidden values leave a gap. */
function colourAt({ colourMap, coding, own }: Legend, share: number): string {
  if (own) return `rgb(${own[Math.floor(share * own.length)].join()})`;
  const map = COLOUR_MAPS[colourMap];
  const [low, high] = coding.window;
  const isRamp = coding.scale === 'ramp' || coding.scale === 'rgb';
  const value = isRamp ? low + share * (high - low) : 1 + Math.floor(share * map.stops.length);
  if (isRamp && isHidden(value, coding.threshold)) return '#000';
  return `rgb(${colourOf(map, codeFor(coding)(value)).join()})`;
}

/** Keeps the end of a long name, which tells more than its start. */
function shortened(pen: Pen, title: string, room: number): string {
  let text = title;
  while (text.length > 1 && pen.measureText(text).width > room) text = `…${text.slice(2)}`;
  return text;
}

/** Draws at the origin, in CSS pixels. The screen and saved pictures share this. */
export function drawColourBar(pen: Pen, legend: Legend): void {
  const { width, top, thickness } = BAR;
  for (let x = 0; x < width; x++) {
    pen.fillStyle = colourAt(legend, (x + 0.5) / width);
    pen.fillRect(x, top, Math.min(2, width - x), thickness);
  }
  Object.assign(pen, {
    strokeStyle: '#666',
    fillStyle: INK,
    font: FONT,
    textAlign: 'left',
    textBaseline: 'alphabetic',
  });
  pen.strokeRect(0.5, top - 0.5, width - 1, thickness + 1);
  const limits = shownValues(legend.coding.threshold);
  const room = width - (limits ? pen.measureText(limits).width + 10 : 0);
  pen.fillText(shortened(pen, legend.title, room), 0, top - 5);
  pen.textAlign = 'right';
  pen.fillText(limits, width, top - 5);
  ticksOf(legend).forEach((tick, i) => {
    pen.textAlign = (['left', 'center', 'right'] as const)[i];
    pen.fillText(tick, (i * width) / 2, top + thickness + 12);
  });
}

export function ColourBar({ legend }: { legend: Legend }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    pen.canvas.width = BAR.width * devicePixelRatio;
    pen.canvas.height = BAR.height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    drawColourBar(pen, legend);
  }, [legend]);
  const label = `Colour bar of ${legend.title}: ${[...ticksOf(legend), shownValues(legend.coding.threshold)].filter(Boolean).join(', ')}`;
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label={label}
      style={{ width: BAR.width, height: BAR.height }}
    />
  );
}
