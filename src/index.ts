// The public library. Whatever is exported here is a promise: add to it on purpose.

export { type ErrorCode, SulcusError } from './data/errors.ts';
export { affineOf, nearestVoxel, voxelToWorld, worldToVoxel } from './data/geometry.ts';
export { realValues } from './data/real-values.ts';
export type { Surface, VertexData } from './data/surface.ts';
export type { Transform } from './data/transform.ts';
export type { Dimension, Volume, VolumeHeader } from './data/volume.ts';
export type { VoxelType } from './data/voxel-types.ts';
export type { Pipeline, RunOptions, SaveOptions } from './library/pipeline.ts';
export { normalisedValues, rangesOf } from './library/ranges.ts';
export type { Selection } from './library/selection.ts';
export { Session } from './library/session.ts';
export { ellipsoid, type SurfacePipeline, surface, vertexData } from './library/surfaces.ts';
export { linearTransform, type TransformPipeline, transform } from './library/transforms.ts';
export { VolumeDraft } from './library/volume-draft.ts';
export { openVolume, type VolumeFile } from './library/volume-file.ts';
export { type MaskPipeline, mask, type VolumePipeline, volume } from './library/volumes.ts';
