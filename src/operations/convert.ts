import * as z from 'zod';
import { requireKind } from '../data/data.ts';
import { SulcusError } from '../data/errors.ts';
import { counted, type Note } from '../data/notes.ts';
import { realValues } from '../data/real-values.ts';
import { reorder } from '../data/reorder.ts';
import { smallestIntegerType, storeValues, survey } from '../data/store.ts';
import { dimensionNames, VECTOR_DIMENSION, type Volume } from '../data/volume.ts';
import { mapValues } from '../imaging/accumulator.ts';
import { roundHalfAway } from '../numeric/scalars.ts';
import { defineOperation } from './operation.ts';

function asLabels(volume: Volume, name: string, note: Note): Volume {
  let moved = 0;
  const values = mapValues(realValues(volume), (value) => {
    const label = roundHalfAway(value);
    if (Math.abs(value - label) > 1e-6) moved++;
    return label;
  });
  const type = smallestIntegerType(survey(values).range);
  if (!type) throw new SulcusError('wrong-input', `${name} has values too large to be labels.`);
  if (moved > 0) note(`${counted(moved, 'voxel')} rounded to the nearest whole label.`);
  return { ...volume, imaginary: undefined, ...storeValues(values, volume, { type }, note) };
}

/** NIfTI keeps a vector slowest, but the MINC programs need it fastest. */
function withVectorFastest(volume: Volume): Volume {
  const names = dimensionNames(volume);
  if (!volume.attributes.nifti || !names.includes(VECTOR_DIMENSION)) return volume;
  return reorder(volume, [...names.filter((name) => name !== VECTOR_DIMENSION), VECTOR_DIMENSION]);
}

export const convert = defineOperation({
  name: 'convert',
  title: 'Convert',
  summary: 'Write a volume, a DICOM series, a surface or vertex data in another format',
  inputs: { data: { kind: 'any', title: 'Data' } },
  parameters: z.strictObject({
    labels: z.boolean().default(false).meta({
      title: 'As labels',
      description: "Round a volume's values, and store them as unscaled integers",
    }),
  }),
  output: 'any',
  async run({ data: input }, { labels }, { note }) {
    const data = await input.load();
    if (labels) return asLabels(requireKind(data, 'volume', input.name), input.name, note);
    return data.kind === 'volume' ? withVectorFastest(data) : data;
  },
});
