import * as z from 'zod';
import { SulcusError } from '../data/errors.ts';
import { topologyDifference } from '../imaging/mesh/topology.ts';
import { defineOperation } from './operation.ts';

export const averageSurfaces = defineOperation({
  name: 'average-surfaces',
  title: 'Average surfaces',
  summary: 'Take the mean position of each vertex, over surfaces that share one mesh',
  inputs: { surfaces: { kind: 'surface', title: 'Surfaces', many: true } },
  parameters: z.strictObject({}),
  output: 'surface',
  async run({ surfaces: [first, ...others] }, _parameters, { progress }) {
    const model = await first.load();
    const sums = new Float64Array(model.points);
    let anatomy = Object.entries(model.anatomy ?? {});
    for (const [i, input] of others.entries()) {
      progress((i + 1) / (others.length + 1));
      const surface = await input.load();
      const difference = topologyDifference(model, surface);
      if (difference) {
        throw new SulcusError(
          'grid-mismatch',
          `${input.name} does not have the topology of ${first.name}: ${difference}. Resample them to one mesh first.`,
        );
      }
      for (let at = 0; at < sums.length; at++) sums[at] += surface.points[at];
      anatomy = anatomy.filter(([key, value]) => surface.anatomy?.[key] === value);
    }
    const points = Float32Array.from(sums, (sum) => sum / (others.length + 1));
    return { ...model, points, anatomy: Object.fromEntries(anatomy) };
  },
});
