import * as z from 'zod';
import { concatenateTransforms } from '../data/transform.ts';
import { defineOperation } from './operation.ts';

export const xfmconcat = defineOperation({
  name: 'xfmconcat',
  title: 'Join transforms',
  summary: 'Join transforms into one that applies them in order',
  inputs: { transforms: { kind: 'transform', title: 'Transforms', many: true } },
  parameters: z.strictObject({}),
  output: 'transform',
  run: async ({ transforms }) =>
    concatenateTransforms(await Promise.all(transforms.map((input) => input.load()))),
});
