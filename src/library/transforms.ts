import type { DataKind } from '../data/data.ts';
import type { ParametersOf } from '../operations/operation.ts';
import { param2xfm } from '../operations/param2xfm.ts';
import { xfmconcat } from '../operations/xfmconcat.ts';
import { xfminvert } from '../operations/xfminvert.ts';
import type { Node } from '../pipeline/node.ts';
import { leafNode, Pipeline, type PipelineInput, step } from './pipeline.ts';

export class TransformPipeline extends Pipeline<'transform'> {
  constructor(node: Node) {
    super('transform', node);
  }

  invert(): TransformPipeline {
    return new TransformPipeline(step(xfminvert, { transform: this }, {}));
  }

  /** This transform, and then the others in order. */
  concat(...others: readonly TransformPipeline[]): TransformPipeline {
    return new TransformPipeline(step(xfmconcat, { transforms: [this, ...others] }, {}));
  }
}

/** Starts from an .xfm file. */
export function transform(input: PipelineInput<'transform'>): TransformPipeline {
  return new TransformPipeline(leafNode(input));
}

/** Rotates, shears and scales about a centre, and then translates, as param2xfm does. */
export function linearTransform(parameters: ParametersOf<typeof param2xfm>): TransformPipeline {
  return new TransformPipeline(step(param2xfm, {}, parameters));
}

/** What lies in the world, and so can be moved. */
export abstract class MovablePipeline<Kind extends DataKind> extends Pipeline<Kind> {
  abstract transform(by: TransformPipeline): this;

  /** Mirrors left and right about x = 0. */
  flipX(): this {
    return this.transform(linearTransform({ scales: [-1, 1, 1] }));
  }

  translate(x: number, y: number, z: number): this {
    return this.transform(linearTransform({ translation: [x, y, z] }));
  }

  /** Moves to the right by so many millimetres. */
  translateX(millimetres: number): this {
    return this.translate(millimetres, 0, 0);
  }

  /** Another pipeline of this one's own class. */
  protected sameSort(node: Node): this {
    return new (this.constructor as new (node: Node) => this)(node);
  }
}
