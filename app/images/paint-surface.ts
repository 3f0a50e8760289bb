import { vertexCount } from '../../src/data/surface.ts';
import { codeVoxels, isHidden, TOP_CODE } from '../../src/imaging/display-codes.ts';
import { roundHalfAway } from '../../src/numeric/scalars.ts';
import type { Legend } from '../views/colour-bar.tsx';
import { COLOUR_MAPS, channelsOf, colourOf, type Rgb } from '../views/colour-maps.ts';
import type { PaintedSurface } from '../views/viewer/scene.ts';
import { codingOf } from './layer-style.ts';
import { holder } from './layers.ts';
import type { SurfaceLayer, VertexOverlay } from './surfaces.ts';
import { titleOf } from './vertex-overlay.ts';

/** The colours that the file gives its labels, while it is shown as labels. A clear one has none. */
function labelColours({ data, colourMap }: VertexOverlay): Map<number, Rgb | undefined> {
  const labels = colourMap === 'labels' ? (data().labels ?? []) : [];
  return new Map(
    labels.flatMap(({ value, rgba }) =>
      rgba
        ? [
            [
              value,
              rgba[3] > 0 ? rgba.slice(0, 3).map((share) => Math.round(255 * share)) : undefined,
            ],
          ]
        : [],
    ),
  );
}

function paintOverlay(colours: Uint8Array, overlay: VertexOverlay): void {
  const { volume, colourMap, threshold } = overlay;
  const codes = codeVoxels(volume(), codingOf(overlay));
  const byCode = Array.from({ length: TOP_CODE + 1 }, (_, code) =>
    code ? colourOf(COLOUR_MAPS[colourMap], code) : undefined,
  );
  const byLabel = labelColours(overlay);
  for (const [vertex, value] of volume().voxels.entries()) {
    if (isHidden(value, threshold)) continue;
    const label = roundHalfAway(value);
    const colour = byLabel.has(label) ? byLabel.get(label) : byCode[codes[vertex]];
    if (colour) colours.set(colour, 3 * vertex);
  }
}

const painted = new WeakMap<SurfaceLayer, PaintedSurface>();

export function paintSurface(layer: SurfaceLayer): PaintedSurface {
  const known = painted.get(layer);
  if (known) return known;
  const { surface, colour, opacity, overlay } = layer;
  const plain = channelsOf(colour);
  const colours = new Uint8Array(3 * vertexCount(surface())).map((_, i) => plain[i % 3]);
  if (overlay) paintOverlay(colours, overlay);
  const fresh = { mesh: surface, colours: holder(colours), colour, opacity };
  painted.set(layer, fresh);
  return fresh;
}

export function legendOf(overlay: VertexOverlay): Legend {
  const own = [...labelColours(overlay).values()].filter((colour) => colour !== undefined);
  return {
    title: titleOf(overlay),
    colourMap: overlay.colourMap,
    coding: codingOf(overlay),
    own: own.length > 0 ? own : undefined,
  };
}
