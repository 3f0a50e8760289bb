import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import { counted } from '../data/notes.ts';
import { realValues } from '../data/real-values.ts';
import { averageWeights, reduceVectors, vectorDimensionOf } from '../imaging/vectors.ts';
import { MINC_CITATION } from './citations.ts';
import { defineOperation } from './operation.ts';
import { namedType, storageParameters, storeResult } from './storage.ts';
import { loadReal } from './volume-stream.ts';

const LUMINANCE = [0.299, 0.587, 0.114];

export const mincmakescalar = defineOperation({
  name: 'mincmakescalar',
  title: 'Vectors to scalars',
  summary: 'Reduce each vector or colour of a volume to one number',
  citation: MINC_CITATION,
  inputs: { volume: { kind: 'volume', title: 'Volume' } },
  parameters: z.strictObject({
    method: z.enum(['magnitude', 'average', 'rgbtogrey', 'linear']).default('magnitude').meta({
      title: 'Method',
      description: 'The length, the mean, the luminance of a colour, or a weighted sum',
    }),
    weights: z
      .array(z.number())
      .min(1)
      .optional()
      .meta({ title: 'Weights', description: 'For a weighted sum: one for each component' }),
    ...storageParameters,
  }),
  output: 'volume',
  check({ method, weights }) {
    if ((method === 'linear') !== (weights !== undefined))
      throw badParameter('weights', 'Weights go with the linear method, and only with it.');
  },
  async run({ volume }, chosen, { note }) {
    const { name, data } = await loadReal(volume, note);
    const components = vectorDimensionOf(data)?.size;
    if (!components) {
      note(`${name} has no vectors, so its values are unchanged.`);
      return namedType(chosen) ? storeResult(realValues(data), { from: data }, chosen, note) : data;
    }
    const weights = {
      magnitude: undefined,
      average: averageWeights(components),
      rgbtogrey: LUMINANCE,
      linear: chosen.weights,
    }[chosen.method];
    if (weights && weights.length !== components) {
      const message = `${name} has vectors of ${counted(components, 'component')}, but ${chosen.method} has ${counted(weights.length, 'weight')}.`;
      throw badParameter(chosen.weights ? 'weights' : 'method', message);
    }
    const scalar = reduceVectors(data, weights);
    return storeResult(
      realValues(scalar),
      { from: data, dimensions: scalar.dimensions },
      chosen,
      note,
    );
  },
});
