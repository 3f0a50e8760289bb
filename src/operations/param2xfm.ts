import * as z from 'zod';
import { linearTransform } from '../data/transform.ts';
import {
  type Affine,
  compose,
  fromColumns,
  fromRows,
  IDENTITY,
  linearColumns,
} from '../numeric/affine.ts';
import { scale, type Vec3, vec3 } from '../numeric/vector.ts';
import { defineOperation } from './operation.ts';

function triple(initial: number, title: string, description: string, advanced = false) {
  return z
    .tuple([z.number(), z.number(), z.number()])
    .default([initial, initial, initial])
    .meta({ title, description, advanced });
}

function translation(by: Vec3): Affine {
  return fromColumns(linearColumns(IDENTITY), by);
}

/** Right-handed, about one world axis. Quarter turns are exact. */
function rotation(axis: number, degrees: number): Affine {
  const exact = degrees % 90 === 0 ? Math.round : Number;
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) => exact(wave((degrees * Math.PI) / 180)));
  const [from, to] = [(axis + 1) % 3, (axis + 2) % 3];
  const entry = (row: number, column: number) => {
    if (row === column) return row === axis ? 1 : cosine;
    return row === to && column === from ? sine : row === from && column === to ? -sine : 0;
  };
  return fromColumns([0, 1, 2].map((column) => vec3((row) => entry(row, column))));
}

export const param2xfm = defineOperation({
  name: 'param2xfm',
  title: 'Make a transform',
  summary:
    'Make a linear transform that rotates, shears and scales about a centre, and then translates',
  inputs: {},
  parameters: z.strictObject({
    translation: triple(0, 'Translation', 'Along x, y and z, in mm'),
    rotations: triple(0, 'Rotations', 'About x, then y, then z, in degrees, right-handed'),
    scales: triple(1, 'Scales', 'Along x, y and z; -1 mirrors'),
    shears: triple(0, 'Shears', 'y by x, z by x, and z by y', true),
    center: triple(0, 'Centre', 'The point, in mm, that rotating and scaling leave in place', true),
  }),
  output: 'transform',
  async run(_inputs, { translation: shift, rotations, scales, shears, center }) {
    const [yx, zx, zy] = shears;
    const affine = compose(
      translation(shift),
      translation(center),
      fromColumns(linearColumns(IDENTITY).map((axis, i) => scale(axis, scales[i]))),
      fromRows([1, 0, 0, 0, yx, 1, 0, 0, zx, zy, 1, 0]),
      ...[2, 1, 0].map((axis) => rotation(axis, rotations[axis])),
      translation(scale(center, -1)),
    );
    return linearTransform(affine);
  },
});
