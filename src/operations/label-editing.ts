import * as z from 'zod';
import { survey } from '../data/store.ts';
import type { Volume } from '../data/volume.ts';
import { mapValues } from '../imaging/accumulator.ts';
import { type Connectivity, Neighbourhood } from '../imaging/neighbours.ts';
import { editFrames } from '../imaging/stack.ts';
import { roundHalfAway } from '../numeric/scalars.ts';
import type { RunContext } from './operation.ts';
import { AUTOMATIC_STORAGE, storeResult } from './storage.ts';

// What the operations on masks and labels share.

export function connectivityParameter(initial: Connectivity) {
  return z.literal([6, 18, 26]).default(initial).meta({
    title: 'Neighbours',
    description: 'Voxels touch by a face (6), also by an edge (18), or also by a corner (26)',
  });
}

export const growthParameters = {
  steps: z
    .int()
    .min(0)
    .default(1)
    .meta({ title: 'Steps', description: 'How many layers of voxels' }),
  connectivity: connectivityParameter(26),
  label: z.int().optional().meta({
    title: 'Label',
    description:
      'Work on this label alone; by default, on a mask of all that rounds to other than 0',
  }),
};

export interface LabelEdit {
  readonly connectivity: Connectivity;
  /** Without one, the volume is first made a mask of 0 and 1. */
  readonly label?: number;
  edit(labels: Float64Array, label: number, neighbours: Neighbourhood): void;
}

/** Rounds the volume to labels, edits each frame, and stores the result as exact integers. */
export function editLabels(
  volume: Volume,
  { connectivity, label, edit }: LabelEdit,
  { note, progress }: RunContext,
): Volume {
  let isPresent = false;
  let isRounded = false;
  const values = editFrames(
    volume,
    (frame, { sizes }) => {
      isRounded ||= label !== undefined && !survey(frame).isWhole;
      mapValues(
        frame,
        label === undefined ? (value) => Number(roundHalfAway(value) !== 0) : roundHalfAway,
      );
      isPresent ||= frame.includes(label ?? 1);
      edit(frame, label ?? 1, new Neighbourhood(sizes, connectivity));
    },
    progress,
  );
  if (isRounded) note('The values were rounded to whole labels.');
  if (!isPresent)
    note(label === undefined ? 'The mask is empty.' : `No voxel has the label ${label}.`);
  // Whatever the input was stored as, the result is of integers.
  const result = storeResult(
    values,
    { from: { ...volume, type: 'int32' } },
    AUTOMATIC_STORAGE,
    note,
  );
  return { ...result, labels: label === undefined ? undefined : volume.labels };
}
