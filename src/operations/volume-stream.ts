import * as z from 'zod';
import { alignIndicesTo, alignTo, isSameGrid, type Named } from '../data/align.ts';
import type { Note } from '../data/notes.ts';
import type { Grid, Volume } from '../data/volume.ts';
import type { Input } from './operation.ts';

/** The parameters of every operation that combines volumes voxel by voxel. */
export const voxelwiseParameters = {
  illegalValue: z.number().optional().meta({
    title: 'Value for illegal results',
    description: 'Written in place of NaN, such as after a division by 0',
    advanced: true,
  }),
  checkDimensions: z.boolean().default(true).meta({
    title: 'Require the same grid',
    description: 'When off, inputs need only the same sizes, and voxels are paired by index',
    advanced: true,
  }),
  copyHeader: z.boolean().optional().meta({
    title: 'Copy the header',
    description:
      "Keep the first input's patient, study and other attributes; by default only if it is the only input",
    advanced: true,
  }),
};

/** Loads a volume whose real values are to be computed on. */
export async function loadReal(input: Input<'volume'>, note: Note): Promise<Named<Volume>> {
  const data = await input.load();
  if (data.imaginary) note(`${input.name} is complex; only its real part was used.`);
  return { name: input.name, data: { ...data, imaginary: undefined } };
}

/** The volume laid out like the target, so that voxels at equal offsets belong together. */
export function matchLayout(
  input: Named<Volume>,
  target: Named<Grid>,
  checkDimensions: boolean,
  note: Note,
): Volume {
  if (checkDimensions) return alignTo(input, target);
  const aligned = alignIndicesTo(input, target);
  if (!isSameGrid(aligned, target.data)) {
    note(`${input.name} is not on the grid of ${target.name}; their voxels were paired by index.`);
  }
  return aligned;
}
