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
import {
  allocate,
  bytesPerVoxel,
  isFloat,
  type VoxelArray,
  type VoxelType,
} from '../../data/voxel-types.ts';
import { namedAttributes, rawAttributes } from './attributes.ts';
import { diffusionAttributes } from './diffusion.ts';
import { enhancedFields } from './frames.ts';
import { readHeader } from './header.ts';
import { distinct, groupsOf, mapConcurrently } from './lists.ts';
import { keepStoredBits, openFrames } from './pixels.ts';
import type { DicomSeries, Slice } from './series.ts';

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

function copySlice(frame: VoxelArray, { tile, plane, image }: Slice, target: VoxelArray): void {
  if (tile === undefined) {
    target.set(frame);
    return;
  }
  const { columns, samples } = image.pixels;
  const side = columns / plane.columns;
  const [width, stride] = [plane.columns * samples, columns * samples];
  const corner = Math.floor(tile / side) * plane.rows * stride + (tile % side) * width;
  for (let row = 0, from = corner; row < plane.rows; row++, from += stride) {
    target.set(frame.subarray(from, from + width), row * width);
  }
}

/** Only integers keep their scaling apart. */
function applyRescale(values: VoxelArray, { slope, intercept }: Slice): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] * slope + intercept;
}

/** Opens each file once, and decodes each of its frames once. */
async function readVoxels(series: DicomSeries, type: VoxelType, progress?: (done: number) => void) {
  const voxels = allocate(type, voxelCount(series));
  const length = voxels.length / series.slices.length;
  const placed = series.slices.map((slice, i) => ({ slice, offset: i * length }));
  let done = 0;
  await mapConcurrently(
    groupsOf(placed, ({ slice }) => slice.image),
    async (inFile) => {
      const readFrame = await openFrames(inFile[0].slice.image);
      for (const inFrame of groupsOf(inFile, ({ slice }) => slice.frame)) {
        const frame = await readFrame(inFrame[0].slice.frame);
        for (const { slice, offset } of inFrame) {
          const target = voxels.subarray(offset, offset + length);
          copySlice(frame, slice, target);
          keepStoredBits(target, slice.image.pixels);
          if (isFloat(type)) applyRescale(target, slice);
        }
        done += inFrame.length;
        progress?.(done / placed.length);
      }
    },
  );
  return voxels;
}

/** The header of the first slice, with what only the whole series can tell. */
async function attributesOf(series: DicomSeries, note: Note): Promise<AttributeGroups> {
  const { slices, dimensions } = series;
  const [{ image, frame, contrast }] = slices;
  const { fields } = await readHeader(image.file, image.pixels.offset);
  const sliceCount = dimensions[sliceRank(series) - 1].size;
  const volumes = slices.filter((_, i) => i % sliceCount === 0);
  const echoTimes = volumes.flatMap((slice) => slice.contrast.echoTime ?? []);
  const named = namedAttributes(enhancedFields(fields)[frame] ?? fields, {
    echo_time: contrast.echoTime,
    echo_times: distinct(echoTimes).length > 1 ? echoTimes : undefined,
    num_slices: sliceCount,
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
  return {
    kind: 'volume',
    dimensions: series.dimensions,
    type,
    voxels: await readVoxels(series, type, progress),
    scaling: isFloat(type) ? undefined : scalingOf(series),
    attributes: await attributesOf(series, note),
    history: [],
  };
}
