function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    above = row;
  }
  return above[b.length];
}

/** " Did you mean …?" if a candidate is near enough to be what was meant, and otherwise ''. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const distances = candidates.map((candidate) =>
    editDistance(word.toLowerCase(), candidate.toLowerCase()),
  );
  const least = Math.min(...distances);
  return least <= Math.max(1, word.length / 3)
    ? ` Did you mean ${candidates[distances.indexOf(least)]}?`
    : '';
}
