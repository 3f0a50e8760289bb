import * as z from 'zod';
import { badParameter } from '../data/errors.ts';
import { withEvenSlices } from '../data/even-slices.ts';
import { cosinesOf, SPATIAL_NAMES } from '../data/geometry.ts';
import { counted } from '../data/notes.ts';
import { gaussianBlur } from '../imaging/blur.ts';
import { editFrames, type Stack } from '../imaging/stack.ts';
import { norm, vec3 } from '../numeric/vector.ts';
import { defineOperation } from './operation.ts';
import { storageParameters, storeResult } from './storage.ts';
import { loadReal } from './volume-stream.ts';

const width = z.number().min(0);

export const mincblur = defineOperation({
  name: 'mincblur',
  title: 'Blur',
  summary: 'Blur a volume in space with a Gaussian',
  citation:
    'Collins DL et al. (1994). Automatic 3D intersubject registration of MR volumetric data in standardized Talairach space. Journal of Computer Assisted Tomography 18:192-205.',
  inputs: { volume: { kind: 'volume', title: 'Volume' } },
  parameters: z.strictObject({
    fwhm: z
      .number()
      .positive()
      .optional()
      .meta({ title: 'FWHM', description: 'The full width at half maximum, in mm' }),
    apodize: z.boolean().default(true).meta({
      title: 'Darken the edges',
      description: 'Fade the slices at the edges of the volume first, as mincblur does',
    }),
    fwhmByAxis: z.tuple([width, width, width]).optional().meta({
      title: 'FWHM by axis',
      description: 'A width in mm for each of x, y and z, in place of one for all',
      advanced: true,
    }),
    ...storageParameters,
  }),
  output: 'volume',
  check({ fwhm, fwhmByAxis }) {
    if (!fwhm === !fwhmByAxis)
      throw badParameter('fwhm', 'Give one width: a FWHM for all axes, or one for each.');
  },
  async run({ volume }, chosen, { note, progress }) {
    const data = withEvenSlices((await loadReal(volume, note)).data, note);
    let missing = 0;
    const blurFrame = (frame: Float64Array, { spatial, sizes }: Stack) => {
      const inVoxels = spatial.map((dimension) => {
        const millimetres =
          chosen.fwhm ?? chosen.fwhmByAxis?.[SPATIAL_NAMES.indexOf(dimension.name)] ?? 0;
        return millimetres / Math.abs(dimension.step) / norm(cosinesOf(dimension));
      });
      const gaps: number[] = [];
      for (let i = 0; i < frame.length; i++) if (!Number.isFinite(frame[i])) gaps.push(i);
      for (const gap of gaps) frame[gap] = 0;
      gaussianBlur(
        frame,
        sizes,
        vec3((axis) => inVoxels[axis]),
        chosen.apodize,
      );
      for (const gap of gaps) frame[gap] = Number.NaN;
      missing += gaps.length;
    };
    const values = editFrames(data, blurFrame, progress);
    if (missing > 0)
      note(
        `${counted(missing, 'voxel')} without a finite value counted as 0 for their neighbours, and stay missing.`,
      );
    return storeResult(values, { from: data }, chosen, note);
  },
});
