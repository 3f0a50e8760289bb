import { writeFiles } from '../platform/node-output.ts';
import { allocate } from '../src/data/voxel-types.ts';
import { encode } from '../src/formats/encode.ts';
import { readSource } from '../src/formats/open.ts';

/** The mulberry32 generator: uniform numbers from 0 up to 1, with a few ways to draw from them. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const integer = (low, high) => low + Math.floor(next() * (high - low + 1));
  const shuffle = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { next, integer, shuffle, pick: (items) => items[integer(0, items.length - 1)] };
}

/** Dimensions from `{ zspace: 4, xspace: { size: 5, step: -2 } }`, slowest first. */
export function dimensionsOf(sizes) {
  return Object.entries(sizes).map(([name, own]) => ({
    name,
    start: 0,
    step: 1,
    ...(typeof own === 'number' ? { size: own } : own),
  }));
}

/** Every index of a grid, as `{ zspace: 0, ... }`, in file order. */
export function indicesOf(dimensions) {
  return dimensions.reduce(
    (indices, { name, size }) =>
      indices.flatMap((index) => Array.from({ length: size }, (_, i) => ({ ...index, [name]: i }))),
    [{}],
  );
}

/** A volume whose stored values are a list, or a function of the index by name and the offset. */
export function makeVolume(
  sizes,
  values = (_index, offset) => offset,
  { type = 'float32', ...rest } = {},
) {
  const dimensions = dimensionsOf(sizes);
  const list = typeof values === 'function' ? indicesOf(dimensions).map(values) : values;
  const voxels = allocate(type, list.length);
  voxels.set(list);
  return { kind: 'volume', dimensions, type, voxels, attributes: {}, history: [], ...rest };
}

/** A voxel's centre by the format's definition, without the engine's geometry code. */
export function worldOf(dimensions, index) {
  const world = [0, 0, 0];
  for (const { name, start, step, cosines, offsets } of dimensions) {
    const axis = ['xspace', 'yspace', 'zspace'].indexOf(name);
    if (axis < 0) continue;
    const coordinate = offsets?.[index[name]] ?? start + index[name] * step;
    for (const i of [0, 1, 2]) world[i] += coordinate * (cosines?.[i] ?? Number(i === axis));
  }
  return world;
}

/** Three spatial dimensions that are rotated, of unequal sizes, and in part flipped. */
export const OBLIQUE = {
  zspace: { size: 4, start: -7, step: 2.5, cosines: [0.36, 0.48, 0.8] },
  yspace: { size: 5, start: 12, step: -2, cosines: [0.48, 0.64, -0.6] },
  xspace: { size: 6, start: 3, step: -1.5, cosines: [0.8, -0.6, 0] },
};

export async function save(data, path, options = {}, note = () => {}) {
  writeFiles(await encode(data, path, options, note), true);
  return path;
}

/** The file's data, with its `format` and `notes` added. */
export async function load(path) {
  const notes = [];
  const { format, data } = await readSource({ file: { path } }, path, {
    note: (note) => notes.push(note),
  });
  return { ...data, format, notes };
}
