/**
 * Where triangles cross the plane on which coordinate `across` is `level`: four numbers for each
 * segment, the other two coordinates of its two ends.
 */
export function sectionOf(
  points: Float64Array,
  triangles: Uint32Array,
  across: number,
  level: number,
): number[] {
  const within = [0, 1, 2].filter((axis) => axis !== across);
  const ends: number[] = [];
  const cut = (from: number, to: number) => {
    const below = points[3 * from + across] - level;
    const above = points[3 * to + across] - level;
    // A vertex on the plane counts as above it, so a triangle has two cut edges or none.
    if (below < 0 === above < 0) return;
    const share = below / (below - above);
    for (const axis of within)
      ends.push(
        points[3 * from + axis] + share * (points[3 * to + axis] - points[3 * from + axis]),
      );
  };
  for (let at = 0; at < triangles.length; at += 3) {
    cut(triangles[at], triangles[at + 1]);
    cut(triangles[at + 1], triangles[at + 2]);
    cut(triangles[at + 2], triangles[at]);
  }
  return ends;
}
