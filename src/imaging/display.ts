import { withEvenSlices } from '../data/even-slices.ts';
import { affineOf, coordinateAt, indexAt, spatialDimensions } from '../data/geometry.ts';
import type { Grid, Volume } from '../data/volume.ts';
import { applyToDirection, applyToPoint, invert, linearColumns } from '../numeric/affine.ts';
import { product } from '../numeric/scalars.ts';
import { stridesOf } from '../numeric/strides.ts';
import { type Coding, codeVoxels } from './display-codes.ts';
import { type DisplayGrid, evenGridOf } from './display-grid.ts';
import { colourFrames, takeFrame } from './frames.ts';

export interface PaintRequest {
  readonly volume: Volume;
  readonly frame: number;
  readonly coding: Coding;
  /** Every layer of a view is painted on the grid of the lowest. */
  readonly grid: DisplayGrid;
}

/** A point midway between two voxels goes to the higher index, as in `nearestVoxel`. */
const HALF = 0.5 + 1e-9;

/** For each dimension: from an index on the even grid to the offset of the nearest true slice. */
function sliceOffsets(source: Grid): Int32Array[] {
  const spatial = spatialDimensions(source);
  const strides = stridesOf(spatial.map(({ size }) => size));
  return evenGridOf(source).dimensions.map((even, axis) =>
    new Int32Array(even.size).map(
      (_, i) => strides[axis] * Math.floor(indexAt(spatial[axis], coordinateAt(even, i)) + HALF),
    ),
  );
}

/** Gives each point of the grid the code of the nearest voxel, or 0 beyond the volume. */
function sampleCodes(codes: Uint8Array, source: Grid, { sizes, affine }: DisplayGrid): Uint8Array {
  const toSource = invert(affineOf(evenGridOf(source)));
  const [stepA, stepB, stepC] = applyToDirection(toSource, linearColumns(affine)[0]);
  const [offsetsA, offsetsB, offsetsC] = sliceOffsets(source);
  const [width, rows, slices] = sizes;
  const sampled = new Uint8Array(product(sizes));
  for (let row = 0; row < rows * slices; row++) {
    const world = applyToPoint(affine, [0, row % rows, Math.floor(row / rows)]);
    const [startA, startB, startC] = applyToPoint(toSource, world);
    for (let i = 0; i < width; i++) {
      const a = startA + i * stepA + HALF;
      const b = startB + i * stepB + HALF;
      const c = startC + i * stepC + HALF;
      if (a < 0 || b < 0 || c < 0) continue;
      if (a >= offsetsA.length || b >= offsetsB.length || c >= offsetsC.length) continue;
      sampled[row * width + i] = codes[offsetsA[a | 0] + offsetsB[b | 0] + offsetsC[c | 0]];
    }
  }
  return sampled;
}

function paintFrame({ volume, frame, coding, grid }: PaintRequest): Uint8Array {
  const own = takeFrame({ ...volume, imaginary: undefined }, frame);
  // Blending slices would invent labels, and swell masks.
  const isCategorical = coding.scale === 'labels' || coding.scale === 'solid';
  const source = isCategorical ? own : withEvenSlices(own, () => {});
  return sampleCodes(codeVoxels(source, coding), source, grid);
}

/** What the viewer draws: a code for each point of the grid, or three in turn for `rgb`. */
export function paint(request: PaintRequest): Uint8Array {
  const frames = request.coding.scale === 'rgb' && colourFrames(request.volume, request.frame);
  if (!frames) return paintFrame(request);
  const colours = new Uint8Array(3 * product(request.grid.sizes));
  frames.forEach((frame, channel) => {
    const codes = paintFrame({ ...request, frame });
    for (let i = 0; i < codes.length; i++) colours[3 * i + channel] = codes[i] === 1 ? 0 : codes[i];
  });
  return colours;
}
