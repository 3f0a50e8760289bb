// The operators and functions of minccalc's language, one voxel at a time. None is called with a
// missing argument; a result of NaN is an illegal operation.

type Scalar = (a: number, b: number, c: number) => number;

/** By precedence, the loosest first. All group to the left. */
export const OPERATOR_LEVELS: readonly Readonly<Record<string, Scalar>>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => (b === 0 ? Number.NaN : a / b) },
];

export const SIGNS: Readonly<Record<string, Scalar>> = {
  '-': (x) => -x,
  '+': (x) => x,
  '!': (x) => Number(x === 0),
};

export const power: Scalar = (a, b) => a ** b;

/** Functions of one number, whose parentheses may be left out. */
export const FUNCTIONS: Readonly<Record<string, Scalar>> = {
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: (x) => (x > 0 ? Math.log(x) : Number.NaN),
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
};

export const FUNCTIONS_OF_THREE: Readonly<Record<string, Scalar>> = {
  clamp: (x, low, high) => (x < low ? low : Math.min(x, high)),
  segment: (x, low, high) => Number(x >= low && x <= high),
};

export const REDUCTIONS = ['sum', 'prod', 'avg', 'len', 'max', 'min', 'imax', 'imin'] as const;

export type Reduction = (typeof REDUCTIONS)[number];
export type ScalarFunction = Scalar;
