import { VECTOR_DIMENSION } from '../../src/data/volume.ts';
import type { Coding, Threshold } from '../../src/imaging/display-codes.ts';
import type { VolumeFacts } from '../../src/imaging/display-facts.ts';
import type { Range } from '../../src/numeric/scalars.ts';
import { COLOUR_MAPS, type ColourMapName } from '../views/colour-maps.ts';

export interface LayerStyle {
  readonly colourMap: ColourMapName;
  readonly window: Range;
  readonly threshold: Threshold;
  readonly opacity: number;
  readonly visible: boolean;
  readonly frame: number;
}

const SOLIDS = ['orange', 'sky', 'green'] as const;
const RAMPS = ['hot', 'viridis', 'inferno'] as const;

export function diverges(colourMap: ColourMapName): boolean {
  return 'diverges' in COLOUR_MAPS[colourMap];
}

export function codingOf({ colourMap, window, threshold }: LayerStyle): Coding {
  return { scale: COLOUR_MAPS[colourMap].scale, window, threshold };
}

/** The window that a map takes: a diverging one is centred on zero. */
export function windowFor(colourMap: ColourMapName, [low, high]: Range): Range {
  const reach = Math.max(Math.abs(low), Math.abs(high));
  return diverges(colourMap) ? [-reach, reach] : [low, high];
}

/** The usual range, with no more digits than are needed to tell its ends apart well. */
export function usualWindow(
  colourMap: ColourMapName,
  { usualRange: [low, high] }: VolumeFacts,
): Range {
  const extra = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low));
  const digits = 3 + Math.max(0, Math.round(extra));
  return windowFor(colourMap, [Number(low.toPrecision(digits)), Number(high.toPrecision(digits))]);
}

function suitableMap(facts: VolumeFacts, beneath: readonly LayerStyle[]): ColourMapName {
  const { dimensions, type, min, max, isWhole, hasLabels, usualRange } = facts;
  const unused = (names: readonly ColourMapName[]) =>
    names.find((name) => !beneath.some(({ colourMap }) => colourMap === name)) ?? names[0];
  const hasTriples = dimensions.some(({ name, size }) => name === VECTOR_DIMENSION && size === 3);
  if (hasTriples && type === 'uint8') return 'rgb';
  if (hasLabels) return 'labels';
  if (beneath.length === 0) return 'grey';
  if (isWhole && min >= 0 && max <= 1) return unused(SOLIDS);
  return usualRange[0] < 0 ? 'coldHot' : unused(RAMPS);
}

/** Grey for a base. An overlay is coloured by what it holds, and its zeros are clear. */
export function initialStyle(facts: VolumeFacts, beneath: readonly LayerStyle[]): LayerStyle {
  const isOverlay = beneath.length > 0;
  const colourMap = suitableMap(facts, beneath);
  return {
    colourMap,
    window: usualWindow(colourMap, facts),
    threshold: { hide: isOverlay ? 'between' : 'nothing', range: [0, 0] },
    opacity: isOverlay ? 0.6 : 1,
    visible: true,
    frame: 0,
  };
}
