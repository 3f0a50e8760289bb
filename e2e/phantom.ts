import { spawnSync } from 'node:child_process';
import { installNodePlatform } from '../platform/node.ts';
import { dimensionsOf, makeVolume, save, worldOf } from '../testing/volumes.ts';
import { COMMAND } from './fixtures.ts';

installNodePlatform();

/** On the subject's left, towards the front and the top. */
export const MARKER = [-24, 32, 16];

/** A simulated head in 8 mm voxels: a block of 40, with a cube of 100 around the marker. */
export function headValue(world) {
  return world.every((mm, axis) => Math.abs(mm - MARKER[axis]) < 12) ? 100 : 40;
}

const HALF_WIDTHS = { x: 48, y: 64, z: 40 };

/** The head's grid in an order such as 'zyx', slowest first. A capital runs backwards. */
export function headGrid(order = 'zyx') {
  return Object.fromEntries(
    [...order].map((letter) => {
      const axis = letter.toLowerCase();
      const sign = letter === axis ? 1 : -1;
      const half = HALF_WIDTHS[axis];
      return [`${axis}space`, { size: half / 4 + 1, start: -sign * half, step: sign * 8 }];
    }),
  );
}

/** Writes a volume whose values are a function of world position, and of the index by name. */
export function writeVolume(path, grid = headGrid(), value = headValue, header = {}) {
  const dimensions = dimensionsOf(grid);
  return save(
    makeVolume(grid, (index) => value(worldOf(dimensions, index), index), header),
    path,
  );
}

/** What the built command prints. */
export function sulcus(...words) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout.trim();
}
