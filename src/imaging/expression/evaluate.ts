import { counted } from '../../data/notes.ts';
import { roundHalfAway } from '../../numeric/scalars.ts';
import type { BlockFunction, Reduction } from './functions.ts';
import { expressionError } from './tokens.ts';
import { type Expression, type ExpressionOf, isVectorName } from './tree.ts';

// An expression is evaluated for a block of voxels at once, which spreads the cost of walking it.

/** One number for each voxel of the block. Once made, it is never changed. */
type Lanes = Float64Array;
type Value = Lanes | readonly Lanes[];
/** The voxels that a branch applies to; undefined is all of them. */
type Active = Uint8Array | undefined;

export interface EvaluationOptions {
  /** Whether sum, prod and avg skip missing elements. */
  readonly ignoreNan: boolean;
  readonly illegalValue: number;
}

const LONGEST_RANGE = 100_000;

function fold(vector: readonly Lanes[], totals: Lanes, counts: Lanes, isProduct: boolean): void {
  for (const element of vector) {
    for (let i = 0; i < totals.length; i++) {
      if (Number.isNaN(element[i])) continue;
      totals[i] = isProduct ? totals[i] * element[i] : totals[i] + element[i];
      counts[i]++;
    }
  }
}

/** Missing elements are always skipped, and the first of equals wins. */
function findExtremes(vector: readonly Lanes[], sign: number, best: Lanes, where: Lanes): void {
  vector.forEach((element, index) => {
    for (let i = 0; i < best.length; i++) {
      if (Number.isNaN(element[i]) || sign * element[i] <= sign * best[i]) continue;
      best[i] = element[i];
      where[i] = index;
    }
  });
}

export class Evaluator {
  /** How many times an illegal operation was met, over all blocks. */
  illegal = 0;
  private readonly source: string;
  private readonly options: EvaluationOptions;
  private readonly width: number;
  private readonly variables = new Map<string, Value>();
  private readonly constants = new Map<number, Lanes>();
  /** Arrays are reused from block to block. */
  private readonly arena: Lanes[] = [];
  private used = 0;

  constructor(source: string, width: number, options: EvaluationOptions) {
    this.source = source;
    this.width = width;
    this.options = options;
  }

  /** Only the first `count` voxels of the inputs are in use. The result lasts until the next call. */
  run(program: Expression, inputs: readonly Lanes[], count: number): Lanes {
    this.used = 0;
    this.variables.clear();
    this.variables.set('A', inputs);
    return this.scalar(
      program,
      count < this.width ? new Uint8Array(this.width).fill(1, 0, count) : undefined,
    );
  }

  private fresh(): Lanes {
    this.arena[this.used] ??= new Float64Array(this.width);
    return this.arena[this.used++];
  }

  private constant(value: number): Lanes {
    const lanes = this.constants.get(value) ?? new Float64Array(this.width).fill(value);
    this.constants.set(value, lanes);
    return lanes;
  }

  private illegalAt(lane: number, active: Active): number {
    if (!active || active[lane]) this.illegal++;
    return this.options.illegalValue;
  }

  private fail({ at }: Expression, complaint: string): never {
    throw expressionError(this.source, at, complaint);
  }

  private scalar(expression: Expression, active: Active): Lanes {
    return this.value(expression, active) as Lanes;
  }

  private vector(expression: Expression, active: Active): readonly Lanes[] {
    return this.value(expression, active) as readonly Lanes[];
  }

  private value(expression: Expression, active: Active): Value {
    switch (expression.type) {
      case 'number':
        return this.constant(expression.value);
      case 'name':
        return this.lookUp(expression);
      case 'assign':
        return this.assign(expression, this.value(expression.value, active), active);
      case 'apply':
        return this.apply(
          expression.apply,
          expression.operands.map((operand) => this.scalar(operand, active)),
          active,
        );
      case 'isnan':
        return this.scalar(expression.operand, active).map((value) => Number(Number.isNaN(value)));
      case 'reduce':
        return this.reduce(expression.reduction, this.vector(expression.vector, active), active);
      case 'index':
        return this.index(expression, active);
      case 'list':
        return expression.items.map((item) => this.scalar(item, active));
      case 'range':
        return this.range(expression, active);
      case 'each':
        return this.vector(expression.vector, active).map((element) => {
          this.assign(expression, element, active);
          return this.scalar(expression.body, active);
        });
      case 'if':
        return this.branch(expression, active);
      case 'sequence':
        return expression.steps.map((step) => this.value(step, active))[
          expression.steps.length - 1
        ];
    }
  }

  /** A number that was set only in a branch that no voxel took is missing. */
  private lookUp(expression: ExpressionOf<'name'>): Value {
    const { name } = expression;
    return (
      this.variables.get(name) ??
      (isVectorName(name)
        ? this.fail(expression, `${name} is not set at every voxel.`)
        : this.constant(Number.NaN))
    );
  }

  private assign(expression: ExpressionOf<'assign' | 'each'>, value: Value, active: Active): Value {
    const previous = this.variables.get(expression.name);
    this.variables.set(
      expression.name,
      active ? this.merge(expression, active, value, previous) : value,
    );
    return value;
  }

  /** `yes` where chosen, and elsewhere `no`, which is missing if there is none. */
  private merge(
    expression: Expression,
    chosen: Uint8Array,
    yes: Value,
    no: Value | undefined,
  ): Value {
    if (!(yes instanceof Float64Array)) {
      if (no && no.length !== yes.length)
        this.fail(expression, 'A vector must have the same length at every voxel.');
      return yes.map(
        (element, i) => this.merge(expression, chosen, element, no?.[i] as Lanes) as Lanes,
      );
    }
    const merged = this.fresh();
    const other = (no as Lanes) ?? this.constant(Number.NaN);
    for (let i = 0; i < merged.length; i++) merged[i] = chosen[i] ? yes[i] : other[i];
    return merged;
  }

  private apply(apply: BlockFunction, [a, b = a, c = a]: Lanes[], active: Active): Lanes {
    const result = this.fresh();
    apply(result, a, b, c);
    for (let i = 0; i < result.length; i++) {
      // One test clears nearly every voxel: a sum is NaN if any term is.
      if (!Number.isNaN(result[i] + a[i] + b[i] + c[i])) continue;
      if (Number.isNaN(a[i]) || Number.isNaN(b[i]) || Number.isNaN(c[i])) result[i] = Number.NaN;
      else if (Number.isNaN(result[i])) result[i] = this.illegalAt(i, active);
    }
    return result;
  }

  private reduce(reduction: Reduction, vector: readonly Lanes[], active: Active): Lanes {
    if (reduction === 'len') return this.constant(vector.length);
    if (/max|min/.test(reduction)) {
      const [best, where] = [this.fresh().fill(Number.NaN), this.fresh().fill(Number.NaN)];
      findExtremes(vector, reduction.endsWith('max') ? 1 : -1, best, where);
      return reduction.startsWith('i') ? where : best;
    }
    const [totals, counts] = [
      this.fresh().fill(reduction === 'prod' ? 1 : 0),
      this.fresh().fill(0),
    ];
    fold(vector, totals, counts, reduction === 'prod');
    const needed = this.options.ignoreNan ? 1 : Math.max(1, vector.length);
    for (let i = 0; i < totals.length; i++) {
      if (counts[i] < needed) totals[i] = this.illegalAt(i, active);
      else if (reduction === 'avg') totals[i] /= counts[i];
    }
    return totals;
  }

  /** The value that all active voxels share, rounded; undefined if they differ. */
  private uniform(lanes: Lanes, active: Active): number | undefined {
    const first = lanes[Math.max(0, active?.indexOf(1) ?? 0)];
    const isUniform =
      lanes === this.constants.get(first) ||
      lanes.every((value, i) => value === first || (active && !active[i]));
    return isUniform ? roundHalfAway(first) : undefined;
  }

  private index(expression: ExpressionOf<'index'>, active: Active): Lanes {
    const [vector, indices] = [
      this.vector(expression.vector, active),
      this.scalar(expression.index, active),
    ];
    const element = (index: number) =>
      vector[index] ??
      this.fail(
        expression.index,
        `There is no element ${index}: the vector has ${counted(vector.length, 'element')}, counted from 0.`,
      );
    const shared = this.uniform(indices, active);
    if (shared !== undefined && shared in vector) return vector[shared];
    return indices.map((index, i) =>
      Number.isNaN(index) || (active && !active[i]) ? Number.NaN : element(roundHalfAway(index))[i],
    );
  }

  private range(expression: ExpressionOf<'range'>, active: Active): Lanes[] {
    const [from, to] = expression.ends.map(
      (end) =>
        this.uniform(this.scalar(end, active), active) ??
        this.fail(end, 'The ends of a range must be the same at every voxel.'),
    );
    const first = from + Number(expression.open[0]);
    const length = Math.max(0, to - Number(expression.open[1]) - first + 1);
    if (!(length <= LONGEST_RANGE))
      this.fail(expression, `A range may have at most ${counted(LONGEST_RANGE, 'element')}.`);
    return Array.from({ length }, (_, i) => this.constant(first + i));
  }

  /** Where the test is missing, neither branch applies, and the value is illegal. */
  private branch(expression: ExpressionOf<'if'>, active: Active): Value {
    const test = this.scalar(expression.test, active);
    const { buffer } = this.fresh().fill(0, 0, Math.ceil(this.width / 4));
    const taken = new Uint8Array(buffer, 0, this.width);
    const skipped = new Uint8Array(buffer, this.width, this.width);
    let isUndecided = false;
    for (let i = 0; i < test.length; i++) {
      if (active && !active[i]) continue;
      if (Number.isNaN(test[i])) isUndecided = true;
      else if (test[i] === 0) skipped[i] = 1;
      else taken[i] = 1;
    }
    const [hasYes, hasNo] = [taken.includes(1), skipped.includes(1)];
    if (!isUndecided && hasYes !== hasNo)
      return this.value(hasYes ? expression.yes : expression.no, active);
    const yes = this.value(expression.yes, taken);
    const merged = this.merge(expression, taken, yes, this.value(expression.no, skipped));
    if (!isUndecided) return merged;
    const mark = (lanes: Lanes) =>
      lanes.map((value, i) => (Number.isNaN(test[i]) ? this.illegalAt(i, active) : value));
    return merged instanceof Float64Array ? mark(merged) : merged.map(mark);
  }
}
