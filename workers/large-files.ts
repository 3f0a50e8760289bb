import { SulcusError } from '../src/data/errors.ts';
import { isSpatial } from '../src/data/geometry.ts';
import { valuesAtVoxel } from '../src/data/real-values.ts';
import type { VolumeHeader } from '../src/data/volume.ts';
import { open, readStored } from '../src/formats/open.ts';
import { readReduced } from '../src/formats/reduced.ts';
import type { Vec3 } from '../src/numeric/vector.ts';
import { type ReadJob, type Result, runJob } from '../src/pipeline/job.ts';
import type { Progress } from './protocol.ts';

export interface Reduction {
  /** How many times as wide the copy's voxels are. */
  readonly factor: number;
  /** The file's own. */
  readonly header: VolumeHeader;
}

/** A result to look at. With a reduction, its data is a coarse copy that nothing may compute on. */
export interface Viewable extends Result {
  readonly reduction?: Reduction;
}

/** Reads a file whole if it can, and otherwise at a lower resolution. */
export async function readToView(job: ReadJob, progress: Progress): Promise<Viewable> {
  try {
    return await runJob(job, { progress });
  } catch (error) {
    if (!(error instanceof SulcusError && error.code === 'too-large')) throw error;
    const notes: string[] = [];
    const opened = await open(job.source, { note: (note) => notes.push(note) });
    if (!('stored' in opened)) throw error;
    const { format, header } = opened.stored;
    const { volume, factor } = await readReduced(opened.stored, job.name, { progress });
    notes.push(
      `It is too large to load, so it is shown at 1/${factor} resolution. Values at the crosshair are read from the file itself. It cannot be computed on or saved here.`,
    );
    return {
      data: volume,
      format,
      notes,
      reduction: { factor, header: { ...header, scaling: undefined } },
    };
  }
}

/** One voxel's value in every frame, read from the file as a slab. */
export async function readValuesAt({
  name,
  source,
  voxel,
}: ReadJob & { voxel: Vec3 }): Promise<number[]> {
  const opened = await open(source, { note: () => {} });
  if (!('stored' in opened))
    throw new SulcusError('wrong-input', `${name} cannot be read in parts.`);
  const { dimensions } = opened.stored.header;
  const spatial = dimensions.filter(isSpatial);
  const slab = {
    start: dimensions.map((dimension) => voxel[spatial.indexOf(dimension)] ?? 0),
    count: dimensions.map((dimension) => (isSpatial(dimension) ? 1 : dimension.size)),
  };
  return valuesAtVoxel(await readStored(opened.stored, name, slab), [0, 0, 0]);
}
