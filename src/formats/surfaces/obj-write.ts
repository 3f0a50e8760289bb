import { polygonsOf, type Surface, vertexCount } from '../../data/surface.ts';
import { vertexNormals } from '../../data/surface-geometry.ts';
import { encodeText } from '../bytes.ts';
import { encodeLines } from './lines.ts';
import { shortestDecimal } from './numbers.ts';
import { COLOURED_PER } from './obj-read.ts';

const USUAL_MATERIAL = [0.3, 0.3, 0.4, 10, 1];
const WHITE = { per: 'surface', rgba: Float32Array.of(1, 1, 1, 1) } as const;

function rows(numbers: ArrayLike<number>, width: number, round = shortestDecimal): Uint8Array[] {
  return encodeLines(Math.ceil(numbers.length / width), (row) => {
    const end = Math.min(numbers.length, (row + 1) * width);
    let line = '';
    for (let i = row * width; i < end; i++) line += ` ${round(numbers[i])}`;
    return line;
  });
}

/** ASCII, with the lines and blank lines where bicpl puts them: RMINC's reader counts on those. */
export function writeObj(surface: Surface): Uint8Array[] {
  const { points, material = USUAL_MATERIAL, colours = WHITE } = surface;
  const { ends, corners } = polygonsOf(surface);
  const properties = material.map((value) => shortestDecimal(Math.fround(value)));
  const blank = encodeText('\n');
  return [
    encodeText(`P ${properties.join(' ')} ${vertexCount(surface)}\n`),
    rows(points, 3),
    blank,
    rows(vertexNormals(surface), 3, (component) => Math.round(component * 1e6) / 1e6),
    blank,
    encodeText(` ${ends.length}\n ${COLOURED_PER.indexOf(colours.per)}`),
    rows(colours.rgba, 4),
    blank,
    rows(ends, 8),
    blank,
    rows(corners, 8),
  ].flat();
}
