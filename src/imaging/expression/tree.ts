import type { BlockFunction, Reduction } from './functions.ts';

type Form =
  | { readonly type: 'number'; readonly value: number }
  | { readonly type: 'name'; readonly name: string }
  | { readonly type: 'assign'; readonly name: string; readonly value: Expression }
  | {
      readonly type: 'apply';
      readonly apply: BlockFunction;
      readonly operands: readonly Expression[];
    }
  | { readonly type: 'isnan'; readonly operand: Expression }
  | { readonly type: 'reduce'; readonly reduction: Reduction; readonly vector: Expression }
  | { readonly type: 'index'; readonly vector: Expression; readonly index: Expression }
  | { readonly type: 'list'; readonly items: readonly Expression[] }
  /** `open` says which of the two ends are left out. */
  | {
      readonly type: 'range';
      readonly ends: readonly Expression[];
      readonly open: readonly boolean[];
    }
  /** The value of the body for each element of the vector. */
  | {
      readonly type: 'each';
      readonly name: string;
      readonly vector: Expression;
      readonly body: Expression;
    }
  | {
      readonly type: 'if';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | { readonly type: 'sequence'; readonly steps: readonly Expression[] };

/** A parsed expression. `at` is its offset in the text, for messages. */
export type Expression = Form & { readonly at: number };

export type ExpressionOf<Type extends Expression['type']> = Extract<Expression, { type: Type }>;

/** A name that starts with a capital holds a vector. */
export function isVectorName(name: string): boolean {
  return /^[A-Z]/.test(name);
}

export function isVector(expression: Expression): boolean {
  switch (expression.type) {
    case 'name':
    case 'assign':
      return isVectorName(expression.name);
    case 'if':
      return isVector(expression.yes);
    case 'sequence':
      return isVector(expression.steps[expression.steps.length - 1]);
    default:
      return ['list', 'range', 'each'].includes(expression.type);
  }
}
