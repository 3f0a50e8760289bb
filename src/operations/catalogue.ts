import { SulcusError } from '../data/errors.ts';
import { averageSurfaces } from './average-surfaces.ts';
import { convert } from './convert.ts';
import { crop } from './crop.ts';
import { dilate } from './dilate.ts';
import { ellipsoid } from './ellipsoid.ts';
import { erode } from './erode.ts';
import { meshFromMask } from './mesh-from-mask.ts';
import { mincblur } from './mincblur.ts';
import { minccalc } from './minccalc.ts';
import { mincdefrag } from './mincdefrag.ts';
import { mincmakescalar } from './mincmakescalar.ts';
import { mincmath } from './mincmath.ts';
import { mincresample } from './mincresample.ts';
import { mincreshape } from './mincreshape.ts';
import type { Operation } from './operation.ts';
import { param2xfm } from './param2xfm.ts';
import { sampleVolume } from './sample-volume.ts';
import { transformSurface } from './transform-surface.ts';
import { transformVolume } from './transform-volume.ts';
import { xfmconcat } from './xfmconcat.ts';
import { xfminvert } from './xfminvert.ts';

/** Every operation. A new one needs its own file and a place here. */
export const OPERATIONS: readonly Operation[] = [
  mincmath,
  minccalc,
  mincreshape,
  mincresample,
  mincblur,
  mincmakescalar,
  crop,
  dilate,
  erode,
  mincdefrag,
  transformVolume,
  param2xfm,
  xfmconcat,
  xfminvert,
  convert,
  transformSurface,
  averageSurfaces,
  meshFromMask,
  ellipsoid,
  sampleVolume,
];

export function operationNamed(name: string): Operation {
  const operation = OPERATIONS.find((candidate) => candidate.name === name);
  if (operation) return operation;
  throw new SulcusError('bad-command', `There is no operation called ${name}.`);
}
