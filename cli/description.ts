import type { Affine } from '../src/numeric/affine.ts';

/** What `sulcus info` says of one kind of data. */
export interface Description {
  /** For --json. */
  readonly facts: Readonly<Record<string, unknown>>;
  /** Indented text by heading. Empty ones are left out. */
  readonly sections: Readonly<Record<string, string>>;
}

export function formatMatrix(affine: Affine): string {
  return affine.map((row) => row.map((entry) => entry.toFixed(4).padStart(12)).join('')).join('\n');
}
