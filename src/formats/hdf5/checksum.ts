import { concatenate, dataViewOf } from '../bytes.ts';

const MIX = [4, 6, 8, 16, 19, 4];
const FINISH = [14, 11, 25, 16, 4, 14, 24];

function rotate(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

/** Jenkins's lookup3 hash, which HDF5 uses for checksums and to index names. */
export function lookup3(bytes: Uint8Array): number {
  let a = (0xdeadbeef + bytes.length) | 0;
  let [b, c] = [a, a];
  if (bytes.length === 0) return c >>> 0;
  const words = dataViewOf(concatenate([bytes, new Uint8Array(12)]));
  for (let at = 0; ; at += 12) {
    a = (a + words.getInt32(at, true)) | 0;
    b = (b + words.getInt32(at + 4, true)) | 0;
    c = (c + words.getInt32(at + 8, true)) | 0;
    if (at + 12 >= bytes.length) break;
    // Each round mixes the third word into the first, and then the three change places.
    for (let round = 0; round < MIX.length; round++) {
      const mixed = (a - c) ^ rotate(c, MIX[round]);
      a = b;
      b = (c + b) | 0;
      c = mixed;
    }
  }
  for (const bits of FINISH) [a, b, c] = [b, ((c ^ b) - rotate(b, bits)) | 0, a];
  return b >>> 0;
}
