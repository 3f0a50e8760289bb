import type { Neighbourhood } from './neighbours.ts';

// Each function edits one frame of whole-number labels in place.

function voxelsOf(labels: Float64Array, label: number): number[] {
  const voxels: number[] = [];
  for (let voxel = 0; voxel < labels.length; voxel++)
    if (labels[voxel] === label) voxels.push(voxel);
  return voxels;
}

/** Gives `value` to each neighbour of `front` that `mayChange`, and returns those neighbours. */
function spread(
  labels: Float64Array,
  front: readonly number[],
  value: number,
  neighbours: Neighbourhood,
  mayChange: (voxel: number) => boolean,
): number[] {
  const changed: number[] = [];
  for (const voxel of front) {
    for (let n = neighbours.around(voxel) - 1; n >= 0; n--) {
      const neighbour = neighbours.found[n];
      if (!mayChange(neighbour)) continue;
      labels[neighbour] = value;
      changed.push(neighbour);
    }
  }
  return changed;
}

/** `steps` times, the neighbours of the label take it, where `isAllowed`. */
export function dilate(
  labels: Float64Array,
  label: number,
  steps: number,
  neighbours: Neighbourhood,
  isAllowed: (voxel: number) => boolean,
): void {
  const mayChange = (voxel: number) => labels[voxel] !== label && isAllowed(voxel);
  let front = voxelsOf(labels, label);
  for (let step = 0; step < steps && front.length > 0; step++)
    front = spread(labels, front, label, neighbours, mayChange);
}

/** `steps` times, the label's voxels that touch anything else, or the frame's edge, become 0. */
export function erode(
  labels: Float64Array,
  label: number,
  steps: number,
  neighbours: Neighbourhood,
): void {
  const isExposed = (voxel: number) => {
    const count = neighbours.around(voxel);
    for (let n = 0; n < count; n++) if (labels[neighbours.found[n]] !== label) return true;
    return count < neighbours.found.length;
  };
  let front = steps > 0 ? voxelsOf(labels, label).filter(isExposed) : [];
  for (const voxel of front) labels[voxel] = 0;
  for (let step = 1; step < steps && front.length > 0; step++)
    front = spread(labels, front, 0, neighbours, (voxel) => labels[voxel] === label);
}

/**
 * Each connected piece of the label with at most `largest` voxels takes the least other label that
 * touches it. By default `largest` is a twentieth of the label. Returns how many pieces changed.
 */
export function defragment(
  labels: Float64Array,
  label: number,
  neighbours: Neighbourhood,
  largest?: number,
): number {
  const members = voxelsOf(labels, label);
  const limit = largest ?? Math.trunc(0.05 * members.length);
  const isVisited = new Uint8Array(labels.length);
  let changed = 0;
  for (const seed of members) {
    if (isVisited[seed]) continue;
    const piece = [seed];
    let least = Infinity;
    isVisited[seed] = 1;
    for (const voxel of piece) {
      for (let n = neighbours.around(voxel) - 1; n >= 0; n--) {
        const neighbour = neighbours.found[n];
        if (labels[neighbour] === label && !isVisited[neighbour]) {
          isVisited[neighbour] = 1;
          piece.push(neighbour);
        } else if (labels[neighbour] !== label && labels[neighbour] < least)
          least = labels[neighbour];
      }
    }
    if (piece.length > limit || least === Infinity) continue;
    for (const voxel of piece) labels[voxel] = least;
    changed++;
  }
  return changed;
}
