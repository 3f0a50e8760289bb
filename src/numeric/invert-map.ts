import { applyToDirection, fromColumns, invert, isInvertible } from './affine.ts';
import { vec3 } from './vector.ts';

/** Moves one point, given as x, y, z, in place. */
export type PointMap = (point: Float64Array) => void;

const TOLERANCE = 1e-4;
const MOST_STEPS = 30;
const MOST_HALVINGS = 6;
/** The spacing of the differences that stand in for derivatives. */
const NUDGE = 1e-3;

/**
 * Finds what a smooth map sends to each target. A gentle warp yields to plain fixed-point steps,
 * which are cheap; where they stall, Newton's method with step halving takes over.
 */
export class MapInverter {
  private readonly map: PointMap;
  private readonly target = new Float64Array(3);
  private readonly lastShift = new Float64Array(3);
  private readonly miss = new Float64Array(3);
  private readonly trial = new Float64Array(3);
  private readonly trialMiss = new Float64Array(3);

  constructor(map: PointMap) {
    this.map = map;
  }

  /** Replaces `point` by the best source found for it, and returns how far that one misses. */
  solve(point: Float64Array): number {
    for (let axis = 0; axis < 3; axis++) this.target[axis] = point[axis];
    let error = this.measure(point, this.miss);
    // Points come in rows, so what undid the last one nearly undoes this one.
    if (error > TOLERANCE) error = this.tryStep(point, this.lastShift, 1, error);
    let isStalled = false;
    for (let step = 0; step < MOST_STEPS && error > TOLERANCE; step++) {
      const smaller: number = isStalled
        ? this.newtonStep(point, error)
        : this.tryStep(point, this.miss, 1, error);
      if (isStalled && smaller === error) break;
      isStalled ||= smaller > 0.6 * error;
      error = smaller;
    }
    for (let axis = 0; axis < 3; axis++) this.lastShift[axis] = this.target[axis] - point[axis];
    return error;
  }

  /** Fills `miss` with where `point` lands less the target, and returns its length. */
  private measure(point: ArrayLike<number>, miss: Float64Array): number {
    for (let axis = 0; axis < 3; axis++) miss[axis] = point[axis];
    this.map(miss);
    for (let axis = 0; axis < 3; axis++) miss[axis] -= this.target[axis];
    return Math.sqrt(miss[0] * miss[0] + miss[1] * miss[1] + miss[2] * miss[2]);
  }

  /** Moves the point against `direction` if that lessens the error. Returns the error after. */
  private tryStep(
    point: Float64Array,
    direction: ArrayLike<number>,
    length: number,
    error: number,
  ): number {
    for (let axis = 0; axis < 3; axis++) this.trial[axis] = point[axis] - length * direction[axis];
    const trialError = this.measure(this.trial, this.trialMiss);
    if (!(trialError < error)) return error;
    for (let axis = 0; axis < 3; axis++) {
      point[axis] = this.trial[axis];
      this.miss[axis] = this.trialMiss[axis];
    }
    return trialError;
  }

  private newtonStep(point: Float64Array, error: number): number {
    const derivatives = [0, 1, 2].map((along) => {
      this.measure(
        vec3((axis) => point[axis] + (axis === along ? NUDGE : 0)),
        this.trialMiss,
      );
      return vec3((axis) => (this.trialMiss[axis] - this.miss[axis]) / NUDGE);
    });
    const jacobian = fromColumns(derivatives);
    if (!isInvertible(jacobian)) return error;
    const direction = applyToDirection(
      invert(jacobian),
      vec3((axis) => this.miss[axis]),
    );
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      const smaller = this.tryStep(point, direction, 0.5 ** halvings, error);
      if (smaller < error) return smaller;
    }
    return error;
  }
}
