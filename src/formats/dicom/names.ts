import type { Identity, Part, Slice } from './series.ts';

function withoutAccents(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '');
}

/** Only ASCII letters and digits, with one `_` for each run of anything else. */
export function plainWord(text: string): string {
  return withoutAccents(text)
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

/**
 * Replaces each part of a person's name, in any case and with or without accents. Parts of two or
 * three Latin letters count only as whole words, so that Ann is not found in "planning".
 */
export function withoutName(text: string, name: string, replacement: string): string {
  const parts = `${name.normalize()} ${withoutAccents(name)}`.match(/[\p{L}\p{N}]+/gu) ?? [];
  const patterns = parts
    .filter((part) => !/^[A-Za-z\d]$/.test(part))
    .sort((a, b) => b.length - a.length)
    .map((part) => (/^[A-Za-z\d]{2,3}$/.test(part) ? `(?<![A-Za-z])${part}(?![A-Za-z])` : part));
  const remove = (rest: string, pattern: string) =>
    rest.replace(new RegExp(pattern, 'giu'), replacement);
  return patterns.reduce(remove, text.normalize());
}

/** Such as `2_gre_field_e1`. */
export function seriesName(identity: Identity, { grid, echo, type, dynamic }: Part): string {
  const { number, description, modality, patientName } = identity;
  const title = plainWord(withoutName(description, patientName, ' ')).slice(0, 40) || modality;
  const labels = [grid && `sl${grid}`, echo && `e${echo}`, type, dynamic && `d${dynamic}`];
  return plainWord([number, title, ...labels].join(' ')) || 'series';
}

/** The series' UID and a digest (FNV-1a) of which images lie where in the volume. */
export function seriesId(identity: Identity, slices: readonly Slice[]): string {
  let hash = 0x811c9dc5;
  for (const { image, frame, tile, plane } of slices) {
    const text = `${image.uid} ${frame} ${tile} ${Math.round(100 * plane.origin[2])}`;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return `${identity.seriesUid || 'series'}-${(hash >>> 0).toString(16)}`;
}

/** Returns a function that adds `_2`, `_3` and so on to a name that it has seen, in any case. */
export function uniqueNamer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${name}_${count}`;
    taken.add(unique.toLowerCase());
    return unique;
  };
}
