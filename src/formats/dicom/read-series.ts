import { checkLimit } from '../../data/limits.ts';
import type { Note } from '../../data/notes.ts';
import {
  type AttributeGroups,
  type Scaling,
  sliceRank,
  uniformScaling,
  type Volume,
  voxelCount,
} from '../../data/volume.ts';
import { bytesPerVoxel, isFloat, type VoxelType } from '../../data/voxel-types.ts';
import { anonymised } from './anonymise.ts';
import { namedAttributes, rawAttributes } from './attributes.ts';
import { diffusionAttributes } from './diffusion.ts';
import { enhancedFields } from './frames.ts';
import { readHeader } from './header.ts';
import { distinct } from './lists.ts';
import { readVoxels } from './read-voxels.ts';
import type { DicomSeries, Slice } from './series.ts';
import { withStatedRange } from './stated-range.ts';

/** The files' own type or, if they differ, one that holds them all. */
function commonType(slices: readonly Slice[]): VoxelType {
  const types = distinct(slices.map(({ image }) => image.pixels.type));
  if (types.length === 1) return types[0];
  return types.every((type) => bytesPerVoxel(type) <= 2) ? 'int32' : 'float64';
}

function scalingOf(series: DicomSeries): Scaling | undefined {
  const { slices } = series;
  const [{ slope, intercept }] = slices;
  const isUniform = slices.every((slice) => slice.slope === slope && slice.intercept === intercept);
  if (isUniform) return uniformScaling(slope, intercept);
  return {
    rank: sliceRank(series),
    slopes: Float64Array.from(slices, (slice) => slice.slope),
    intercepts: Float64Array.from(slices, (slice) => slice.intercept),
  };
}

/** The header of the first volume's first file, with what only the whole series can tell. */
async function attributesOf(series: DicomSeries, note: Note): Promise<AttributeGroups> {
  const { slices, dimensions } = series;
  const sliceCount = dimensions[sliceRank(series) - 1].size;
  const { image, frame, contrast } = slices
    .slice(0, sliceCount)
    .reduce((a, b) => (b.image.instance < a.image.instance ? b : a));
  const { fields } = await readHeader(image.file, image.pixels.offset);
  const volumes = slices.filter((_, i) => i % sliceCount === 0);
  const echoTimes = volumes.flatMap((slice) => slice.contrast.echoTime ?? []);
  const named = namedAttributes(enhancedFields(fields)[frame] ?? fields, {
    echo_time: contrast.echoTime,
    echo_times: distinct(echoTimes).length > 1 ? echoTimes : undefined,
    num_slices: sliceCount,
    unreadable_files: series.damagedFiles.length || undefined,
    num_dyn_scans: dimensions.find(({ name }) => name === 'time')?.size,
    ...diffusionAttributes(volumes, note),
  });
  return { ...named, ...rawAttributes(fields) };
}

/** Reads the pixels of a series that `findSeries` planned. Integers stay as they were stored. */
export async function readSeries(
  series: DicomSeries,
  note: Note,
  progress?: (fraction: number) => void,
): Promise<Volume> {
  const type = commonType(series.slices);
  checkLimit('voxels', voxelCount(series), `Series ${series.name}`);
  checkLimit('bytes', voxelCount(series) * bytesPerVoxel(type), `Series ${series.name}`);
  for (const sentence of series.notes) note(sentence);
  const whole: Volume = {
    kind: 'volume',
    dimensions: series.dimensions,
    type,
    voxels: await readVoxels(series, type, progress),
    scaling: isFloat(type) ? undefined : scalingOf(series),
    attributes: await attributesOf(series, note),
    history: [],
  };
  const volume = series.useStatedRange ? withStatedRange(whole, series, note) : whole;
  return series.anonymise ? anonymised(volume) : volume;
}
