import { join } from 'node:path';
import { writeFiles } from '../platform/node-output.ts';
import { storeValues } from '../src/data/store.ts';
import type { Volume } from '../src/data/volume.ts';
import { encode, type WriteOptions } from '../src/formats/encode.ts';

const SIZES = { zspace: 181, yspace: 217, xspace: 181 };

/** A simulated head: a textured, noisy ellipsoid in an empty box, as bytes scaled by slice. */
function simulatedHead(seed: number): Volume {
  const values = new Float32Array(181 * 217 * 181);
  let state = seed + 1;
  for (let z = 0, at = 0; z < 181; z++) {
    for (let y = 0; y < 217; y++) {
      for (let x = 0; x < 181; x++, at++) {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
        const isInside = ((x - 90) / 88) ** 2 + ((y - 108) / 106) ** 2 + ((z - 90) / 88) ** 2 < 1;
        if (isInside)
          values[at] = 80 + 40 * Math.sin(x / 7 + y / 9 + z / 5) + (10 * state) / 2 ** 32;
      }
    }
  }
  const dimensions = Object.entries(SIZES).map(([name, size]) => ({
    name,
    size,
    start: -size / 2,
    step: 1,
  }));
  const stored = storeValues(values, { dimensions }, { type: 'uint8', bySlice: true }, () => {});
  return { kind: 'volume', dimensions, attributes: {}, history: [], ...stored };
}

/** How the inputs are stored. The first is what Debian's minc-tools write by default. */
export const CONTAINERS: Record<string, WriteOptions> = {
  MINC1: { minc1: true },
  MINC2: { compress: false },
  'deflated MINC2': {},
};

export function headPath(folder: string, container: string, index: number): string {
  return join(folder, `${container.replace(' ', '-')}-${index}.mnc`);
}

/** Writes `count` different heads of 181 x 217 x 181 in each container. */
export async function writeHeads(folder: string, count: number): Promise<void> {
  for (let index = 0; index < count; index++) {
    const head = simulatedHead(index);
    for (const [container, options] of Object.entries(CONTAINERS)) {
      writeFiles(await encode(head, headPath(folder, container, index), options, () => {}), true);
    }
  }
}
