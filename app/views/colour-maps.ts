import { type Coding, LABEL_BAND, TOP_CODE } from '../../src/imaging/display-codes.ts';

export interface ColourMap {
  readonly title: string;
  readonly scale: Coding['scale'];
  /** Evenly spaced along a ramp; taken in turn by labels. */
  readonly stops: readonly string[];
  /** Its window is always centred on zero. */
  readonly diverges?: boolean;
}

function map(title: string, scale: Coding['scale'], stops: string): ColourMap {
  return { title, scale, stops: stops.split(' ').map((stop) => `#${stop}`) };
}

/**
 * Ramps rise steadily in lightness, and diverging maps oppose blue to red, so that they read the
 * same with any common colour blindness. Solids and labels are Okabe and Ito's, then Tol's.
 */
// biome-ignore format: a table
export const COLOUR_MAPS = {
  grey: map('Grey', 'ramp', '000000 ffffff'),
  viridis: map('Viridis', 'ramp', '440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725'),
  inferno: map('Inferno', 'ramp', '000004 210c4a 57106e 8a226a bc3754 e45a31 f98e09 f9cb35 fcffa4'),
  cividis: map('Cividis', 'ramp', '00224e 1a386f 434e6c 61656f 7d7c78 9b9476 bcae6c dec958 fee838'),
  hot: map('Red to yellow', 'ramp', 'a00000 f03000 ff9800 ffff40'),
  coldHot: { ...map('Cold and hot', 'ramp', 'b0f4ff 38b0ff 1560e0 303030 d02010 ff9000 fff060'), diverges: true },
  blueRed: { ...map('Blue, white, red', 'ramp', '2166ac 67a9cf d1e5f0 f7f7f7 fddbc7 ef8a62 b2182b'), diverges: true },
  orange: map('Solid orange', 'solid', 'e69f00'),
  sky: map('Solid blue', 'solid', '56b4e9'),
  green: map('Solid green', 'solid', '009e73'),
  labels: map('Labels', 'labels', 'e69f00 56b4e9 009e73 f0e442 0072b2 d55e00 cc79a7 88ccee 999933 882255 44aa99 ddcc77 aa4499 117733 cc6677 332288 dddddd'),
  rgb: map('Components as RGB', 'rgb', '000000 ffffff'),
} satisfies Record<string, ColourMap>;

export type ColourMapName = keyof typeof COLOUR_MAPS;
export type Rgb = readonly number[];

export function channelsOf(stop: string): Rgb {
  return [1, 3, 5].map((at) => Number.parseInt(stop.slice(at, at + 2), 16));
}

/** The colour of a code from 1 to 255. */
export function colourOf({ scale, stops }: ColourMap, code: number): Rgb {
  if (scale === 'labels') return channelsOf(stops[Math.floor((code - 1) / LABEL_BAND)]);
  const place = ((code - 1) / (TOP_CODE - 1)) * (stops.length - 1);
  const [below, above] = [Math.floor(place), Math.ceil(place)].map((i) => channelsOf(stops[i]));
  return below.map((level, channel) => Math.round(level + (place % 1) * (above[channel] - level)));
}

/** A CSS background that shows the map. */
export function swatchOf({ stops }: ColourMap): string {
  return `linear-gradient(to right, ${[...stops, ...(stops.length === 1 ? stops : [])].join()})`;
}
