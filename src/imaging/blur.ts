import { convolveAxis } from '../numeric/convolution.ts';
import { product } from '../numeric/scalars.ts';
import type { Vec3 } from '../numeric/vector.ts';

const FWHM_PER_SIGMA = Math.sqrt(8 * Math.LN2);

/** Beyond this many standard deviations a weight is below float32's precision. */
const REACH = 6;

/** A Gaussian of height 1. */
function bell(distance: number, fwhm: number): number {
  return Math.exp(-0.5 * ((distance * FWHM_PER_SIGMA) / fwhm) ** 2);
}

/** The weights from the centre outwards, for a width in voxels. The whole kernel sums to 1. */
function halfKernel(fwhm: number, size: number): Float64Array {
  const radius = Math.ceil((REACH * fwhm) / FWHM_PER_SIGMA);
  // From a width of four voxels up, the sum is the integral to the last digit.
  let sum = (Math.sqrt(2 * Math.PI) * fwhm) / FWHM_PER_SIGMA;
  if (fwhm < 4) {
    sum = 1;
    for (let k = 1; k <= radius; k++) sum += 2 * bell(k, fwhm);
  }
  return Float64Array.from({ length: Math.min(radius + 1, size) }, (_, k) => bell(k, fwhm) / sum);
}

/** mincblur's darkening of the slices at both ends of an axis, for a width in voxels. */
function apodisation(fwhm: number, size: number): Float64Array {
  const factors = new Float64Array(size).fill(1);
  const count = fwhm > 0.5 ? Math.floor(1.25 * fwhm + 1) : 0;
  for (let i = 0; i < Math.min(count, size); i++) {
    const along = count > 1 ? i / (count - 1) : 0;
    const factor =
      (1 - along) * bell(i - 1.25 * fwhm, 0.75 * fwhm) + along * bell(count - 1 - i, 0.9 * fwhm);
    factors[i] *= factor;
    factors[size - 1 - i] *= factor;
  }
  return factors;
}

function scaleSlices(values: Float64Array, stride: number, factors: Float64Array): void {
  factors.forEach((factor, slice) => {
    if (factor === 1) return;
    for (let start = slice * stride; start < values.length; start += factors.length * stride) {
      for (let at = start; at < start + stride; at++) values[at] *= factor;
    }
  });
}

/** Blurs one frame in place, with zeros beyond its edges. Widths are in voxels, slowest first. */
export function gaussianBlur(frame: Float64Array, sizes: Vec3, fwhm: Vec3, apodise: boolean): void {
  sizes.forEach((size, axis) => {
    if (fwhm[axis] === 0 || size === 1) return;
    const stride = product(sizes.slice(axis + 1));
    if (apodise) scaleSlices(frame, stride, apodisation(fwhm[axis], size));
    convolveAxis(frame, size, stride, halfKernel(fwhm[axis], size));
  });
}
