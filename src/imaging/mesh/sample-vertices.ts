import { spatialDimensions } from '../../data/geometry.ts';
import { floatTypeFor } from '../../data/real-values.ts';
import { type Mesh, type VertexColumn, vertexCount } from '../../data/surface.ts';
import type { Volume } from '../../data/volume.ts';
import { allocate, type FloatArray } from '../../data/voxel-types.ts';
import { product } from '../../numeric/scalars.ts';
import { describeFrame, frameCount, takeFrame } from '../frames.ts';
import { type Interpolation, Sampler } from '../sampler.ts';
import { indexMapper, sizesOf, stackOf } from '../stack.ts';

/** A column for each frame, and the count of vertices beyond the volume, which are NaN. */
export function sampleVertices(
  volume: Volume,
  mesh: Mesh,
  interpolation: Interpolation,
  progress: (fraction: number) => void,
): { columns: VertexColumn[]; outside: number } {
  const spatial = spatialDimensions(volume);
  const sizes = sizesOf(spatial);
  const indices = new Float64Array(mesh.points);
  indexMapper(spatial)(indices);
  const sample = (frame: FloatArray, beyond: number) => {
    const sampler = new Sampler(frame, sizes, beyond);
    const values = allocate(floatTypeFor(volume), vertexCount(mesh)) as FloatArray;
    for (let vertex = 0, at = 0; vertex < values.length; vertex++, at += 3)
      values[vertex] = sampler[interpolation](indices[at], indices[at + 1], indices[at + 2]);
    return values;
  };
  const frames = frameCount(volume);
  const columns = Array.from({ length: frames }, (_, frame) => {
    progress(frame / frames);
    const { values } = stackOf(takeFrame(volume, frame));
    return { name: describeFrame(volume, frame) || 'value', values: sample(values, Number.NaN) };
  });
  // A blank frame tells a vertex beyond the volume from one at a missing voxel.
  const outside = sample(new Float32Array(product(sizes)), 1).filter(Boolean).length;
  return { columns, outside };
}
