import { convert } from '../operations/convert.ts';
import { crop } from '../operations/crop.ts';
import { dilate } from '../operations/dilate.ts';
import { erode } from '../operations/erode.ts';
import { meshFromMask } from '../operations/mesh-from-mask.ts';
import { mincblur } from '../operations/mincblur.ts';
import { minccalc } from '../operations/minccalc.ts';
import { mincdefrag } from '../operations/mincdefrag.ts';
import { mincmakescalar } from '../operations/mincmakescalar.ts';
import { mincmath } from '../operations/mincmath.ts';
import { mincresample } from '../operations/mincresample.ts';
import { mincreshape } from '../operations/mincreshape.ts';
import type { ParametersOf } from '../operations/operation.ts';
import { transformVolume } from '../operations/transform-volume.ts';
import type { Node } from '../pipeline/node.ts';
import { leafNode, type PipelineInput, step } from './pipeline.ts';
import { SurfacePipeline } from './surfaces.ts';
import { MovablePipeline, type TransformPipeline } from './transforms.ts';

type Resampling = ParametersOf<typeof mincresample> & {
  like?: VolumePipeline;
  transformation?: TransformPipeline;
};

export class VolumePipeline extends MovablePipeline<'volume'> {
  constructor(node: Node) {
    super('volume', node);
  }

  /** mincmath on this volume and any others. */
  math(
    parameters: ParametersOf<typeof mincmath>,
    ...others: readonly VolumePipeline[]
  ): VolumePipeline {
    return new VolumePipeline(step(mincmath, { volumes: [this, ...others] }, parameters));
  }

  /** A minccalc expression, in which this volume is A[0] and the others follow. */
  calc(
    expression: string | ParametersOf<typeof minccalc>,
    ...others: readonly VolumePipeline[]
  ): VolumePipeline {
    const parameters = typeof expression === 'string' ? { expression } : expression;
    return new VolumePipeline(step(minccalc, { volumes: [this, ...others] }, parameters));
  }

  reshape(parameters: ParametersOf<typeof mincreshape>): VolumePipeline {
    return new VolumePipeline(step(mincreshape, { volume: this }, parameters));
  }

  resample({ like, transformation, ...parameters }: Resampling): this {
    return this.sameSort(step(mincresample, { volume: this, like, transformation }, parameters));
  }

  blur(parameters: ParametersOf<typeof mincblur>): VolumePipeline {
    return new VolumePipeline(step(mincblur, { volume: this }, parameters));
  }

  makeScalar(parameters: ParametersOf<typeof mincmakescalar> = {}): VolumePipeline {
    return new VolumePipeline(step(mincmakescalar, { volume: this }, parameters));
  }

  /** To the bounding box of its own content, or of a mask's. */
  crop({ mask, ...parameters }: ParametersOf<typeof crop> & { mask?: VolumePipeline } = {}): this {
    return this.sameSort(step(crop, { volume: this, mask }, parameters));
  }

  /** Moves the grid by a linear transform, leaving the voxels as they are. */
  transform(by: TransformPipeline): this {
    return this.sameSort(step(transformVolume, { volume: this, transform: by }, {}));
  }

  /** Rounds the values to whole labels. */
  toMask(): MaskPipeline {
    return new MaskPipeline(step(convert, { data: this }, { labels: true }));
  }
}

/** A volume of whole labels, of which 0 is the background. */
export class MaskPipeline extends VolumePipeline {
  /** By nearest neighbour unless told otherwise; any other result is rounded to labels again. */
  override resample({ interpolation = 'nearest', ...resampling }: Resampling): this {
    const resampled = super.resample({ interpolation, ...resampling });
    return interpolation === 'nearest'
      ? resampled
      : this.sameSort(step(convert, { data: resampled }, { labels: true }));
  }

  dilate({
    within,
    ...parameters
  }: ParametersOf<typeof dilate> & { within?: VolumePipeline } = {}): MaskPipeline {
    return new MaskPipeline(step(dilate, { volume: this, within }, parameters));
  }

  erode(parameters: ParametersOf<typeof erode> = {}): MaskPipeline {
    return new MaskPipeline(step(erode, { volume: this }, parameters));
  }

  /** Removes small islands of a label, as mincdefrag does. */
  defrag(parameters: ParametersOf<typeof mincdefrag> = {}): MaskPipeline {
    return new MaskPipeline(step(mincdefrag, { volume: this }, parameters));
  }

  /** The closed surface around the mask, or around one label. */
  mesh(parameters: ParametersOf<typeof meshFromMask> = {}): SurfacePipeline {
    return new SurfacePipeline(step(meshFromMask, { mask: this }, parameters));
  }
}

/** Starts from a volume of any format, or a folder of one DICOM series. */
export function volume(input: PipelineInput<'volume'>): VolumePipeline {
  return new VolumePipeline(leafNode(input));
}

/** Starts from a mask or label volume, whose values are rounded. */
export function mask(input: PipelineInput<'volume'>): MaskPipeline {
  return volume(input).toMask();
}
