import { expect } from 'vitest';
import { expectClose, magnitude } from './assertions.ts';
import { mincHeader, mincValues, rawToMinc, runPeer } from './peers.ts';
import { sulcusSucceeds } from './sulcus.ts';

/** rawtominc's flags for each way of storing voxels. */
const STORAGES = [
  ['-obyte'],
  ['-oshort', '-osigned'],
  ['-oshort', '-ounsigned', '-orange', 0, 4095],
  ['-oint', '-osigned'],
  ['-ofloat'],
  ['-odouble'],
];

const GEOMETRY =
  '-xstep -1.5 -ystep 2 -zstep -2.5 -xstart 4 -ystart -5 -zstart 6 -xdircos 0.8 0.6 0 -ydircos -0.6 0.8 0'.split(
    ' ',
  );

/** A file of random values, written by the peer. `sizes` is like `{ zspace: 3, xspace: 4 }`. */
export function randomMinc(
  path,
  sizes,
  random,
  { storage = random.pick(STORAGES), value = () => 60 * random.next() - 10 } = {},
) {
  const { vector_dimension: components, ...others } = sizes;
  const count = Object.values(sizes).reduce((total, size) => total * size);
  const flags = [
    '-dimorder',
    Object.keys(others).join(),
    ...GEOMETRY,
    ...(sizes.time ? ['-dattribute', 'time:step=2'] : []),
    ...storage,
    ...(components ? ['-vector', components] : []),
    ...random.pick([[], ['-2']]),
  ];
  return rawToMinc(path, Array.from({ length: count }, value), Object.values(others), flags);
}

/** Runs one line through Debian's program and through ours, and returns what minc-tools read of each. */
export async function runBoth(program, line, scratch) {
  const [ours, theirs] = [scratch('ours.mnc'), scratch('theirs.mnc')];
  runPeer(program, ['-quiet', '-clobber', ...line, theirs]);
  await sulcusSucceeds(program, '-clobber', line, ours);
  const read = (path) => ({
    ...mincHeader(path),
    values: mincValues(path),
    line: `${program} ${line.join(' ')}`,
  });
  return [read(ours), read(theirs)];
}

export function expectSameGeometry(ours, theirs) {
  const names = ({ dimensions }) => dimensions.map(({ name, size }) => `${name} ${size}`);
  const numbers = ({ dimensions }) =>
    dimensions.map(({ start, step, cosines }) => [start, step, cosines]);
  expect(names(ours), ours.line).toEqual(names(theirs));
  expectClose(numbers(ours), numbers(theirs), 1e-9, ours.line);
}

/** Half the gap between the values that a type can hold, when it is scaled to cover `values` and 0. */
export function halfStep({ type, validRange: [low, high] }, values) {
  if (/double/.test(type)) return 1e-12 * magnitude(values);
  if (/float/.test(type)) return 2 ** -24 * magnitude(values);
  const finite = [0, ...values.filter(Number.isFinite)];
  return (Math.max(...finite) - Math.min(...finite)) / (high - low) / 2 + 1e-12 * magnitude(values);
}
