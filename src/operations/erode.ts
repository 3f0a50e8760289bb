import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import { erode as erodeFrame } from '../imaging/morphology.ts';
import { editLabels, growthParameters, type LabelEdit } from './label-editing.ts';
import { defineOperation } from './operation.ts';
import { loadReal } from './volume-stream.ts';

export const erode = defineOperation({
  name: 'erode',
  title: 'Erode',
  summary: 'Shrink a mask, or one label, from its surface and from the edge of the volume',
  inputs: { volume: { kind: 'volume', title: 'Mask or labels' } },
  parameters: z.strictObject(growthParameters),
  output: 'volume',
  check({ label }) {
    if (label === 0)
      throw badParameter(
        'label',
        'Eroded voxels become 0, so 0 itself cannot be eroded. Dilate the mask instead.',
      );
  },
  async run({ volume }, { steps, ...chosen }, context) {
    const { data } = await loadReal(volume, context.note);
    const edit: LabelEdit['edit'] = (labels, label, neighbours) =>
      erodeFrame(labels, label, steps, neighbours);
    return editLabels(data, { ...chosen, edit }, context);
  },
});
