import { attributesForFrames } from '../data/frame-tables.ts';
import { coordinateAt } from '../data/geometry.ts';
import { checkLimit } from '../data/limits.ts';
import { asFloat } from '../data/real-values.ts';
import { type Dimension, shapeOf, type Volume } from '../data/volume.ts';
import { product } from '../numeric/scalars.ts';

/** New voxels per old one: a whole number to grow, or one over a whole number to shrink. */
export type Zoom = number;

/** The whole factor that brings `size` as near to `wanted` as it can without passing it. */
export function zoomToFit(size: number, wanted: number): Zoom {
  return size <= wanted ? Math.floor(wanted / size) : 1 / Math.ceil(size / wanted);
}

function zoomedDimension(dimension: Dimension, size: number, oldPerNew: number): Dimension {
  const centre = (index: number) => coordinateAt(dimension, (index + 0.5) * oldPerNew - 0.5);
  const offsets = dimension.offsets && Array.from({ length: size }, (_, index) => centre(index));
  return {
    ...dimension,
    size,
    start: centre(0),
    step: dimension.step * oldPerNew,
    offsets,
    widths: undefined,
  };
}

/** Grows one dimension by repeating voxels, or shrinks it to the means of blocks. Gives float64. */
export function zoomDimension(volume: Volume, axis: number, zoom: Zoom): Volume {
  if (zoom === 1) return volume;
  const shape = shapeOf(volume);
  const [oldSize, inner, outer] = [
    shape[axis],
    product(shape.slice(axis + 1)),
    product(shape.slice(0, axis)),
  ];
  const block = zoom < 1 ? Math.round(1 / zoom) : 1;
  const size = zoom < 1 ? Math.ceil(oldSize / block) : oldSize * zoom;
  checkLimit('voxels', outer * size * inner, 'The resized volume');
  const source = asFloat(volume, 'float64');
  const voxels = new Float64Array(outer * size * inner);
  for (let row = 0, to = 0; row < outer; row++) {
    for (let index = 0; index < size; index++, to += inner) {
      const first = zoom < 1 ? index * block : Math.floor(index / zoom);
      // The last block may be short.
      const members = Math.min(block, oldSize - first);
      const from = (row * oldSize + first) * inner;
      for (let i = 0; i < inner; i++) {
        let sum = 0;
        for (let member = 0; member < members; member++)
          sum += source.voxels[from + member * inner + i];
        voxels[to + i] = sum / members;
      }
    }
  }
  const dimensions = volume.dimensions.with(
    axis,
    zoomedDimension(volume.dimensions[axis], size, zoom < 1 ? block : 1 / zoom),
  );
  const attributes =
    dimensions[axis].name === 'time' ? attributesForFrames(volume) : volume.attributes;
  return { ...source, dimensions, attributes, voxels, imaginary: undefined };
}
