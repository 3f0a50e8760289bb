import { averageSurfaces } from '../operations/average-surfaces.ts';
import { ellipsoid as makeEllipsoid } from '../operations/ellipsoid.ts';
import type { ParametersOf } from '../operations/operation.ts';
import { sampleVolume } from '../operations/sample-volume.ts';
import { transformSurface } from '../operations/transform-surface.ts';
import type { Node } from '../pipeline/node.ts';
import { leafNode, Pipeline, type PipelineInput, step } from './pipeline.ts';
import { MovablePipeline, type TransformPipeline } from './transforms.ts';

export class SurfacePipeline extends MovablePipeline<'surface'> {
  constructor(node: Node) {
    super('surface', node);
  }

  /** Moves the vertices. A mirror keeps the normals pointing outward. */
  transform(by: TransformPipeline): this {
    return this.sameSort(step(transformSurface, { surface: this, transform: by }, {}));
  }

  /** The mean of each vertex over this surface and the others, which must have the same triangles. */
  average(...others: readonly SurfacePipeline[]): SurfacePipeline {
    return new SurfacePipeline(step(averageSurfaces, { surfaces: [this, ...others] }, {}));
  }

  /** The volume's value at each vertex. */
  sample(
    volume: Pipeline<'volume'>,
    parameters: ParametersOf<typeof sampleVolume> = {},
  ): Pipeline<'vertex data'> {
    return new Pipeline('vertex data', step(sampleVolume, { volume, surface: this }, parameters));
  }
}

/** Starts from an MNI .obj, GIFTI or FreeSurfer mesh. */
export function surface(input: PipelineInput<'surface'>): SurfacePipeline {
  return new SurfacePipeline(leafNode(input));
}

/** Starts from values at vertices: text, GIFTI or FreeSurfer. */
export function vertexData(input: PipelineInput<'vertex data'>): Pipeline<'vertex data'> {
  return new Pipeline('vertex data', leafNode(input));
}

/** A starting model: with the radii given, or fitted to the extent of a mask. */
export function ellipsoid({
  mask,
  ...parameters
}: ParametersOf<typeof makeEllipsoid> & { mask?: Pipeline<'volume'> }): SurfacePipeline {
  return new SurfacePipeline(step(makeEllipsoid, { mask }, parameters));
}
