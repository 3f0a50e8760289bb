import { readReal } from '../data/real-values.ts';
import { type Summary, summarise } from '../data/summary.ts';
import type { Dimension, Volume } from '../data/volume.ts';
import type { VoxelType } from '../data/voxel-types.ts';
import type { Range } from '../numeric/scalars.ts';
import { isWholeValued } from './histogram.ts';

/** The little that is needed to list a volume and to choose its colours. */
export interface VolumeFacts extends Summary {
  readonly dimensions: readonly Dimension[];
  readonly collapsed?: readonly Dimension[];
  readonly type: VoxelType;
  readonly isComplex: boolean;
  readonly isWhole: boolean;
  readonly hasLabels: boolean;
  /** Whether it looks like a mask or labels, whose values must not be blended. */
  readonly isCategorical: boolean;
  /** Holds nearly all of the values, and is never empty. */
  readonly usualRange: Range;
}

const SAMPLE_SIZE = 100_000;
/** Steps of this share of a volume never fall in with its rows or slices. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;
const TAIL = 0.005;

function sampleOf(volume: Volume): Float64Array {
  const { length } = volume.voxels;
  const sample = new Float64Array(Math.min(length, SAMPLE_SIZE));
  for (let i = 0; i < sample.length; i++) {
    const offset = length > SAMPLE_SIZE ? Math.floor(((i * GOLDEN_STEP) % 1) * length) : i;
    readReal(volume, offset, sample.subarray(i, i + 1));
  }
  return sample.filter(Number.isFinite).sort();
}

/** Zeros are left out of the tails, so that a sparse map is judged by what it holds. */
function usualRangeOf(volume: Volume, { min, max }: Summary): Range {
  const sample = sampleOf(volume);
  const others = sample.filter((value) => value !== 0);
  const skipped = Math.floor(TAIL * others.length);
  const ends = [others[skipped], others[others.length - 1 - skipped]];
  if (sample.length - others.length > TAIL * sample.length) ends.push(0);
  const candidates: Range[] = [
    [Math.min(...ends), Math.max(...ends)],
    [min, max],
    [Math.min(min, 0), Math.max(max, 0)],
  ];
  return candidates.find(([low, high]) => low < high) ?? [0, 1];
}

const PAIRS = 5000;
const FEW_LABELS = 16;

/** Labels are few, or else lie in patches, where most voxels equal the next. An image's do not. */
function isPatchy(volume: Volume, isWhole: boolean): boolean {
  const { length } = volume.voxels;
  const pair = new Float64Array(2);
  const seen = new Set<number>();
  let lead = 0;
  for (let i = 0; i < PAIRS && length > 1; i++) {
    readReal(volume, Math.floor(((i * GOLDEN_STEP) % 1) * (length - 1)), pair);
    if (!pair[0]) continue;
    seen.add(pair[0]);
    lead += pair[0] === pair[1] ? 1 : -1;
  }
  return lead > 0 || (isWhole && seen.size <= FEW_LABELS);
}

export function volumeFacts(volume: Volume): VolumeFacts {
  const summary = summarise(volume);
  const isWhole = isWholeValued(volume);
  const hasLabels =
    (volume.labels?.length ?? 0) > 0 || volume.attributes.nifti?.intent_code === 1002;
  return {
    ...summary,
    dimensions: volume.dimensions,
    collapsed: volume.collapsed,
    type: volume.type,
    isComplex: volume.imaginary !== undefined,
    isWhole,
    hasLabels,
    isCategorical: hasLabels || isPatchy(volume, isWhole),
    usualRange: usualRangeOf(volume, summary),
  };
}
