import type { Note } from '../../data/notes.ts';
import type { Attributes } from '../../data/volume.ts';
import { distance, norm, scale, type Vec3 } from '../../numeric/vector.ts';
import { csaNumbers } from './csa.ts';
import { DataSet, rasFromLps } from './data-set.ts';
import type { Diffusion, Slice } from './series.ts';
import { GE, PHILIPS, SIEMENS, TAG } from './tags.ts';

/** Below this, in s/mm², a volume with no direction is a baseline and not a computed trace. */
const LEAST_TRACE_B = 100;

/**
 * The first of the candidates that is a vector, in world axes; else zero. A gradient and its
 * opposite weight an image alike, and the one given is the one that dcm2mnc and dcm2niix give.
 */
function firstDirection(...candidates: number[][]): Vec3 {
  const isVector = (values: number[]) => values.length === 3 && values.every(Number.isFinite);
  return scale(rasFromLps(candidates.find(isVector) ?? [0, 0, 0]), -1);
}

function siemensDiffusion(fields: DataSet): Diffusion | undefined {
  const bValue = fields.number(SIEMENS.bValue) ?? csaNumbers(fields, 'B_value')[0];
  if (bValue === undefined) return undefined;
  const direction = firstDirection(
    csaNumbers(fields, 'DiffusionGradientDirection'),
    fields.numbers(SIEMENS.gradientDirection),
  );
  // Images that have no direction are marked by a vector of about (-1, -1, -1).
  return { bValue, direction: norm(direction) > 1.5 ? [0, 0, 0] : direction };
}

/**
 * Enhanced files, and classic ones from Siemens and Philips, give directions in patient axes.
 * Other classic files use axes that depend on the sequence, so only their b-value is taken.
 */
export function diffusionOf(fields: DataSet): Diffusion | undefined {
  const vendor = fields.text(TAG.manufacturer).toUpperCase();
  const bValue = fields.number(TAG.bValue);
  const standard = () =>
    new DataSet(fields.items(TAG.gradientSequence)[0], fields).numbers(TAG.gradientDirection);
  const isEnhanced = fields.find(TAG.perFrameGroups) !== undefined;
  if (bValue !== undefined && (isEnhanced || vendor.includes('SIEMENS'))) {
    const isTrace = fields.text(TAG.diffusionDirectionality) === 'ISOTROPIC';
    return { bValue, direction: firstDirection(isTrace ? [] : standard()) };
  }
  if (isEnhanced) return undefined;
  if (vendor.includes('SIEMENS')) return siemensDiffusion(fields);
  if (vendor.includes('PHILIPS')) {
    const b = bValue ?? fields.number(PHILIPS.bValue);
    const vector = PHILIPS.gradientDirection.flatMap((field) => fields.numbers(field));
    return b === undefined ? b : { bValue: b, direction: firstDirection(standard(), vector) };
  }
  // Some GE software adds a thousand million to the b-value.
  const b = bValue ?? (vendor.startsWith('GE') ? fields.number(GE.bValue) : undefined);
  return b === undefined ? b : { bValue: b % 1e9 };
}

export function hasDirection({ diffusion }: Slice): boolean {
  return !!diffusion?.direction && diffusion.bValue > 0 && norm(diffusion.direction) > 0;
}

/** Whether the scanner computed the slice from all directions. */
export function isTrace(slice: Slice): boolean {
  const { diffusion } = slice;
  return !!diffusion?.direction && diffusion.bValue >= LEAST_TRACE_B && !hasDirection(slice);
}

export function isSameDiffusion({ diffusion: a }: Slice, { diffusion: b }: Slice): boolean {
  const [p, q] = [a?.bValue ?? 0, b?.bValue ?? 0];
  if (Math.abs(p - q) > 5 + 0.05 * p) return false;
  return p === 0 || !a?.direction || !b?.direction || distance(a.direction, b.direction) < 0.05;
}

/** `bvalues` and `direction_x`, `_y` and `_z`, from one slice of each volume. */
export function diffusionAttributes(volumes: readonly Slice[], note: Note): Attributes {
  const bvalues = volumes.map(({ diffusion }) => diffusion?.bValue ?? 0);
  if (!bvalues.some((b) => b > 0)) return {};
  if (volumes.some(({ diffusion }) => diffusion && !diffusion.direction)) {
    note(
      "The b-values were kept, but not the diffusion directions: this scanner's axes for them are not known for certain.",
    );
    return { bvalues };
  }
  const along = (axis: number) =>
    volumes.map(({ diffusion }) => (diffusion?.bValue && diffusion.direction?.[axis]) || 0);
  return { bvalues, direction_x: along(0), direction_y: along(1), direction_z: along(2) };
}
