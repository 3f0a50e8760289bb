import { describe, expect, test } from 'vitest';
import { expectClose, magnitude } from '../../testing/assertions.ts';
import { has } from '../../testing/needs.ts';
import { mincHeader, mincValues, rawToMinc, runPeer } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusSucceeds } from '../../testing/sulcus.ts';
import { seeded } from '../../testing/volumes.ts';

const scratch = scratchFolder();

/** Each operation's forms, as [constants, volumes], where 0 volumes is any number. From mincmath itself. */
// biome-ignore format: a table
const FORMS = {
  'add mult': [[0, 0], [1, 1]],
  'maximum max minimum and or count_valid': [[0, 0]],
  'sub div eq ne gt ge lt le': [[0, 2], [1, 1]],
  'sqrt square abs not isnan nisnan': [[0, 1]],
  'exp log': [[0, 1], [1, 1], [2, 1]],
  'clamp segment nsegment': [[2, 1]],
  'percentdiff pd': [[0, 2], [1, 2]],
  invert: [[0, 1], [1, 1]],
  scale: [[1, 1], [2, 1]],
};

const CASES = Object.entries(FORMS)
  .flatMap(([names, forms]) =>
    names.split(' ').flatMap((name) => forms.map((form) => [name, ...form])),
  )
  .flatMap((form, i) => [0, 1, 2].map((round) => [...form, 3 * i + round]));

const STORAGE = [
  ['-obyte'],
  ['-oshort', '-osigned'],
  ['-oshort', '-orange', 0, 4095],
  ['-oint'],
  ['-ofloat'],
  ['-odouble'],
];
const ORDERS = [
  'time,zspace,yspace,xspace',
  'time,xspace,zspace,yspace',
  'zspace,time,yspace,xspace',
];
const GEOMETRY = '-xstep -1.5 -ystep 2 -zstart -7 -xdircos 0.8 0.6 0 -ydircos -0.6 0.8 0'.split(
  ' ',
);

/** Halves, zeros and negatives, to reach every rounding and every illegal operation. */
function writeInput(name, order, random, withMissing) {
  const values = Array.from({ length: 120 }, () => random.integer(-6, 10) / 2);
  const storage = withMissing ? ['-ofloat'] : random.pick(STORAGE);
  const flags = ['-dimorder', order, ...GEOMETRY, ...storage, ...random.pick([[], ['-2']])];
  const path = rawToMinc(scratch(`raw-${name}`), values, [2, 3, 4, 5], flags);
  if (!withMissing) return path;
  // The peer knows only its own marker for a missing voxel, which a square root makes.
  runPeer('mincmath', ['-quiet', '-clobber', '-sqrt', path, scratch(name)]);
  return scratch(name);
}

function generateLine(operation, constants, volumes, random) {
  const order = random.pick(ORDERS);
  const inputs = Array.from({ length: volumes || random.integer(1, 4) }, (_, i) =>
    writeInput(`${i}.mnc`, order, random, random.next() < 0.35),
  );
  // The peer's -and and -or forget to round their first input, so that one is a mask.
  if (['and', 'or'].includes(operation)) {
    runPeer('mincmath', [
      '-quiet',
      '-clobber',
      '-float',
      '-nisnan',
      writeInput('first.mnc', order, random, true),
      scratch('mask.mnc'),
    ]);
    inputs.unshift(scratch('mask.mnc'));
  }
  const values = Array.from({ length: constants }, () => random.integer(-2, 6) / 2);
  const flags = random.shuffle([
    [`-${operation}`],
    constants === 0
      ? []
      : [constants === 1 ? random.pick(['-const', '-constant']) : '-const2', ...values],
    random.pick([[], [], ['-ignore_nan'], ['-propagate_nan']]),
    random.pick([[], ['-nan'], ['-zero'], ['-illegal_value', -3.25]]),
    volumes === 0 ? random.pick([[], ['-dimension', 'time']]) : [],
    random.pick([
      [],
      ['-nocheck_dimensions'],
      ['-copy_header'],
      ['-max_buffer_size_in_kb', 1],
      ['-2'],
    ]),
  ]);
  const split = random.integer(0, flags.length);
  return [...flags.slice(0, split), inputs, ...flags.slice(split), '-quiet', '-clob'].flat();
}

const TYPES = [
  [],
  ['-filetype'],
  ['-byte'],
  ['-short'],
  ['-short', '-signed'],
  ['-long'],
  ['-int', '-signed'],
  ['-short', '-range', 0, 4095],
  ['-float'],
];

describe.runIf(has('mincmath'))("against Debian's mincmath", () => {
  test.each(CASES)(
    '-%s with %i constants and %i volumes, seed %i',
    async (operation, constants, volumes, seed) => {
      const random = seeded(seed);
      const line = generateLine(operation, constants, volumes, random);
      const [ours, theirs] = [scratch('ours.mnc'), scratch('theirs.mnc')];
      runPeer('mincmath', [...line, '-double', theirs]);
      await sulcusSucceeds('mincmath', line, '-double', ours);
      const exact = mincValues(theirs);
      expectClose(mincValues(ours), exact, 1e-12 * magnitude(exact), line.join(' '));
      expect(mincHeader(ours).dimensions).toEqual(mincHeader(theirs).dimensions);

      // The peer turns a missing voxel into the slice's minimum in an integer type, so it is no guide.
      if (exact.some(Number.isNaN)) return;
      const type = random.pick(TYPES);
      runPeer('mincmath', [...line, ...type, theirs]);
      await sulcusSucceeds('mincmath', line, type, ours);
      const {
        type: stored,
        validRange: [low, high],
      } = mincHeader(theirs);
      expect(mincHeader(ours).type).toBe(stored);
      const halfStep = /float|double/.test(stored)
        ? 0
        : (Math.max(...exact) - Math.min(...exact)) / (high - low) / 2;
      expectClose(mincValues(ours), exact, halfStep + 2 ** -24 * magnitude(exact));
    },
  );
});
