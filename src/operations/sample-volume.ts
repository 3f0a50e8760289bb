import * as z from 'zod';
import { counted } from '../data/notes.ts';
import { vertexCount } from '../data/surface.ts';
import { sampleVertices } from '../imaging/mesh/sample-vertices.ts';
import { defineOperation } from './operation.ts';
import { loadReal } from './volume-stream.ts';

export const sampleVolume = defineOperation({
  name: 'sample-volume',
  title: 'Sample a volume at vertices',
  summary: "Take a volume's value at each vertex of a surface",
  inputs: {
    volume: { kind: 'volume', title: 'Volume' },
    surface: { kind: 'surface', title: 'Surface' },
  },
  parameters: z.strictObject({
    interpolation: z.enum(['nearest', 'trilinear', 'tricubic']).default('trilinear').meta({
      title: 'Interpolation',
      description: 'How to find values between voxel centres; use nearest for labels',
    }),
  }),
  output: 'vertex data',
  async run({ volume, surface }, { interpolation }, { note, progress }) {
    const [{ data }, mesh] = [await loadReal(volume, note), await surface.load()];
    const { columns, outside } = sampleVertices(data, mesh, interpolation, progress);
    if (outside > 0) {
      const all = counted(vertexCount(mesh), 'vertex', 'vertices');
      note(`NaN was given to the vertices outside ${volume.name}: ${outside} of ${all}.`);
    }
    const labels = interpolation === 'nearest' ? data.labels : undefined;
    if (data.labels && !labels)
      note(`${volume.name} holds labels, which ${interpolation} interpolation mixes. Use nearest.`);
    const side = mesh.anatomy?.AnatomicalStructurePrimary;
    const anatomy = side ? { AnatomicalStructurePrimary: side } : undefined;
    return { kind: 'vertex data' as const, columns, labels, anatomy, history: data.history };
  },
});
