import { type Line, quantise, scan } from '../numeric/quantise-kernel.ts';
import { clamp, formatNumber, product, type Range, roundHalfAway } from '../numeric/scalars.ts';
import { badParameter } from './errors.ts';
import { counted, type Note } from './notes.ts';
import { withSlack } from './real-values.ts';
import { lineThrough, maskScale, plainScale, type Scale } from './scales.ts';
import { type Grid, shapeOf, sliceRank, uniformScaling, type Volume } from './volume.ts';
import {
  allocate,
  type FloatArray,
  type FloatType,
  isFloat,
  typeRange,
  type VoxelType,
} from './voxel-types.ts';

/** How real values are to be stored. All but the type concern integers only. */
export interface Storage {
  readonly type: VoxelType;
  /** The stored values to use. Default: all that the type has. */
  readonly validRange?: Range;
  /** Whether whole numbers may use fewer of them. Default: unless `validRange` is given. */
  readonly mayNarrow?: boolean;
  /** The real values that the ends of the valid range stand for. Default: from the data. */
  readonly imageRange?: Range;
  /** Scale each slice to its own range, which is more precise than one range for all. */
  readonly bySlice?: boolean;
}

export type Stored = Pick<Volume, 'type' | 'voxels' | 'scaling' | 'validRange'>;

export interface Survey {
  /** Of the finite values; empty if there are none. */
  readonly range: Range;
  readonly notFinite: number;
  /** Whether every finite value is a whole number, but for the rounding of an earlier scaling. */
  readonly isWhole: boolean;
}

export function survey(values: FloatArray): Survey {
  const {
    range: [low, high],
    finite,
    isWhole,
  } = scan(values);
  return {
    range: isWhole ? [Math.round(low), Math.round(high)] : [low, high],
    notFinite: values.length - finite,
    isWhole,
  };
}

/** The smallest integer type that holds a range of whole numbers. */
export function smallestIntegerType([low, high]: Range): VoxelType | undefined {
  const types: VoxelType[] = ['uint8', 'int16', 'uint16', 'int32', 'uint32'];
  return types.find((type) => low >= typeRange(type)[0] && high <= typeRange(type)[1]);
}

/** A stored value that MINC readers take for missing, if the valid range leaves room for one. */
export function missingMarker(type: VoxelType, validRange: Range): number | undefined {
  const [low, high] = withSlack(validRange);
  const [least, greatest] = typeRange(type);
  return least < low ? least : greatest > high ? greatest : undefined;
}

export function checkValidRange(type: VoxelType, [low, high]: Range): void {
  const [least, greatest] = typeRange(type);
  if (
    low >= least &&
    high <= greatest &&
    low < high &&
    Number.isInteger(low) &&
    Number.isInteger(high)
  )
    return;
  throw badParameter(
    'validRange',
    `The valid range of ${type} voxels is two rising whole numbers within ${least} to ${greatest}, not ${low} to ${high}.`,
  );
}

/** The one scale that the volume must have, if any: the one asked for, or one that is exact. */
function fixedScale({ range, isWhole }: Survey, storage: Storage): Scale | undefined {
  const {
    type,
    validRange = typeRange(type),
    imageRange,
    bySlice,
    mayNarrow = !storage.validRange,
  } = storage;
  if (imageRange) return { line: lineThrough(validRange, imageRange), validRange };
  if (!isWhole) return undefined;
  const isMask = bySlice && range[0] === 0 && range[1] === 1;
  const ends: Range =
    mayNarrow && validRange[1] > 0 ? [Math.max(validRange[0], 0), validRange[1]] : validRange;
  return (isMask ? maskScale(ends) : undefined) ?? plainScale(range, validRange, mayNarrow);
}

function storedZero({ slope, intercept }: Line, [low, high]: Range): number {
  return slope === 0 ? low : clamp(roundHalfAway(-intercept / slope), low, high);
}

function noteMissing(count: number, type: VoxelType, marker: number | undefined, note: Note): void {
  const subject = `${counted(count, 'voxel')} without a finite value`;
  note(
    marker === undefined
      ? `${subject} became 0, since ${type} cannot mark them as missing. A float type can.`
      : `${subject} lie outside the valid range, which marks them as missing. Some programs, such as nibabel and RMINC, read them as numbers.`,
  );
}

function storeIntegers(values: FloatArray, grid: Grid, storage: Storage, note: Note): Stored {
  const { type, validRange: available = typeRange(type), imageRange, bySlice } = storage;
  checkValidRange(type, available);
  const marker = missingMarker(type, available);
  // Without a marker, missing voxels become 0, so the range must take that in.
  const surveyed = (part: FloatArray): Survey => {
    const found = survey(part);
    const needsZero = found.notFinite > 0 && marker === undefined;
    return needsZero
      ? { ...found, range: [Math.min(found.range[0], 0), Math.max(found.range[1], 0)] }
      : found;
  };
  const whole = surveyed(values);
  if (whole.notFinite > 0) noteMissing(whole.notFinite, type, marker, note);
  const { line: fixed, validRange = available } = fixedScale(whole, storage) ?? {};
  if (imageRange) noteClipping(whole.range, imageRange, fixed?.slope ?? 0, note);

  const rank = bySlice && !fixed ? sliceRank(grid) : 0;
  const count = product(shapeOf(grid).slice(0, rank));
  const length = values.length / count;
  const voxels = allocate(type, values.length);
  const scaling = { rank, slopes: new Float64Array(count), intercepts: new Float64Array(count) };
  for (let slice = 0; slice < count; slice++) {
    const [from, to] = [slice * length, (slice + 1) * length];
    const part = values.subarray(from, to);
    const line = fixed ?? lineThrough(validRange, count > 1 ? surveyed(part).range : whole.range);
    quantise(
      part,
      voxels.subarray(from, to),
      line,
      validRange,
      marker ?? storedZero(line, validRange),
    );
    [scaling.slopes[slice], scaling.intercepts[slice]] = [line.slope, line.intercept];
  }
  return {
    type,
    voxels,
    validRange,
    scaling: rank > 0 ? scaling : uniformScaling(scaling.slopes[0], scaling.intercepts[0]),
  };
}

function noteClipping(
  [least, greatest]: Range,
  [low, high]: Range,
  slope: number,
  note: Note,
): void {
  if (least >= low - slope / 2 && greatest <= high + slope / 2) return;
  const span = `${formatNumber(least)} to ${formatNumber(greatest)}`;
  note(`The values run from ${span}, and were clipped to the image range ${low} to ${high}.`);
}

function storeFloats(values: FloatArray, type: FloatType, note: Note): Stored {
  const [low, high] =
    type === 'float32' && values instanceof Float64Array ? scan(values).range : [0, 0];
  if (Math.max(-low, high) > typeRange(type)[1])
    note('Some values are too large for float32, and became infinite. Use -double to keep them.');
  const FloatArray = type === 'float32' ? Float32Array : Float64Array;
  const voxels = values instanceof FloatArray ? values : new FloatArray(values);
  return { type, voxels, scaling: undefined, validRange: undefined };
}

/** Turns real values into stored ones. `values` may become the voxels, so it must not change. */
export function storeValues(values: FloatArray, grid: Grid, storage: Storage, note: Note): Stored {
  return isFloat(storage.type)
    ? storeFloats(values, storage.type, note)
    : storeIntegers(values, grid, storage, note);
}
