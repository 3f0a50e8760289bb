import type { Attributes, AttributeValue } from '../../data/volume.ts';

/** What MINC1 calls a variable and MINC2 a dataset. */
export interface MincVariable {
  readonly name: string;
  /** What the values vary over; none for a scalar. */
  readonly dimensions: readonly string[];
  readonly attributes: Attributes;
  readonly values: ArrayLike<number>;
}

/** Label names ride in this group, since most MINC programs cannot open an HDF5 enum. */
export const LABEL_GROUP = 'labels';

/** Marks the variable of a dimension that was dropped from the image, kept for its position. */
export const COLLAPSED = 'collapsed';

/** Attributes that describe the file's own structure, and are made anew for each file written. */
// biome-ignore format: a list of words
const STRUCTURAL = new Set([
  'varid', 'vartype', 'version', 'parent', 'children', 'dimorder', 'complete', 'signtype',
  'valid_range', 'valid_min', 'valid_max', 'image-min', 'image-max', '_FillValue', COLLAPSED,
]);

/** The attributes worth carrying from file to file, less those named. */
export function descriptive(attributes: Attributes, ...without: string[]): Attributes {
  const isKept = (name: string) => !STRUCTURAL.has(name) && !without.includes(name);
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => isKept(name)));
}

export function numbersIn(value: AttributeValue | undefined): number[] {
  if (value === undefined || typeof value === 'string') return [];
  return typeof value === 'number' ? [value] : Array.from(value);
}

/** Enumerated words are padded with underscores, as in `regular__`. */
export function wordIn(value: AttributeValue | undefined): string {
  return typeof value === 'string' ? value.replace(/[_\s]+$/, '') : '';
}
