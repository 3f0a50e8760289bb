import { existsSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectClose, magnitude } from '../../testing/assertions.ts';
import { randomMinc, runBoth } from '../../testing/differential.ts';
import { has } from '../../testing/needs.ts';
import { runPeer } from '../../testing/peers.ts';
import { scratchFolder } from '../../testing/scratch.ts';
import { sulcusRefuses, sulcusSucceeds } from '../../testing/sulcus.ts';
import { load, makeVolume, save, seeded } from '../../testing/volumes.ts';

const scratch = scratchFolder();
const NAN = Number.NaN;

/** Mostly without parentheses, so that precedence and grouping are put to the test. */
function generate(random, depth) {
  const part = () => generate(random, depth - 1);
  if (depth === 0)
    return random.pick([
      'A[0]',
      'A[1]',
      'A[2]',
      'A[0]',
      '2',
      '0',
      '0.5',
      'sum(A)',
      'prod(A)',
      'max(A)',
      'imin(A)',
      'len(A)',
    ]);
  return random.pick([
    () => `${part()} ${random.pick('+ - * / + - * / < <= > >= == != && ||'.split(' '))} ${part()}`,
    () => `${part()} ${random.pick('+ - * /'.split(' '))} ${part()}`,
    () => `${random.pick(['-', '!'])}${part()}`,
    () => `(${part()})^2`,
    () => `${random.pick('abs sqrt log sin cos atan isnan'.split(' '))}(${part()})`,
    () => `${random.pick(['clamp', 'segment'])}(${part()}, -1, 2)`,
    () => `(${part()} ? ${part()} : ${part()})`,
    () => `${random.pick(['sum', 'min', 'imax'])}([${part()}, ${part()}])`,
  ])();
}

const PROGRAMS = [
  'r = A[0] / A[1]; A[2] * exp(-r)',
  '2^3^0.5 - -2^2 + sqrt 4 + tan(A[0]) + asin(0.5) + acos(0.5)',
  't = 0; for {i in [0:len(A))} t = t + A[i] * i; t',
  't = u = 0; for {v in A} { if (!isnan(v)) { t = t + v; u = u + 1; } }; if (u > 2) t / u else if (u > 1) 0 else NaN',
  'if (A[0] > 1) 5',
  'x = 1; if (A[2] > 1) x = 2 else x = 3; x',
  'sum({i in (0:3] | i * A[i - 1]}) + len((1:1)) + sum([0.4:2.6])',
  'let a = A[0], b = 2 in a * b',
  'A[A[0] > 0] + A[imax(A)]',
  'V = A[0] > 0 ? [1, A[1]] : [A[1], 4]; V[0] - avg(V)',
  'out = A[0] == 0.5 || A[1] != 1',
];

describe.runIf(has('minccalc'))("against Debian's minccalc", () => {
  const inputs = ['a.mnc', 'b.mnc', 'c.mnc'].map((name) => scratch(name));
  beforeAll(() => {
    const random = seeded(9);
    // More voxels than a block, so that its ragged end is tried.
    for (const path of [...inputs.slice(0, 2), scratch('squares.mnc')]) {
      randomMinc(path, { zspace: 5, yspace: 15, xspace: 17 }, random, {
        storage: ['-odouble'],
        value: () => random.integer(-4, 6) / 2,
      });
    }
    runPeer('mincmath', ['-quiet', '-sqrt', scratch('squares.mnc'), inputs[2]]);
  });

  async function compare(expression, flags) {
    const [ours, theirs] = await runBoth(
      'minccalc',
      [...flags, '-double', '-expression', expression, ...inputs],
      scratch,
    );
    expectClose(ours.values, theirs.values, 1e-12 * magnitude(theirs.values), ours.line);
  }

  test.each(PROGRAMS)('%s', (program) => compare(program, []));

  test.each(Array.from({ length: 80 }, (_, seed) => seed))('generated expression %i', (seed) => {
    const random = seeded(seed);
    return compare(
      generate(random, 3),
      random.pick([[], [], ['-zero'], ['-illegal_value', 7], ['-ignore_nan']]),
    );
  });
});

describe('by arithmetic', () => {
  const [a, gaps] = [scratch('row.nii'), scratch('gaps.mnc')];
  beforeAll(async () => {
    await save(makeVolume({ zspace: 1, yspace: 1, xspace: 3 }, [1, 2, -3]), a);
    await save(makeVolume({ xspace: 3, yspace: 1, zspace: 1 }, [NAN, 4, 5]), gaps);
  });
  const valuesIn = async (name) => [...(await load(scratch(name))).voxels];

  test.each([
    ['avg(A)', ['-ignore_nan'], [1, 3, 1]],
    ['isnan(A[1])', [], [1, 0, 0]],
    ['A[0]^0.5 * 0 + 1', ['-zero'], [1, 1, 1]],
    ['if (A[0] > 1) b = 1; b', [], [NAN, 1, NAN]],
  ])("%s, where the peer's result is wrong or undefined", async (expression, flags, expected) => {
    await sulcusSucceeds(
      'minccalc',
      '-clobber',
      flags,
      '-expr',
      expression,
      a,
      gaps,
      scratch('out.mnc'),
    );
    expect(await valuesIn('out.mnc')).toEqual(expected);
  });

  test('a script with comments writes several outputs', async () => {
    writeFileSync(
      scratch('script'),
      '\ufeff#! minccalc -expfile\r\n  # both at once\r\ntwice = 2 * A[0];\r\nless = twice - 1;\r\n',
    );
    await sulcusSucceeds(
      'minccalc',
      '-expfile',
      scratch('script'),
      '-outfile',
      'twice',
      scratch('twice.mnc'),
      '-outfile',
      'less',
      scratch('less.nii'),
      a,
    );
    expect([await valuesIn('twice.mnc'), await valuesIn('less.nii')]).toEqual([
      [2, 4, -6],
      [1, 3, -7],
    ]);
  });

  test.each([
    ['A[0] + * 2', 'Expected a value, but found "*".\n  A[0] + * 2\n         ^'],
    ['A[0] % 2', '"%" has no meaning in an expression.\n  A[0] % 2\n       ^'],
    ['1 + sqr(A[0])', 'There is no function sqr. Did you mean sqrt?\n  1 + sqr(A[0])\n      ^'],
    ['x = 1;\ny + x', 'Line 2: y has not been given a value.'],
    ['(A[0] + 1', 'Expected ")", but the expression ends.'],
    ['A + 1', 'A number is needed here, not a vector.'],
    ['A[3]', 'There is no element 3: the vector has 1 element, counted from 0.\n  A[3]\n    ^'],
    ['sum([0:A[0]])', 'must be the same at every voxel'],
    ['sum([0:1e9])', 'at most 100,000 elements'],
    ['constructor(1)', 'There is no function constructor.'],
    ['process.exit(1)', 'has no meaning'],
    [`${'('.repeat(5000)}1`, 'nested too deeply'],
  ])('a fault is pointed at, and nothing is written (%#)', async (expression, message) => {
    expect(
      await sulcusRefuses('minccalc', '-expression', expression, a, scratch('never.mnc')),
    ).toContain(message);
    expect(existsSync(scratch('never.mnc'))).toBe(false);
  });
});
