import type { Vec3 } from '../numeric/vector.ts';

/** Neighbours share a face (6), at least an edge (18), or at least a corner (26). */
export type Connectivity = 6 | 18 | 26;

const SHIFTS = [-1, 0, 1].flatMap((i) =>
  [-1, 0, 1].flatMap((j) => [-1, 0, 1].map((k): Vec3 => [i, j, k])),
);

/** Lists the neighbours of voxels in one row-major frame. */
export class Neighbourhood {
  /** What the last call of `around` found. */
  readonly found: Int32Array;
  private readonly sizes: Vec3;
  private readonly shifts: readonly Vec3[];
  private readonly offsets: Int32Array;

  /** An axis of one voxel has no neighbours along it, so a single slice acts as a plane. */
  constructor(sizes: Vec3, connectivity: Connectivity) {
    const mostAxes = { 6: 1, 18: 2, 26: 3 }[connectivity];
    this.sizes = sizes;
    this.shifts = SHIFTS.filter((shift) => {
      const axes = shift.filter(Boolean).length;
      return (
        axes >= 1 && axes <= mostAxes && shift.every((step, axis) => step === 0 || sizes[axis] > 1)
      );
    });
    this.offsets = Int32Array.from(this.shifts, ([i, j, k]) => (i * sizes[1] + j) * sizes[2] + k);
    this.found = new Int32Array(this.shifts.length);
  }

  /** Puts the neighbours that lie within the frame in `found`, and returns how many they are. */
  around(voxel: number): number {
    const { found, offsets, shifts, sizes } = this;
    const column = voxel % sizes[2];
    const row = Math.floor(voxel / sizes[2]) % sizes[1];
    const plane = Math.floor(voxel / sizes[2] / sizes[1]);
    const isInterior =
      plane > 0 &&
      plane < sizes[0] - 1 &&
      row > 0 &&
      row < sizes[1] - 1 &&
      column > 0 &&
      column < sizes[2] - 1;
    if (isInterior) {
      for (let n = 0; n < offsets.length; n++) found[n] = voxel + offsets[n];
      return offsets.length;
    }
    let count = 0;
    for (let n = 0; n < offsets.length; n++) {
      const i = plane + shifts[n][0];
      const j = row + shifts[n][1];
      const k = column + shifts[n][2];
      if (i >= 0 && i < sizes[0] && j >= 0 && j < sizes[1] && k >= 0 && k < sizes[2])
        found[count++] = voxel + offsets[n];
    }
    return count;
  }
}
