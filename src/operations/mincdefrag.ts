import * as z from 'zod';
import { counted } from '../data/notes.ts';
import { defragment } from '../imaging/morphology.ts';
import { connectivityParameter, editLabels, type LabelEdit } from './label-editing.ts';
import { defineOperation } from './operation.ts';
import { loadReal } from './volume-stream.ts';

export const mincdefrag = defineOperation({
  name: 'mincdefrag',
  title: 'Remove islands',
  summary: 'Give each small piece of a label the least other label that touches it',
  inputs: { volume: { kind: 'volume', title: 'Labels' } },
  parameters: z.strictObject({
    label: z
      .int()
      .default(1)
      .meta({ title: 'Label', description: 'The label whose pieces are removed; 0 fills holes' }),
    connectivity: connectivityParameter(6),
    largest: z.int().min(0).optional().meta({
      title: 'Largest piece',
      description: 'The most voxels that a removed piece has; by default 5% of the label',
    }),
  }),
  output: 'volume',
  async run({ volume }, { largest, ...chosen }, context) {
    const { data } = await loadReal(volume, context.note);
    let removed = 0;
    const edit: LabelEdit['edit'] = (labels, label, neighbours) => {
      removed += defragment(labels, label, neighbours, largest);
    };
    const result = editLabels(data, { ...chosen, edit }, context);
    if (removed > 0) context.note(`${counted(removed, 'piece')} of label ${chosen.label} removed.`);
    return result;
  },
});
