import { SulcusError } from '../../data/errors.ts';
import { counted, type Note } from '../../data/notes.ts';
import { hasDirection, isSameDiffusion } from './diffusion.ts';
import { groupByPosition } from './grids.ts';
import { compareKeys, distinct } from './lists.ts';
import type { Slice } from './series.ts';

/** One slice for each position, in spatial order. */
export type Stack = readonly Slice[];

type Positions = readonly (readonly Slice[])[];
type Numbering = (slice: Slice) => number | undefined;

function transpose(positions: Positions, count: number): Stack[] {
  return Array.from({ length: count }, (_, volume) => positions.map((repeats) => repeats[volume]));
}

/** The field that numbers the volumes, if any does. Acquisition numbers may count slices instead. */
export function volumeNumbering(positions: Positions): Numbering | undefined {
  const fullest = positions.reduce((a, b) => (b.length > a.length ? b : a));
  const index: Numbering = ({ timing }) => timing.index;
  const acquisition: Numbering = ({ timing }) => timing.acquisition;
  const count = (slices: readonly Slice[], by: Numbering) => distinct(slices.map(by)).length;
  if (fullest.length < 2) return undefined;
  if (count(fullest, index) === fullest.length) return index;
  const everywhere = count(positions.flat(), acquisition);
  const isPerVolume = everywhere <= fullest.length + 1;
  return isPerVolume && count(fullest, acquisition) === fullest.length ? acquisition : undefined;
}

/** Whether the files are numbered 1, 2, 3 and on, through the whole volumes and then the rest. */
function isNumberedToTheEnd(positions: Positions, volumes: readonly Stack[]): boolean {
  const numbers = (slices: readonly Slice[]) => slices.map(({ image }) => image.instance);
  const countsUp = (values: number[]) => values.sort((a, b) => a - b).every((n, i) => n === i + 1);
  return countsUp(numbers(volumes.flat())) && countsUp(numbers(positions.flat()));
}

/** Whether each position's files are numbered in the same rhythm, as in a series with no loss. */
function isInRhythm(volumes: readonly Stack[]): boolean {
  const lead = (stack: Stack, i: number) => stack[i].image.instance - volumes[0][i].image.instance;
  return volumes.every((stack) => stack.every((_, i) => lead(stack, i) === lead(stack, 0)));
}

/** A loss at every position leaves the counts equal, but breaks both the rhythm and the run. */
function hasHiddenLoss(volumes: readonly Stack[]): boolean {
  const numbers = distinct(volumes.flat().map(({ image }) => image.instance)).sort((a, b) => a - b);
  const lost = numbers[numbers.length - 1] - numbers[0] + 1 - numbers.length;
  return !isInRhythm(volumes) && lost > 0 && lost <= volumes[0].length;
}

function incomplete(subject: string, detail: string): SulcusError {
  return new SulcusError(
    'file-missing',
    `${subject} does not make whole volumes: ${detail}. Files are missing, or two scans are mixed.`,
  );
}

/**
 * Arranges the slices of one contrast as volumes in time order. A scan that was stopped loses its
 * unfinished last volume; any other hole is refused, since closing it would shift slices in time.
 */
export function stackVolumes(slices: readonly Slice[], subject: string, note: Note): Stack[] {
  const byTime = (a: Slice, b: Slice) => compareKeys(a.timing.order, b.timing.order);
  const positions = groupByPosition(slices).map((repeats) => repeats.sort(byTime));
  const counts = distinct(positions.map(({ length }) => length));
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const volumes = transpose(positions, fewest);
  const numbering = volumeNumbering(positions);
  const isMixed = (stack: Stack) =>
    stack.some((s) => numbering?.(s) !== numbering?.(stack[0]) || !isSameDiffusion(s, stack[0]));
  const mixed = volumes.findIndex(isMixed);
  if (most > fewest) {
    const isKnownOrder = numbering !== undefined || isNumberedToTheEnd(positions, volumes);
    if (most > fewest + 1 || mixed >= 0 || !isKnownOrder) {
      const short = positions.findIndex(({ length }) => length === fewest) + 1;
      const found = `slice ${short} of ${positions.length} has ${counted(fewest, 'image')}`;
      throw incomplete(subject, `${found} where others have ${most}`);
    }
    const present = positions.filter(({ length }) => length === most).length;
    note(
      `The last of ${most} volumes has only ${present} of ${positions.length} slices, and was left out.`,
    );
  }
  if (mixed >= 0)
    throw incomplete(subject, `volume ${mixed + 1} would mix slices of different volumes`);
  // With no numbering or gradients to check the volumes by, only instance numbers are left.
  const isChecked = numbering !== undefined || slices.some(hasDirection);
  if (!isChecked && hasHiddenLoss(volumes))
    throw incomplete(subject, 'its instance numbers have holes');
  const isTied = volumes.some((stack, i) => i > 0 && byTime(stack[0], volumes[i - 1][0]) === 0);
  if (isTied) note('Nothing in the headers orders the volumes, so they follow the file names.');
  else if (!isChecked && !isInRhythm(volumes)) {
    note(
      'The images are numbered irregularly. If files are missing, a volume may mix slices of different times.',
    );
  }
  return volumes;
}
