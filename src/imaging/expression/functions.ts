// The operators and functions of minccalc's language. Each fills `result` for a block of voxels.
// What it gives for a missing argument is discarded; any other NaN is an illegal operation.

export type BlockFunction = (
  result: Float64Array,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
) => void;

function eachVoxel(apply: (a: number, b: number, c: number) => number): BlockFunction {
  return (result, a, b, c) => {
    for (let i = 0; i < result.length; i++) result[i] = apply(a[i], b[i], c[i]);
  };
}

/** By precedence, the loosest first. Each has a loop of its own, which is several times faster. */
// biome-ignore format: a table
export const OPERATOR_LEVELS: readonly Readonly<Record<string, BlockFunction>>[] = [
  { '||': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] !== 0 || b[i] !== 0 ? 1 : 0; } },
  { '&&': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] !== 0 && b[i] !== 0 ? 1 : 0; } },
  {
    '==': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] === b[i] ? 1 : 0; },
    '!=': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] !== b[i] ? 1 : 0; },
  },
  {
    '<': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] < b[i] ? 1 : 0; },
    '>': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] > b[i] ? 1 : 0; },
    '<=': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] <= b[i] ? 1 : 0; },
    '>=': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] >= b[i] ? 1 : 0; },
  },
  {
    '+': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] + b[i]; },
    '-': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] - b[i]; },
  },
  {
    '*': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = a[i] * b[i]; },
    // Dividing 0 by 0 gives the NaN that any division by 0 must.
    '/': (r, a, b) => { for (let i = 0; i < r.length; i++) r[i] = (b[i] === 0 ? 0 : a[i]) / b[i]; },
  },
];

export const SIGNS: Readonly<Record<string, BlockFunction>> = {
  '-': eachVoxel((x) => -x),
  '+': eachVoxel((x) => x),
  '!': eachVoxel((x) => Number(x === 0)),
};

export const power = eachVoxel((a, b) => a ** b);

/** Functions of one number, whose parentheses may be left out. */
export const FUNCTIONS: Readonly<Record<string, BlockFunction>> = {
  ...Object.fromEntries(
    (['abs', 'sqrt', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map((name) => [
      name,
      eachVoxel(Math[name]),
    ]),
  ),
  log: eachVoxel((x) => (x > 0 ? Math.log(x) : Number.NaN)),
};

export const FUNCTIONS_OF_THREE: Readonly<Record<string, BlockFunction>> = {
  clamp: eachVoxel((x, low, high) => (x < low ? low : Math.min(x, high))),
  segment: eachVoxel((x, low, high) => Number(x >= low && x <= high)),
};

export const REDUCTIONS = ['sum', 'prod', 'avg', 'len', 'max', 'min', 'imax', 'imin'] as const;

export type Reduction = (typeof REDUCTIONS)[number];
