import * as z from 'zod';
import { alignTo } from '../data/align.ts';
import { badParameter } from '../data/errors.ts';
import { spatialDimensions } from '../data/geometry.ts';
import { realValues } from '../data/real-values.ts';
import { dilate as dilateFrame } from '../imaging/morphology.ts';
import { editLabels, growthParameters, type LabelEdit } from './label-editing.ts';
import { defineOperation } from './operation.ts';
import { loadReal } from './volume-stream.ts';

export const dilate = defineOperation({
  name: 'dilate',
  title: 'Dilate',
  summary: 'Grow a mask, or one label over its neighbours',
  inputs: {
    volume: { kind: 'volume', title: 'Mask or labels' },
    within: { kind: 'volume', title: 'Grow only within', optional: true },
  },
  parameters: z.strictObject({
    ...growthParameters,
    withinRange: z.tuple([z.number(), z.number()]).optional().meta({
      title: 'Values to grow within',
      description:
        'The least and greatest value of the second volume where growth is allowed; by default from 0.5 up',
      advanced: true,
    }),
  }),
  output: 'volume',
  check({ withinRange }, { within }) {
    if (withinRange && !within)
      throw badParameter('withinRange', 'A range needs a volume to grow within.');
  },
  async run(
    { volume, within },
    { steps, withinRange: [low, high] = [0.5, Infinity], ...chosen },
    context,
  ) {
    const { name, data } = await loadReal(volume, context.note);
    const frame = { name, data: { dimensions: spatialDimensions(data) } };
    const limits = within && realValues(alignTo(await loadReal(within, context.note), frame));
    const isAllowed = (voxel: number) => !limits || (limits[voxel] >= low && limits[voxel] <= high);
    const edit: LabelEdit['edit'] = (labels, label, neighbours) =>
      dilateFrame(labels, label, steps, neighbours, isAllowed);
    return editLabels(data, { ...chosen, edit }, context);
  },
});
