import type { Note } from '../../data/notes.ts';
import { type Surface, vertexCount } from '../../data/surface.ts';
import { reverseFaces } from '../../data/surface-geometry.ts';
import type { Transform } from '../../data/transform.ts';
import { determinant, fromColumns } from '../../numeric/affine.ts';
import { vec3 } from '../../numeric/vector.ts';
import { Warp } from '../warp.ts';

const MOST_PROBES = 256;
const PROBE_MM = 0.1;

/** Whether the warp turns a small right-handed frame left-handed, at most of the probed vertices. */
function mirrors(warp: Warp, surface: Surface): boolean {
  const stride = Math.ceil(vertexCount(surface) / MOST_PROBES);
  let votes = 0;
  for (let vertex = 0; vertex < vertexCount(surface); vertex += stride) {
    // The vertex moved along x, along y and along z, and then the vertex itself.
    const probe = new Float64Array(12).map((_, at) => surface.points[3 * vertex + (at % 3)]);
    for (const at of [0, 4, 8]) probe[at] += PROBE_MM;
    warp.apply(probe);
    const frame = [0, 3, 6].map((at) => vec3((axis) => probe[at + axis] - probe[9 + axis]));
    votes += Math.sign(determinant(fromColumns(frame)));
  }
  return votes < 0;
}

/** Maps the points. After a mirror the faces still look outward, and the side is no longer named. */
export function warpSurface(surface: Surface, transform: Transform, note: Note): Surface {
  const warp = new Warp(transform);
  const points = new Float64Array(surface.points);
  warp.apply(points);
  warp.report(note);
  const moved = { ...surface, points: new Float32Array(points) };
  return mirrors(warp, surface) ? { ...reverseFaces(moved), anatomy: undefined } : moved;
}
