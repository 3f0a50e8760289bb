import type { Note } from '../../data/notes.ts';
import type { Volume } from '../../data/volume.ts';
import { isFloat } from '../../data/voxel-types.ts';
import type { DicomSeries } from './series.ts';

/**
 * Takes the smallest and largest pixel values of the headers as the valid range. Values outside a
 * valid range count as missing, so the range is widened if the headers are wrong.
 */
export function withStatedRange(volume: Volume, { slices }: DicomSeries, note: Note): Volume {
  const stated = slices.flatMap(({ image }) => image.pixels.statedRange ?? []);
  if (stated.length < 2 * slices.length || isFloat(volume.type)) {
    note(
      'The headers give no smallest and largest pixel value, so the valid range is that of the data.',
    );
    return volume;
  }
  const least = stated.reduce((a, b) => Math.min(a, b));
  const greatest = stated.reduce((a, b) => Math.max(a, b));
  let [low, high] = [least, greatest];
  const { voxels } = volume;
  for (let i = 0; i < voxels.length; i++) {
    if (voxels[i] < low) low = voxels[i];
    else if (voxels[i] > high) high = voxels[i];
  }
  if (low < least || high > greatest) {
    note(
      `The headers say that pixels run from ${least} to ${greatest}, but they do not. The valid range is ${low} to ${high}.`,
    );
  }
  return low < high ? { ...volume, validRange: [low, high] } : volume;
}
