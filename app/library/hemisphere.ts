import { baseName } from '../../src/formats/input-file.ts';
import type { Item } from '../stores/library.ts';

/** The hemisphere that a file's header, or else its name, tells of. */
function sideOf({ name, facts }: Item): string | undefined {
  const side = /(?<![a-z])(left|right|[lr]h|hemi-[lr])(?![a-z])/i.exec(baseName(name))?.[1];
  return (/Left|Right/.exec(facts?.structure ?? '')?.[0] ??
    side?.replace(/hemi-/i, ''))?.[0].toLowerCase();
}

export function isOtherSide(a: Item, b: Item): boolean {
  return sideOf(a) !== undefined && sideOf(b) !== undefined && sideOf(a) !== sideOf(b);
}
