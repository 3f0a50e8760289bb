import { voxelCount } from '../../data/volume.ts';
import { allocate, isFloat, type VoxelArray, type VoxelType } from '../../data/voxel-types.ts';
import { groupsOf, mapConcurrently } from './lists.ts';
import { keepStoredBits, openFrames, type ReadFrame } from './pixels.ts';
import type { DicomSeries, Slice } from './series.ts';

/** A slice, and the part of the volume that it fills. */
interface Placed {
  readonly slice: Slice;
  readonly target: VoxelArray;
}

function copyTile(mosaic: VoxelArray, { slice, target }: Placed): void {
  const { tile = 0, plane } = slice;
  const { columns, samples } = slice.image.pixels;
  const side = columns / plane.columns;
  const [width, stride] = [plane.columns * samples, columns * samples];
  const corner = Math.floor(tile / side) * plane.rows * stride + (tile % side) * width;
  for (let row = 0, from = corner; row < plane.rows; row++, from += stride) {
    target.set(mosaic.subarray(from, from + width), row * width);
  }
}

/** Fills the slices that come from one frame: just one, unless it is a mosaic. */
async function fillFromFrame(placed: readonly Placed[], readFrame: ReadFrame): Promise<void> {
  const [{ slice, target }] = placed;
  if (slice.tile === undefined) return readFrame(slice.frame, target);
  const { rows, columns, samples, type } = slice.image.pixels;
  const mosaic = allocate(type, rows * columns * samples);
  await readFrame(slice.frame, mosaic);
  for (const tile of placed) copyTile(mosaic, tile);
}

function applyRescale({ slice: { slope, intercept }, target }: Placed): void {
  for (let i = 0; i < target.length; i++) target[i] = target[i] * slope + intercept;
}

/** Opens each file once and decodes each frame once. Floats are rescaled; integers are not. */
export async function readVoxels(
  series: DicomSeries,
  type: VoxelType,
  progress?: (fraction: number) => void,
): Promise<VoxelArray> {
  const voxels = allocate(type, voxelCount(series));
  const length = voxels.length / series.slices.length;
  const placed = series.slices.map((slice, i) => ({
    slice,
    target: voxels.subarray(i * length, (i + 1) * length),
  }));
  const files = groupsOf(placed, ({ slice }) => slice.image);
  let done = 0;
  await mapConcurrently(files, async (inFile) => {
    const { image } = inFile[0].slice;
    const readFrame = await openFrames(image);
    for (const inFrame of groupsOf(inFile, ({ slice }) => slice.frame)) {
      await fillFromFrame(inFrame, readFrame);
      for (const { target } of inFrame) keepStoredBits(target, image.pixels);
      if (isFloat(type)) inFrame.forEach(applyRescale);
      done += inFrame.length;
      progress?.(done / placed.length);
    }
  });
  return voxels;
}
