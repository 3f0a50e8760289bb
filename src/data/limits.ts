import { SulcusError } from './errors.ts';
import { counted } from './notes.ts';

/** The most that Sulcus takes in at once. docs/formats.md shows the same table. */
export const LIMITS = {
  voxels: { most: 2 ** 30, unit: 'voxel' },
  /** Browsers may refuse one buffer of 2 GiB or more. */
  bytes: { most: 2 ** 31 - 2 ** 21, unit: 'byte' },
  files: { most: 500_000, unit: 'file' },
  dimensions: { most: 16, unit: 'dimension' },
} as const;

/** Call before taking the memory. `subject` names the file or result that asks for it. */
export function checkLimit(limit: keyof typeof LIMITS, count: number, subject: string): void {
  const { most, unit } = LIMITS[limit];
  if (count <= most) return;
  throw new SulcusError(
    'too-large',
    `${subject} needs ${counted(count, unit)}; Sulcus takes at most ${counted(most, unit)} at once.`,
  );
}
