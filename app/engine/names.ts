import { SulcusError } from '../../src/data/errors.ts';
import { suggestion } from '../../src/data/nearest-word.ts';

export interface Located {
  readonly name: string;
  readonly path: string;
}

/** A name's stem and its ending: `t1.nii.gz` gives `t1` and `.nii.gz`. */
export function splitEnding(name: string): [stem: string, ending: string] {
  const [ending = ''] = /\.[a-z][a-z\d]{1,3}(\.gz)?$/i.exec(name) ?? [];
  return [name.slice(0, name.length - ending.length), ending];
}

/** `name`, or else the first of `name-2`, `name-3` and so on that is free. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  const [stem, ending] = splitEnding(name);
  let free = name;
  for (let n = 2; taken.has(free); n++) free = `${stem}-${n}${ending}`;
  return free;
}

/** Newcomers that share a name all go by their paths, so that none is mistaken for another. */
export function uniqueNames(newcomers: readonly Located[], existing: readonly Located[]): string[] {
  const uses = new Map<string, number>();
  const baseNames = [...existing.map(({ path }) => partsOf(path)[0]), ...newcomers.map(nameOf)];
  for (const name of baseNames) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set(existing.map(nameOf));
  return newcomers.map(({ name, path }) => {
    const unique = freeName(uses.get(name) === 1 ? name : path, taken);
    taken.add(unique);
    return unique;
  });
}

function nameOf({ name }: Located): string {
  return name;
}

/** The file's name first, then its folders outwards. */
function partsOf(path: string): string[] {
  const parts = path.normalize().split(/[\\/]/);
  return parts.filter((part) => part !== '' && part !== '.').reverse();
}

/** How many parts two paths end in alike; 0 if they put the file in folders of different names. */
function sharedTail(a: readonly string[], b: readonly string[]): number {
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return shared === 1 && a.length > 1 && b.length > 1 ? 0 : shared;
}

/** The one that a typed name means: by its name, or else by the longest matching end of its path. */
export function findByName<T extends Located>(typed: string, candidates: readonly T[]): T {
  const named = candidates.find(({ name }) => name === typed);
  if (named) return named;
  const parts = partsOf(typed);
  const tails = candidates.map(({ path }) =>
    path.normalize().endsWith(parts[0]) ? sharedTail(parts, partsOf(path)) : 0,
  );
  const longest = tails.reduce((most, tail) => Math.max(most, tail), 1);
  const matches = candidates.filter((_, i) => tails[i] === longest);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const names = matches.slice(0, 6).map(nameOf).join(' or ');
    throw new SulcusError('wrong-input', `${typed} could be ${names}. Give more of its path.`);
  }
  const hint = suggestion(parts[0] ?? '', candidates.map(nameOf)) || ' Drop it on the page first.';
  throw new SulcusError('file-missing', `${typed} is not among the open files.${hint}`);
}

/** A `findByName` for one command. It will not take two files for one, as it might by their ends. */
export function nameFinder<T extends Located>(candidates: readonly T[]): (typed: string) => T {
  const typedAs = new Map<T, string>();
  return (typed) => {
    const found = findByName(typed, candidates);
    const earlier = typedAs.get(found) ?? typed;
    const [a, b] = [typed, earlier].map(partsOf);
    if (sharedTail(a, b) < Math.min(a.length, b.length)) {
      const message = `${earlier} and ${typed} would both be read from ${found.name}. Drop the folder that holds them both.`;
      throw new SulcusError('wrong-input', message);
    }
    if (a.length >= b.length) typedAs.set(found, typed);
    return found;
  };
}
