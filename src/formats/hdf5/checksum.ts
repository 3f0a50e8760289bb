import { concatenate, dataViewOf } from '../bytes.ts';

function rotate(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

/** Jenkins's lookup3 hash, which HDF5 uses for checksums and to index names. */
export function lookup3(bytes: Uint8Array): number {
  const state = new Int32Array(3).fill(0xdeadbeef + bytes.length);
  if (bytes.length === 0) return state[2] >>> 0;
  const words = dataViewOf(concatenate([bytes, new Uint8Array(12)]));
  for (let at = 0; ; at += 12) {
    for (let i = 0; i < 3; i++) state[i] += words.getInt32(at + 4 * i, true);
    if (at + 12 >= bytes.length) break;
    [4, 6, 8, 16, 19, 4].forEach((bits, round) => {
      const [a, b, c] = [round % 3, (round + 1) % 3, (round + 2) % 3];
      state[a] = (state[a] - state[c]) ^ rotate(state[c], bits);
      state[c] += state[b];
    });
  }
  [14, 11, 25, 16, 4, 14, 24].forEach((bits, round) => {
    const [target, source] = [(round + 2) % 3, (round + 1) % 3];
    state[target] = (state[target] ^ state[source]) - rotate(state[source], bits);
  });
  return state[2] >>> 0;
}
