import { SulcusError } from '../../data/errors.ts';
import type { Note } from '../../data/notes.ts';
import { type Dimension, VECTOR_DIMENSION } from '../../data/volume.ts';
import { distance } from '../../numeric/vector.ts';
import { splitByContrast } from './contrasts.ts';
import { POSITION_JITTER, splitByGrid } from './grids.ts';
import type { Part, SeriesOptions, Slice } from './series.ts';
import { checkSliceCount, spatialAxes } from './space.ts';
import { countingAxis, echoAxis, timeAxis } from './time.ts';
import { type Stack, stackVolumes } from './volumes.ts';

/** How one volume is laid out. */
interface Plan {
  readonly part: Part;
  readonly dimensions: readonly Dimension[];
  readonly slices: readonly Slice[];
  readonly notes: readonly string[];
}

/** The volumes of one echo and image type, in time order. */
interface Run {
  readonly part: Part;
  readonly volumes: readonly Stack[];
  readonly notes: readonly string[];
}

function hasSamePositions({ volumes: [a] }: Run, { volumes: [b] }: Run): boolean {
  const isNear = ({ plane }: Slice, i: number) =>
    distance(plane.origin, b[i].plane.origin) <= 2 * POSITION_JITTER;
  return a.length === b.length && a.every(isNear);
}

function describeRun({ part, volumes }: Run): string {
  const type = part.type ?? volumes[0][0].contrast.component;
  return part.echo ? `${type} echo ${part.echo}` : type;
}

/** `echo_time`, then `time`; each only if there is more than one. */
function slowAxes(runs: readonly Run[], note: Note): Dimension[] {
  const [{ volumes }] = runs;
  if (runs.some((run) => run.volumes.length !== volumes.length)) {
    const contents = runs.map((run) => `${run.volumes.length} ${describeRun(run)}`);
    note(`Volumes of different kinds follow one another along time: ${contents.join(', ')}.`);
    return [countingAxis('time', runs.flatMap((run) => run.volumes).length)];
  }
  const time = volumes.length > 1 ? [timeAxis(volumes, note)] : [];
  if (runs.length === 1) return time;
  const echoes = echoAxis(runs.map((run) => run.volumes[0]));
  if (!echoes || runs.some(({ part }) => part.type)) {
    note(`Along echo_time lie: ${runs.map(describeRun).join(', ')}.`);
  }
  return [echoes ?? countingAxis('echo_time', runs.length), ...time];
}

function planVolume(runs: readonly Run[], part: Part, subject: string): Plan {
  const notes = runs.flatMap((run) => run.notes);
  const note = (sentence: string) => notes.push(sentence);
  const volumes = runs.flatMap((run) => run.volumes);
  const { samples } = volumes[0][0].image.pixels;
  const colour = samples > 1 ? [countingAxis(VECTOR_DIMENSION, samples)] : [];
  const dimensions = [...slowAxes(runs, note), ...spatialAxes(volumes, subject, note), ...colour];
  if (!part.grid) checkSliceCount(volumes[0], note);
  return { part, dimensions, slices: volumes.flat(), notes };
}

function timePoints(runs: readonly Run[]): { dynamic?: number; runs: readonly Run[] }[] {
  const count = Math.max(...runs.map(({ volumes }) => volumes.length));
  if (count === 1) return [{ runs }];
  return Array.from({ length: count }, (_, i) => ({
    dynamic: i + 1,
    runs: runs
      .filter(({ volumes }) => i < volumes.length)
      .map((run) => ({ ...run, volumes: [run.volumes[i]] })),
  }));
}

function planGrid(
  slices: readonly Slice[],
  grid: number | undefined,
  subject: string,
  options: SeriesOptions,
) {
  const { splitEchoes = true, splitDynamic = false } = options;
  const runs = splitByContrast(slices).map(({ part, slices }): Run => {
    const notes: string[] = [];
    return { part, volumes: stackVolumes(slices, subject, (text) => notes.push(text)), notes };
  });
  const canJoin = runs.every((run) => hasSamePositions(run, runs[0]));
  const apart = splitEchoes
    ? []
    : ['The echoes or image types do not cover the same slices, so they were kept apart.'];
  const outputs =
    canJoin && !splitEchoes
      ? [{ part: {}, runs }]
      : runs.map((run) => ({
          part: run.part,
          runs: [{ ...run, notes: [...run.notes, ...apart] }],
        }));
  return outputs.flatMap(({ part, runs }) =>
    (splitDynamic ? timePoints(runs) : [{ runs }]).map(({ dynamic, runs }) =>
      planVolume(runs, { ...part, grid, dynamic }, subject),
    ),
  );
}

/** Lays out the slices of one DICOM series as volumes. A grid that cannot be laid out is a problem. */
export function planSeries(slices: readonly Slice[], subject: string, options: SeriesOptions) {
  const plans: Plan[] = [];
  const problems: SulcusError[] = [];
  const grids = splitByGrid(slices);
  for (const [i, grid] of grids.entries()) {
    try {
      plans.push(...planGrid(grid, grids.length > 1 ? i + 1 : undefined, subject, options));
    } catch (error) {
      if (!(error instanceof SulcusError)) throw error;
      problems.push(error);
    }
  }
  return { plans, problems };
}
