import * as z from 'zod';
import { badParameter, SulcusError } from '../data/errors.ts';
import type { Note } from '../data/notes.ts';
import type { Surface } from '../data/surface.ts';
import { frameCount } from '../imaging/frames.ts';
import { maskMesh } from '../imaging/mesh/mask-mesh.ts';
import { taubinSmooth } from '../imaging/mesh/taubin.ts';
import type { Range } from '../numeric/scalars.ts';
import { defineOperation, type Input } from './operation.ts';
import { loadReal } from './volume-stream.ts';

/** The mesh around one label, or else around all that is above the threshold. */
export async function loadMaskMesh(
  mask: Input<'volume'>,
  { threshold = 0.5, label }: { threshold?: number; label?: number },
  note: Note,
): Promise<Surface> {
  const { name, data } = await loadReal(mask, note);
  if (frameCount(data) > 1) {
    throw new SulcusError(
      'wrong-input',
      `${name} has ${frameCount(data)} frames, where a mask has one. Pick one with mincreshape.`,
    );
  }
  const range: Range = label === undefined ? [threshold, Infinity] : [label - 0.5, label + 0.5];
  const surface = maskMesh(data, range, name);
  if (surface.triangles.length > 0) return surface;
  const wanted = label === undefined ? `above ${threshold}` : `with the label ${label}`;
  throw new SulcusError('wrong-input', `${name} has no voxel ${wanted}.`);
}

export const meshFromMask = defineOperation({
  name: 'mesh-from-mask',
  title: 'Mesh from a mask',
  summary: 'Make the closed surface around a mask, or around one label',
  citation:
    'Lorensen WE, Cline HE (1987). Marching cubes. SIGGRAPH 87:163-169. Taubin G (1995). A signal processing approach to fair surface design. SIGGRAPH 95:351-358.',
  inputs: { mask: { kind: 'volume', title: 'Mask' } },
  parameters: z.strictObject({
    threshold: z.number().optional().meta({
      title: 'Threshold',
      description: 'Enclose the voxels above this value; 0.5 unless a label is given',
    }),
    label: z.int().optional().meta({
      title: 'Label',
      description: 'Enclose the voxels that round to this value',
    }),
    smooth: z.int().min(0).max(1000).default(0).meta({
      title: 'Smoothing',
      description: 'Rounds of Taubin smoothing; about 20 remove the steps of the voxels',
    }),
  }),
  output: 'surface',
  check({ threshold, label }) {
    if (threshold !== undefined && label !== undefined)
      throw badParameter('label', 'Give a threshold or a label, not both.');
  },
  async run({ mask }, { smooth, ...chosen }, { note, progress }) {
    const surface = await loadMaskMesh(mask, chosen, note);
    return smooth > 0 ? { ...surface, points: taubinSmooth(surface, smooth, progress) } : surface;
  },
});
