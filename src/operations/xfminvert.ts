import * as z from 'zod';
import { invertTransform } from '../data/transform.ts';
import { defineOperation } from './operation.ts';

export const xfminvert = defineOperation({
  name: 'xfminvert',
  title: 'Invert a transform',
  summary: 'Make the transform that undoes another',
  inputs: { transform: { kind: 'transform', title: 'Transform' } },
  parameters: z.strictObject({}),
  output: 'transform',
  run: async ({ transform }) => invertTransform(await transform.load(), transform.name),
});
