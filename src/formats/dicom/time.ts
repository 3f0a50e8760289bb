import { isEvenlySpaced, meanStep } from '../../data/geometry.ts';
import { counted, type Note } from '../../data/notes.ts';
import type { Dimension } from '../../data/volume.ts';
import type { Timing } from './series.ts';
import { type Stack, volumeNumbering } from './volumes.ts';

const IN_SECONDS = { units: 's' };

/** Clocks tick coarsely, so a time may be off by this share of the interval. */
const CLOCK_JITTER = 0.05;

function isRising(values: readonly number[]): boolean {
  return values.every((value, i) => Number.isFinite(value) && (i === 0 || value > values[i - 1]));
}

/** When each volume began, in seconds after the first, if a field of the header tells. */
function measuredTimes(volumes: readonly Stack[]): number[] | undefined {
  const starts = (key: keyof Pick<Timing, 'clock' | 'trigger'>) =>
    volumes.map((stack) => Math.min(...stack.map(({ timing }) => timing[key] ?? Number.NaN)));
  const times = [starts('clock'), starts('trigger')].find(isRising);
  return times?.map((time) => Math.round(1e5 * (time - times[0])) / 1e5);
}

/** Each volume's place in the scan, from 0. A skipped number is a volume that is not there. */
function volumeCounts(volumes: readonly Stack[], note: Note): number[] {
  const firsts = volumes.map(([slice]) => slice);
  const numbering = volumeNumbering([firsts]);
  const numbers = firsts.map((slice) => numbering?.(slice) ?? slice.image.instance);
  const strides = numbers.slice(1).map((number, i) => number - numbers[i]);
  // Instance numbers advance by the images in a volume; echoes may take acquisition numbers too.
  const stride = Math.min(...strides);
  const counts = numbers.map((number) => (number - numbers[0]) / stride);
  if (!isRising(numbers) || !counts.every(Number.isInteger)) return firsts.map((_, i) => i);
  const missing = counts[counts.length - 1] + 1 - counts.length;
  if (missing > 0) {
    const after = counts.findIndex((count, i) => count !== i);
    note(
      `${counted(missing, 'volume is', 'volumes are')} missing: the numbering skips after ${counted(after, 'volume')}. The others keep their true times.`,
    );
  }
  return counts;
}

/** A dimension that only counts, where no time is known. */
export function countingAxis(name: string, size: number): Dimension {
  return { name, size, start: 0, step: 1 };
}

function axisThrough(name: string, coordinates: number[], isEven: boolean): Dimension {
  const [start, step] = [coordinates[0], meanStep(coordinates)];
  const axis = { name, size: coordinates.length, start, step, attributes: IN_SECONDS };
  return isEven ? axis : { ...axis, offsets: coordinates };
}

/** Steps by the repetition time unless the clock disagrees, as when a volume takes many TRs. */
export function timeAxis(volumes: readonly Stack[], note: Note): Dimension {
  const [[{ timing }]] = volumes;
  const interval = timing.repetitionTime || undefined;
  const counts = volumeCounts(volumes, note);
  const nominal = counts.map((count) => count * (interval ?? 1));
  const isDiffusion = volumes.some(([{ diffusion }]) => diffusion?.bValue);
  const measured = isDiffusion ? undefined : measuredTimes(volumes);
  // Some scanners give whole seconds only.
  const rounding = measured?.every(Number.isInteger) && interval && interval % 1 !== 0 ? 1 : 0;
  const slack = Math.max(CLOCK_JITTER * (interval ?? 0), rounding);
  const agrees = interval && measured?.every((time, i) => Math.abs(time - nominal[i]) <= slack);
  const times = !measured || agrees ? nominal : measured;
  const isEven = isEvenlySpaced(times, CLOCK_JITTER);
  const widths = volumes.map(([slice]) => slice.timing.duration ?? 0);
  const hasWidths = widths.every((width) => width > 0);
  if (!isEven && !hasWidths && isEvenlySpaced(counts)) {
    note(
      'The volumes are unevenly spaced in time, so some may be missing. Each keeps its true time.',
    );
  }
  if (!measured && !interval) {
    note('The header gives no times, so the time axis only counts the volumes.');
    if (isEven) return countingAxis('time', volumes.length);
  }
  const axis = axisThrough('time', times, isEven);
  return hasWidths ? { ...axis, widths } : axis;
}

/** Echo times, if each of the stacks has a longer one than the last. */
export function echoAxis(stacks: readonly Stack[]): Dimension | undefined {
  const times = stacks.map(([{ contrast }]) => contrast.echoTime ?? Number.NaN);
  return isRising(times) ? axisThrough('echo_time', times, isEvenlySpaced(times, 1e-6)) : undefined;
}
