import { dimensionsFromAffine } from '../data/geometry.ts';
import type { Note } from '../data/notes.ts';
import { shapeOf } from '../data/volume.ts';
import type { VoxelType } from '../data/voxel-types.ts';
import { type Affine, applyToDirection, fromColumns, isInvertible } from '../numeric/affine.ts';
import { scale, subtract, type Vec3, vec3 } from '../numeric/vector.ts';
import { type ByteSource, damaged, readExactly, requireSize } from './byte-source.ts';
import { dataViewOf } from './bytes.ts';
import { endOf, readRaw } from './raw-array.ts';
import type { OpenVolume } from './volume-format.ts';

// FreeSurfer's volume format: big-endian, with the voxels after a header of fixed size.

const HEADER_BYTES = 284;
const TYPES: Record<number, VoxelType> = {
  0: 'uint8',
  1: 'int32',
  3: 'float32',
  4: 'int16',
  10: 'uint16',
};

/** There is no magic word: only a version of 1, four sizes and a type. */
export function isMgh(head: Uint8Array): boolean {
  if (head.length < 24) return false;
  const [version, ...rest] = [0, 4, 8, 12, 16, 20].map((at) => dataViewOf(head).getInt32(at));
  return (
    version === 1 &&
    rest.slice(0, 4).every((size) => size > 0 && size < 2 ** 24) &&
    rest[4] in TYPES
  );
}

/** The header gives voxel sizes, three directions, and the world position of the middle. */
function readOrientation(header: DataView, sizes: Vec3, note: Note): Affine {
  const tripleAt = (offset: number) => vec3((axis) => header.getFloat32(offset + 4 * axis));
  const isRecorded = header.getInt16(28) > 0;
  if (!isRecorded)
    note("It records no orientation; FreeSurfer's default, 1 mm coronal slices, was assumed.");
  const steps: Vec3[] = isRecorded
    ? tripleAt(30).map((size, axis) => scale(tripleAt(42 + 12 * axis), size))
    : [
        [-1, 0, 0],
        [0, 0, -1],
        [0, 1, 0],
      ];
  const middle: Vec3 = isRecorded ? tripleAt(78) : [0, 0, 0];
  return fromColumns(
    steps,
    subtract(middle, applyToDirection(fromColumns(steps), scale(sizes, 0.5))),
  );
}

/** The repetition time may follow the voxels, in milliseconds. */
async function secondsPerFrame(source: ByteSource, end: number): Promise<number> {
  const footer = await source.read(end, 4);
  return (footer.length === 4 && dataViewOf(footer).getFloat32(0) / 1000) || 1;
}

export const openMgh: OpenVolume = async (source, { note }) => {
  const header = dataViewOf(await readExactly(source, 0, HEADER_BYTES));
  const sizes = vec3((axis) => header.getInt32(4 + 4 * axis));
  const frames = header.getInt32(16);
  const type = TYPES[header.getInt32(20)];
  const affine = readOrientation(header, sizes, note);
  if (!isInvertible(affine)) throw damaged(source.name, 'its voxel-to-world matrix is singular');
  const spatial = dimensionsFromAffine(affine, sizes).reverse();
  const shape = [...(frames > 1 ? [frames] : []), ...shapeOf({ dimensions: spatial })];
  const array = { offset: HEADER_BYTES, type, littleEndian: false, shape };
  requireSize(source, endOf(array));
  const time = {
    name: 'time',
    size: frames,
    start: 0,
    step: await secondsPerFrame(source, endOf(array)),
  };
  return {
    format: 'MGH',
    header: {
      dimensions: frames > 1 ? [time, ...spatial] : spatial,
      type,
      attributes: {},
      history: [],
    },
    read: async (slab) => ({ voxels: await readRaw(source, array, slab) }),
  };
};
