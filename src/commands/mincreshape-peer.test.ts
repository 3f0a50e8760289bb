import { describe, expect, test } from 'vitest';
import { expectClose } from '../../testing/assertions.ts';
import { expectSameGeometry, halfStep, randomMinc, runBoth } from '../../testing/differential.ts';
import { has } from '../../testing/needs.ts';
import { mincValues } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { seeded } from '../../testing/volumes.ts';

const scratch = scratchFolder();
const SPACE = ['xspace', 'yspace', 'zspace'];
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

function randomSizes(random, size) {
  return Object.fromEntries(
    [...random.pick([[], [], ['time']]), ...random.shuffle(SPACE)].map((name) => [
      name,
      size ?? random.integer(3, 8),
    ]),
  );
}

const FAMILIES = {
  directions: (random) => [
    random.pick([[], ['+direction'], ['-direction']]),
    ...['x', 'y', 'z'].map((axis) =>
      random.pick([[], [], [`+${axis}direction`], [`-${axis}direction`]]),
    ),
    random.pick([[], ['-dimsize', `${random.pick(SPACE)}=-1`]]),
  ],
  padding: (random) => [
    random.pick([
      ['-imgsize', random.integer(2, 37)],
      ['-rowsize', random.integer(2, 37), '-colsize', random.integer(2, 37)],
    ]),
    random.pick([[], ['-keepaspect']]),
  ],
  // The peer misplaces the padding in a slow dimension or under a hyperslab, so these need none.
  resizing: (random) => [
    ['-dimsize', `${random.pick(SPACE)}=${random.pick([2, 3, 4, 6, 24, 36])}`],
  ],
  hyperslabs(random, sizes) {
    const names = Object.keys(sizes);
    const spans = names.map((name) => [
      random.integer(-2, sizes[name]),
      random.pick([1, 1, -1]) * random.integer(1, 7),
    ]);
    const byName = random
      .shuffle(names)
      .slice(0, 2)
      .map((name, i) => ['-dimrange', `${name}=${spans[i]}`]);
    const [start, count] = [0, 1].map((part) => spans.map((span) => span[part]).join());
    return [
      ...random.pick([byName, [['-start', start]], [['-start', start, '-count', count]]]),
      random.pick([[], ['-nofill'], ['-fillvalue', 3.5]]),
    ];
  },
  drops: (random, sizes) => [
    [
      '-dimrange',
      `${random.pick(Object.keys(sizes))}=${random.integer(0, 2)}${random.pick(['', ',0'])}`,
    ],
  ],
  orders: (random, sizes) => [
    random.pick([
      ['-transverse'],
      ['-sagittal'],
      ['-coronal'],
      ['-dimorder', random.shuffle(Object.keys(sizes)).slice(0, random.integer(1, 4)).join()],
    ]),
  ],
};

const MIXTURES = [
  ...Object.keys(FAMILIES),
  'directions resizing',
  'directions padding',
  'directions hyperslabs orders',
  'resizing hyperslabs',
  'directions drops',
];

const TYPES = [
  '',
  '-byte',
  '-short',
  '-int',
  '-long -unsigned',
  '-float',
  '-double',
  '-signed',
  '-unsigned',
  '-byte -signed',
  '-short -valid_range 0 1000',
  '-valid_range 0 100',
];

describe.runIf(has('mincreshape'))("against Debian's mincreshape", () => {
  describe.each(MIXTURES)('%s', (mixture) => {
    test.each(seeds(10))('seed %i', async (seed) => {
      const random = seeded(100 * MIXTURES.indexOf(mixture) + seed);
      // The peer reads past the end of a block that is short, and every factor tried divides 12.
      const sizes = randomSizes(random, /resizing|padding/.test(mixture) ? 12 : undefined);
      const input = randomMinc(scratch('in.mnc'), sizes, random, { storage: ['-odouble'] });
      const flags = mixture.split(' ').flatMap((family) => FAMILIES[family](random, sizes));
      const [ours, theirs] = await runBoth('mincreshape', [...flags.flat(), input], scratch);
      expectSameGeometry(ours, theirs);
      expectClose(ours.values, theirs.values, 1e-10, ours.line);
    });
  });

  test.each(seeds(36))('types and scaling, seed %i', async (seed) => {
    const random = seeded(seed);
    const sizes = randomSizes(random);
    const input = randomMinc(scratch('in.mnc'), sizes, random);
    const shape = random
      .pick([() => [], FAMILIES.orders, FAMILIES.hyperslabs, FAMILIES.drops])(random, sizes)
      .flat();
    const storage =
      `${TYPES[seed % TYPES.length]} ${random.pick(['', '', '-normalize', '-image_range -20 60'])}`
        .split(' ')
        .filter(Boolean);
    const [exact] = await runBoth('mincreshape', [...shape, '-double', input], scratch).then(
      (both) => both.slice(1),
    );
    const [ours, theirs] = await runBoth('mincreshape', [...shape, ...storage, input], scratch);
    expectSameGeometry(ours, theirs);
    expect(ours.type, ours.line).toBe(theirs.type);
    const covered = [...mincValues(input), ...(storage.includes('-image_range') ? [-20, 60] : [])];
    expectClose(ours.values, exact.values, halfStep(theirs, covered), ours.line);
  });

  test.each([
    ['-scalar'],
    ['-sagittal'],
    ['-scalar', '-imgsize', 3, '+direction'],
    ['-dimrange', 'vector_dimension=1,0'],
    ['-imgsize', 9],
  ])('vectors: %s', async (...flags) => {
    const input = randomMinc(
      scratch('in.mnc'),
      { zspace: 3, yspace: 4, xspace: 6, vector_dimension: 3 },
      seeded(1),
      { storage: ['-odouble'] },
    );
    const [ours, theirs] = await runBoth('mincreshape', [...flags, input], scratch);
    expectSameGeometry(ours, theirs);
    expectClose(ours.values, theirs.values, 1e-10, ours.line);
  });
});

describe.runIf(has('mincmakescalar'))("against Debian's mincmakescalar", () => {
  test.each([
    [],
    ['-magnitude'],
    ['-average'],
    ['-rgbtogrey'],
    ['-rgbtogray'],
    ['-linear', '1,-2,0.5'],
    ['-lin', '1 -2 0.5'],
  ])('%s', async (...flags) => {
    const random = seeded(flags.join().length);
    const input = randomMinc(
      scratch('in.mnc'),
      { ...randomSizes(random), vector_dimension: 3 },
      random,
    );
    const [, exact] = await runBoth('mincmakescalar', [...flags, '-double', input], scratch);
    for (const type of [
      [],
      ['-double'],
      ['-short'],
      ['-byte', '-signed'],
      ['-short', '-valid_range', 0, 500],
    ]) {
      const [ours, theirs] = await runBoth('mincmakescalar', [...flags, ...type, input], scratch);
      expectSameGeometry(ours, theirs);
      expect(ours.type, ours.line).toBe(theirs.type);
      expectClose(ours.values, exact.values, halfStep(theirs, exact.values), ours.line);
    }
  });
});
