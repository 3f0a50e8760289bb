import type { Note } from '../../data/notes.ts';
import {
  type Affine,
  column,
  determinant,
  fromColumns,
  fromRows,
  linearColumns,
} from '../../numeric/affine.ts';
import { dot, norm, normalise, scale, type Vec3, vec3 } from '../../numeric/vector.ts';
import type { NiftiHeader } from './header.ts';

function voxelSizes({ pixdim }: NiftiHeader): Vec3 {
  return vec3((axis) => Math.abs(pixdim[axis + 1]) || 1);
}

function fromQform(header: NiftiHeader): Affine {
  const stored = vec3((axis) => header.quatern[axis]);
  const rest = 1 - dot(stored, stored);
  // Below float32's precision, what is left for the first component is rounding: a half turn.
  const [a, b, c, d] = rest < 1e-7 ? [0, ...normalise(stored)] : [Math.sqrt(rest), ...stored];
  const rotation: Vec3[] = [
    [a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)],
    [2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)],
    [2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c],
  ];
  const [dx, dy, dz] = voxelSizes(header);
  const sizes = [dx, dy, header.pixdim[0] < 0 ? -dz : dz];
  return fromColumns(
    rotation.map((axis, i) => scale(axis, sizes[i])),
    vec3((axis) => header.qoffset[axis]),
  );
}

/** What nibabel and FSL assume of a file with no orientation: centred, and x runs right to left. */
function fromVoxelSizes(header: NiftiHeader, sizes: Vec3): Affine {
  const [dx, dy, dz] = voxelSizes(header);
  const steps = [-dx, dy, dz];
  const columns = steps.map((step, i) => vec3((axis) => (axis === i ? step : 0)));
  return fromColumns(
    columns,
    vec3((axis) => (-steps[axis] * (sizes[axis] - 1)) / 2),
  );
}

/** From i, j, k to the world. The sform wins over the qform, as in nibabel. */
export function readOrientation(header: NiftiHeader, sizes: Vec3, note: Note): Affine {
  const qform = header.qform_code[0] > 0 ? fromQform(header) : undefined;
  if (header.sform_code[0] > 0) {
    const sform = fromRows(header.srow);
    if (qform && determinant(sform) * determinant(qform) < 0) {
      note(
        'Its sform and qform are mirror images, so programs differ on left and right. The sform was used.',
      );
    }
    return sform;
  }
  if (qform) return qform;
  note(
    'It records no orientation, so left and right are unknown. Like nibabel and FSL, Sulcus takes x to run from right to left.',
  );
  return fromVoxelSizes(header, sizes);
}

/** The unit quaternion of a rotation, found from its largest component for accuracy. */
function quaternionOf([x, y, z]: readonly Vec3[]): number[] {
  const products = [
    [1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]],
    [y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]],
    [z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]],
    [x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]],
  ];
  const row =
    products[products.reduce((best, own, i) => (own[i] > products[best][best] ? i : best), 0)];
  const length = Math.hypot(...row) * (row[0] < 0 ? -1 : 1);
  return row.map((component) => component / length);
}

/** The header's geometry fields. A sheared grid has no qform, since that cannot express it. */
export function writeOrientation(affine: Affine, spaceCode: number) {
  const columns = linearColumns(affine);
  const handedness = Math.sign(determinant(affine));
  const [x, y, z] = columns.map(normalise);
  const isOrthogonal = [dot(x, y), dot(y, z), dot(x, z)].every((cosine) => Math.abs(cosine) < 1e-4);
  return {
    sform_code: [spaceCode],
    srow: affine.flat(),
    pixdim: [handedness, ...columns.map(norm)],
    ...(isOrthogonal && {
      qform_code: [spaceCode],
      quatern: quaternionOf([x, y, scale(z, handedness)]).slice(1),
      qoffset: column(affine, 3),
    }),
  };
}
