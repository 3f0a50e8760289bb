import { product } from '../numeric/scalars.ts';
import type { Vec3 } from '../numeric/vector.ts';

export const FWHM_PER_SIGMA = Math.sqrt(8 * Math.LN2);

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

/** `line` holds the values after as many zeros as the kernel is long, and ends with as many again. */
function convolveLine(
  line: Float64Array,
  weights: Float64Array,
  values: Float64Array,
  start: number,
  stride: number,
): void {
  const margin = weights.length;
  for (let centre = margin, at = start; centre < line.length - margin; centre++, at += stride) {
    let sum = weights[0] * line[centre];
    for (let k = 1; k < margin; k++) sum += weights[k] * (line[centre - k] + line[centre + k]);
    values[at] = sum;
  }
}

function blurAxis(
  values: Float64Array,
  size: number,
  stride: number,
  weights: Float64Array,
  factors: Float64Array,
): void {
  const line = new Float64Array(size + 2 * weights.length);
  for (let block = 0; block < values.length; block += size * stride) {
    for (let start = block; start < block + stride; start++) {
      let isEmpty = true;
      for (let i = 0; i < size; i++) {
        const value = values[start + i * stride];
        line[weights.length + i] = value * factors[i];
        if (value !== 0) isEmpty = false;
      }
      if (!isEmpty) convolveLine(line, weights, values, start, stride);
    }
  }
}

/** Blurs one frame in place, with zeros beyond its edges. Widths are in voxels, slowest first. */
export function gaussianBlur(frame: Float64Array, sizes: Vec3, fwhm: Vec3, apodise: boolean): void {
  sizes.forEach((size, axis) => {
    if (fwhm[axis] === 0 || size === 1) return;
    const factors = apodise ? apodisation(fwhm[axis], size) : new Float64Array(size).fill(1);
    blurAxis(frame, size, product(sizes.slice(axis + 1)), halfKernel(fwhm[axis], size), factors);
  });
}
