/** The items that share a key, in order of first appearance. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

/** For sorting: the first pair of keys that differ decides. */
export function compareKeys(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** A browser answers each read after a delay, so several files are kept in flight. */
const FILES_IN_FLIGHT = 6;

/** Maps files through an asynchronous step, a few at a time. */
export async function mapConcurrently<T, R>(items: readonly T[], step: (item: T) => Promise<R>) {
  const results: R[] = [];
  let next = 0;
  const work = async () => {
    try {
      for (let i = next++; i < items.length; i = next++) results[i] = await step(items[i]);
    } finally {
      next = items.length;
    }
  };
  await Promise.all(Array.from({ length: FILES_IN_FLIGHT }, work));
  return results;
}
