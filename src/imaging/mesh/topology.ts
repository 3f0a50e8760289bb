import { counted } from '../../data/notes.ts';
import { polygonsOf, type Surface, vertexCount } from '../../data/surface.ts';

/** How `other` is connected unlike `model`, if it is. A face may start anywhere, or be turned over. */
export function topologyDifference(model: Surface, other: Surface): string | undefined {
  if (vertexCount(other) !== vertexCount(model))
    return `it has ${counted(vertexCount(other), 'vertex', 'vertices')}, not ${vertexCount(model)}`;
  const [wanted, found] = [model, other].map(polygonsOf);
  if (found.ends.length !== wanted.ends.length)
    return `it has ${counted(found.ends.length, 'face')}, not ${wanted.ends.length}`;
  let start = 0;
  for (let face = 0; face < wanted.ends.length; face++) {
    const end = wanted.ends[face];
    let isSame = found.ends[face] === end;
    for (let at = start; isSame && at < end; at++) {
      const corner = wanted.corners[at];
      isSame = found.corners[at] === corner || found.corners.subarray(start, end).includes(corner);
    }
    if (!isSame) return `its face ${face} joins other vertices`;
    start = end;
  }
  return undefined;
}
