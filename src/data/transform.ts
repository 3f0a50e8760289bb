import { type Affine, compose, IDENTITY, invert, isInvertible } from '../numeric/affine.ts';
import { SulcusError } from './errors.ts';
import type { Volume } from './volume.ts';

export interface LinearStep {
  readonly type: 'linear';
  readonly affine: Affine;
}

/** Moves a point by the displacement, in world mm, that a vector volume holds at that point. */
export interface GridStep {
  readonly type: 'grid';
  readonly displacements: Volume;
  readonly inverted: boolean;
}

export interface SplineStep {
  readonly type: 'thin-plate spline';
  /** How many of x, y and z it moves. Each row below has that many numbers. */
  readonly rank: number;
  readonly points: readonly number[];
  /** A row for each point, then the constant row, then a row for each axis. */
  readonly weights: readonly number[];
  readonly inverted: boolean;
}

export type TransformStep = LinearStep | GridStep | SplineStep;

/** A map from world points to world points. The steps apply in order. */
export interface Transform {
  readonly kind: 'transform';
  readonly steps: readonly TransformStep[];
  /** The comments of its file, oldest first. */
  readonly history: readonly string[];
}

export function linearTransform(affine: Affine): Transform {
  return { kind: 'transform', steps: [{ type: 'linear', affine }], history: [] };
}

/** The first is applied first. Neighbouring linear steps merge into one. */
export function concatenateTransforms(transforms: readonly Transform[]): Transform {
  const steps: TransformStep[] = [];
  for (const step of transforms.flatMap((transform) => transform.steps)) {
    const previous = steps.at(-1);
    if (step.type !== 'linear' || previous?.type !== 'linear') steps.push(step);
    else
      steps[steps.length - 1] = { type: 'linear', affine: compose(step.affine, previous.affine) };
  }
  return { kind: 'transform', steps, history: transforms.flatMap(({ history }) => history) };
}

/** `name` is what the user calls the transform. */
export function invertTransform(transform: Transform, name: string): Transform {
  const steps = transform.steps.toReversed().map((step): TransformStep => {
    if (step.type !== 'linear') return { ...step, inverted: !step.inverted };
    if (isInvertible(step.affine)) return { type: 'linear', affine: invert(step.affine) };
    throw new SulcusError('wrong-input', `${name} flattens space, so it has no inverse.`);
  });
  return { ...transform, steps };
}

/** The whole transform as one matrix, if every step is linear. */
export function affineOfTransform({ steps }: Transform): Affine | undefined {
  if (!steps.every((step) => step.type === 'linear')) return undefined;
  return steps.reduce((whole, { affine }) => compose(affine, whole), IDENTITY);
}
