import { roundHalfEven } from '../numeric/scalars.ts';

// mincmath's operations, one voxel at a time. An illegal operation gives NaN.

/** Of one voxel, with up to two constants, which default to 1. */
export type Unary = (x: number, c1: number, c2: number) => number;
/** Of two voxels, or of a voxel and a constant. */
export type Binary = (a: number, b: number, threshold: number) => number;

export interface MathOperation {
  readonly summary: string;
  /** What it computes from one volume, and how many constants that takes. */
  readonly unary?: { readonly constants: readonly number[]; readonly apply: Unary };
  /** What it computes from two volumes; with `orConstant`, a constant may stand for the second. */
  readonly binary?: { readonly orConstant: boolean; readonly apply: Binary };
  /** Where it starts when it runs over any number of volumes, folding them in with `binary`. */
  readonly identity?: number;
  /** Whether it tells of missing voxels, where others just pass them on. */
  readonly seesMissing?: boolean;
}

const isTrue = (x: number): boolean => roundHalfEven(x) !== 0;

function ofOne(summary: string, apply: Unary, constants: readonly number[] = [0]): MathOperation {
  return { summary, unary: { constants, apply } };
}

function ofTwo(summary: string, apply: Binary): MathOperation {
  return { summary, binary: { orConstant: true, apply } };
}

function ofMany(summary: string, identity: number, apply: Binary): MathOperation {
  return { summary, identity, binary: { orConstant: false, apply } };
}

export const MATH_OPERATIONS = {
  add: { ...ofTwo('Add volumes, or a constant to a volume', (a, b) => a + b), identity: 0 },
  sub: ofTwo('Subtract the second volume, or a constant, from the first', (a, b) => a - b),
  mult: { ...ofTwo('Multiply volumes, or a volume by a constant', (a, b) => a * b), identity: 1 },
  div: ofTwo('Divide the first volume by the second, or by a constant', (a, b) =>
    b === 0 ? Number.NaN : a / b,
  ),
  invert: ofOne('c / x, where c is 1 by default', (x, c) => (x === 0 ? Number.NaN : c / x), [0, 1]),
  sqrt: ofOne('Square root', (x) => Math.sqrt(x)),
  square: ofOne('Square', (x) => x * x),
  abs: ofOne('Absolute value', (x) => Math.abs(x)),
  maximum: ofMany('The greatest of the volumes', -Infinity, (a, b) => Math.max(a, b)),
  minimum: ofMany('The least of the volumes', Infinity, (a, b) => Math.min(a, b)),
  exp: ofOne(
    'c2 exp(c1 x), where both are 1 by default',
    (x, c1, c2) => c2 * Math.exp(c1 * x),
    [0, 1, 2],
  ),
  log: ofOne(
    'log(x / c2) / c1, where both are 1 by default',
    (x, c1, c2) => (x <= 0 || c2 <= 0 || c1 === 0 ? Number.NaN : Math.log(x / c2) / c1),
    [0, 1, 2],
  ),
  scale: ofOne('c1 x + c2, where c2 is 0 by default', (x, c1, c2) => c1 * x + c2, [1, 2]),
  clamp: ofOne(
    'Limit values to lie from c1 to c2',
    (x, c1, c2) => (x < c1 ? c1 : Math.min(x, c2)),
    [2],
  ),
  segment: ofOne(
    '1 from c1 to c2 inclusive, and 0 elsewhere',
    (x, c1, c2) => Number(x >= c1 && x <= c2),
    [2],
  ),
  nsegment: ofOne(
    '0 from c1 to c2 inclusive, and 1 elsewhere',
    (x, c1, c2) => Number(x < c1 || x > c2),
    [2],
  ),
  percentdiff: {
    summary: '100 (a - b) / a, where a is at least the constant (0 by default)',
    binary: {
      orConstant: false,
      apply: (a, b, threshold) => (a < threshold || a === 0 ? Number.NaN : (100 * (a - b)) / a),
    },
  },
  eq: ofTwo('1 where equal after rounding', (a, b) =>
    Number(roundHalfEven(a) === roundHalfEven(b)),
  ),
  ne: ofTwo('1 where different after rounding', (a, b) =>
    Number(roundHalfEven(a) !== roundHalfEven(b)),
  ),
  gt: ofTwo('1 where the first is greater', (a, b) => Number(a > b)),
  ge: ofTwo('1 where the first is greater or equal', (a, b) => Number(a >= b)),
  lt: ofTwo('1 where the first is less', (a, b) => Number(a < b)),
  le: ofTwo('1 where the first is less or equal', (a, b) => Number(a <= b)),
  and: ofMany('1 where no volume rounds to 0', 1, (a, b) => Number(isTrue(a) && isTrue(b))),
  or: ofMany('1 where any volume does not round to 0', 0, (a, b) => Number(isTrue(a) || isTrue(b))),
  not: ofOne('1 where the volume rounds to 0', (x) => Number(!isTrue(x))),
  isnan: {
    ...ofOne('1 where the value is missing', (x) => Number(Number.isNaN(x))),
    seesMissing: true,
  },
  nisnan: {
    ...ofOne('1 where the value is not missing', (x) => Number(!Number.isNaN(x))),
    seesMissing: true,
  },
  count_valid: {
    ...ofMany('How many of the volumes have a value', 0, (count, x) =>
      Number.isNaN(x) ? count : count + 1,
    ),
    seesMissing: true,
  },
} satisfies Record<string, MathOperation>;

export type MathOperationName = keyof typeof MATH_OPERATIONS;
