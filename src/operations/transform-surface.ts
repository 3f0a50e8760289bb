import * as z from 'zod';
import { SulcusError } from '../data/errors.ts';
import { invertTransform } from '../data/transform.ts';
import { warpSurface } from '../imaging/mesh/warp-surface.ts';
import { defineOperation } from './operation.ts';

export const transformSurface = defineOperation({
  name: 'transform_objects',
  title: 'Transform a surface',
  summary: 'Move a surface by a linear or nonlinear transform',
  inputs: {
    surface: { kind: 'surface', title: 'Surface' },
    transform: { kind: 'transform', title: 'Transform' },
  },
  parameters: z.strictObject({
    invert: z.boolean().default(false).meta({
      title: 'Invert',
      description: 'Apply the inverse of the transform',
    }),
  }),
  output: 'surface',
  async run({ surface, transform }, { invert }, { note }) {
    const [mesh, given] = [await surface.load(), await transform.load()];
    const moved = warpSurface(mesh, invert ? invertTransform(given, transform.name) : given, note);
    if (moved.points.every(Number.isFinite)) return moved;
    throw new SulcusError(
      'wrong-input',
      `${transform.name} sends part of ${surface.name} to no finite position.`,
    );
  },
});
