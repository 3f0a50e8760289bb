import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import { boundsOf } from '../data/surface-geometry.ts';
import { ellipsoidMesh } from '../imaging/mesh/icosphere.ts';
import { vec3 } from '../numeric/vector.ts';
import { loadMaskMesh } from './mesh-from-mask.ts';
import { defineOperation } from './operation.ts';

/** A kilometre: beyond it, 32-bit points would be far coarser than any voxel. */
const FARTHEST = 1e6;
const place = z.number().min(-FARTHEST).max(FARTHEST);
const radius = z.number().positive().max(FARTHEST);

export const ellipsoid = defineOperation({
  name: 'ellipsoid',
  title: 'Ellipsoid',
  summary: 'Make an ellipsoid of triangles, as a starting model for a surface',
  inputs: { mask: { kind: 'volume', title: 'Mask whose extent to fit', optional: true } },
  parameters: z.strictObject({
    centre: z.tuple([place, place, place]).optional().meta({
      title: 'Centre',
      description: "In world mm; by default the middle of the mask's extent, or else the origin",
    }),
    radii: z.tuple([radius, radius, radius]).optional().meta({
      title: 'Radii',
      description: "Along x, y and z, in mm; by default half of the mask's extent",
    }),
    triangles: z.literal([20, 80, 320, 1280, 5120, 20_480, 81_920, 327_680]).default(81_920).meta({
      title: 'Triangles',
      description: 'How many triangles it has',
    }),
  }),
  output: 'surface',
  check({ centre, radii }, { mask }) {
    if (!radii && mask === 0) throw badParameter('radii', 'Give the radii, or a mask to fit.');
    if (radii && centre && mask > 0)
      throw badParameter('mask', 'With both a centre and radii, there is nothing left to fit.');
  },
  async run({ mask }, { centre, radii, triangles }, { note }) {
    const bounds = mask && boundsOf(await loadMaskMesh(mask, {}, note));
    const [low, high] = [0, 1].map((end) => vec3((axis) => bounds?.[axis][end] ?? 0));
    const mesh = ellipsoidMesh(
      centre ?? vec3((axis) => (low[axis] + high[axis]) / 2),
      radii ?? vec3((axis) => (high[axis] - low[axis]) / 2),
      triangles,
    );
    return { kind: 'surface' as const, ...mesh, history: [] };
  },
});
