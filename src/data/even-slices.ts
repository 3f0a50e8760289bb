import { formatNumber } from '../numeric/scalars.ts';
import { indexAt, isSpatial } from './geometry.ts';
import { checkLimit } from './limits.ts';
import { counted, type Note } from './notes.ts';
import { asFloat, floatTypeFor, readReal } from './real-values.ts';
import { reorder } from './reorder.ts';
import { type Dimension, dimensionNames, type Volume } from './volume.ts';
import { allocate } from './voxel-types.ts';

/** Positions within this share of a step are the same slice. */
const NEAR = 0.02;
/** So that two slices that nearly coincide cannot ask for thousands. */
const MOST_GROWTH = 8;

/** An even dimension from the first slice to the last, about as fine as the narrowest gap. */
export function evenDimension(uneven: Dimension, offsets: readonly number[]): Dimension {
  const extent = offsets[offsets.length - 1] - offsets[0];
  const narrowest = Math.min(...offsets.slice(1).map((offset, i) => Math.abs(offset - offsets[i])));
  const gaps = Math.min(Math.round(Math.abs(extent) / narrowest), MOST_GROWTH * offsets.length);
  return {
    ...uneven,
    size: gaps + 1,
    start: offsets[0],
    step: extent / gaps,
    offsets: undefined,
    widths: undefined,
  };
}

/** `volume` has the uneven dimension slowest. */
function respace(volume: Volume, offsets: readonly number[], note: Note): Volume {
  const [uneven, ...others] = volume.dimensions;
  const even = evenDimension(uneven, offsets);
  const places = offsets.map((offset) => indexAt(even, offset));
  const onlyLacksSlices = places.every((place) => Math.abs(place - Math.round(place)) < NEAR);
  const length = volume.voxels.length / uneven.size;
  checkLimit('voxels', even.size * length, 'Spacing the slices evenly');
  const type = floatTypeFor(volume);
  const voxels = allocate(type, even.size * length).fill(Number.NaN);
  const [below, above] = [new Float64Array(length), new Float64Array(length)];
  for (let slice = 0; slice < even.size; slice++) {
    const source = indexAt(uneven, even.start + slice * even.step);
    const match = places.findIndex((place) => Math.abs(place - slice) < NEAR);
    if (match < 0 && onlyLacksSlices) continue;
    readReal(volume, (match < 0 ? Math.floor(source) : match) * length, below);
    if (match < 0) readReal(volume, Math.ceil(source) * length, above);
    const blend = (value: number, i: number) => value + (source % 1) * (above[i] - value);
    voxels.set(match < 0 ? below.map(blend) : below, slice * length);
  }
  const missing = counted(even.size - uneven.size, 'missing slice');
  const gap = formatNumber(Math.abs(even.step), 4);
  note(
    onlyLacksSlices
      ? `${missing} along ${even.name} filled with NaN, so that the others keep their true positions.`
      : `The uneven slices along ${even.name} were interpolated linearly to ${even.size} even ones, ${gap} mm apart.`,
  );
  return {
    ...volume,
    dimensions: [even, ...others],
    type,
    voxels,
    imaginary: undefined,
    scaling: undefined,
    validRange: undefined,
  };
}

/** For formats and viewers that know only even grids. Every slice keeps its place in the world. */
export function withEvenSlices(volume: Volume, note: Note): Volume {
  const uneven = volume.dimensions.find((dimension) => isSpatial(dimension) && dimension.offsets);
  if (!uneven?.offsets) return volume;
  const { name, offsets } = uneven;
  const names = dimensionNames(volume);
  const evened = (part: Volume, say: Note) =>
    reorder(
      respace(
        reorder(asFloat(part), [name, ...names.filter((other) => other !== name)]),
        offsets,
        say,
      ),
      names,
    );
  const imaginary =
    volume.imaginary && evened({ ...volume, voxels: volume.imaginary }, () => {}).voxels;
  return withEvenSlices({ ...evened(volume, note), imaginary }, note);
}
