import { BAR, drawColourBar, FONT, INK, type Legend, type Pen } from '../colour-bar.tsx';
import { type Annotations, LINE_COLOUR } from './annotations.ts';
import type { Outline } from './outlines.ts';
import type { Viewer } from './scene.ts';

/** Pixels to each CSS pixel: enough for print. */
const SCALE = 3;
const GAP = 16;

function drawOutline(pen: Pen, { tile, colour, path }: Outline): void {
  const placed = new Path2D();
  placed.addPath(new Path2D(path), new DOMMatrix([...tile.placement]));
  pen.save();
  pen.beginPath();
  pen.rect(tile.left, tile.top, tile.width, tile.height);
  pen.clip();
  Object.assign(pen, { strokeStyle: colour, lineWidth: 1, lineCap: 'round' }).stroke(placed);
  pen.restore();
}

function drawAnnotations(pen: Pen, { captions, lines, outlines }: Annotations): void {
  for (const outline of outlines) drawOutline(pen, outline);
  pen.fillStyle = LINE_COLOUR;
  for (const { left, top, width, height } of lines) pen.fillRect(left, top, width, height);
  Object.assign(pen, { font: `600 ${FONT}`, textAlign: 'center', textBaseline: 'middle' });
  for (const { text, x, y } of captions) {
    const width = pen.measureText(text).width + 4;
    pen.fillStyle = 'rgb(0 0 0 / 75%)';
    pen.fillRect(x - width / 2, y - 7, width, 14);
    pen.fillStyle = INK;
    pen.fillText(text, x, y);
  }
}

/** A PNG of the view, with its annotations, above its colour bars. */
export function pictureOf(
  viewer: Viewer,
  annotations: Annotations,
  legends: readonly Legend[],
): Promise<Blob> {
  const view = viewer.snapshot(SCALE);
  const [width, height] = [view.width / SCALE, view.height / SCALE];
  const columns = Math.max(1, Math.floor((width - GAP) / (BAR.width + GAP)));
  const rowHeight = BAR.height + GAP / 2;
  const barsHeight = Math.ceil(legends.length / columns) * rowHeight + GAP / 2;
  const canvas = new OffscreenCanvas(view.width, view.height + SCALE * barsHeight);
  const pen = canvas.getContext('2d') as Pen;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(view, 0, 0);
  pen.scale(SCALE, SCALE);
  legends.forEach((legend, i) => {
    pen.save();
    pen.translate(
      GAP + (i % columns) * (BAR.width + GAP),
      height + GAP / 2 + Math.floor(i / columns) * rowHeight,
    );
    drawColourBar(pen, legend);
    pen.restore();
  });
  drawAnnotations(pen, annotations);
  return canvas.convertToBlob({ type: 'image/png' });
}
