import * as z from 'zod';
import { alignTo } from '../data/align.ts';
import { SulcusError } from '../data/errors.ts';
import { isSpatial } from '../data/geometry.ts';
import { sliceVolume } from '../data/hyperslab.ts';
import { dimensionNames } from '../data/volume.ts';
import { boundingBox } from '../imaging/bounding-box.ts';
import { defineOperation } from './operation.ts';

export const crop = defineOperation({
  name: 'crop',
  title: 'Crop',
  summary: 'Crop a volume to the bounding box of its content, or of a mask',
  inputs: {
    volume: { kind: 'volume', title: 'Volume' },
    mask: { kind: 'volume', title: 'To the box of this mask', optional: true },
  },
  parameters: z.strictObject({
    threshold: z.number().optional().meta({
      title: 'Threshold',
      description: 'Only values above this are content; by default, all but 0',
    }),
    margin: z.int().min(0).default(0).meta({
      title: 'Margin',
      description: 'Voxels to keep around the box, as far as the volume reaches',
    }),
  }),
  output: 'volume',
  async run({ volume, mask }, { threshold, margin }) {
    const data = await volume.load();
    const space = {
      name: volume.name,
      data: { ...data, dimensions: data.dimensions.filter(isSpatial) },
    };
    const content = mask ? alignTo({ name: mask.name, data: await mask.load() }, space) : data;
    const box = boundingBox(
      content,
      threshold === undefined ? (value) => Math.abs(value) > 0 : (value) => value > threshold,
    );
    if (!box) {
      const what = threshold === undefined ? 'other than 0' : `above ${threshold}`;
      throw new SulcusError(
        'wrong-input',
        `${(mask ?? volume).name} has no value ${what}, so there is nothing to crop to.`,
      );
    }
    const spans = data.dimensions.map((dimension) => {
      const [first, last] = (isSpatial(dimension) &&
        box[dimensionNames(content).indexOf(dimension.name)]) || [0, Infinity];
      return [Math.max(0, first - margin), Math.min(dimension.size - 1, last + margin)];
    });
    return sliceVolume(data, {
      start: spans.map(([first]) => first),
      count: spans.map(([first, last]) => last - first + 1),
    });
  },
});
