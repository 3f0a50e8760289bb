import { isEvenlySpaced, meanStep, SPATIAL_NAMES } from '../../data/geometry.ts';
import type { Note } from '../../data/notes.ts';
import type { Dimension } from '../../data/volume.ts';
import { norm, vec3 } from '../../numeric/vector.ts';
import { descriptive, type MincVariable, numbersIn, wordIn } from './variables.ts';

function vectorOf(variable: MincVariable | undefined, size: number): number[] | undefined {
  const isVector = variable && variable.dimensions.length > 0 && variable.values.length === size;
  return isVector ? Array.from(variable.values) : undefined;
}

/**
 * dcm2mnc calls even slice axes irregular, sometimes with wrong positions, and the MINC programs go
 * by start and step. So a spatial axis's positions count only where they are truly uneven.
 */
function withSlicePositions(dimension: Dimension, offsets: number[], note: Note): Dimension {
  if (isEvenlySpaced(offsets, 0.01)) return dimension;
  const { name, start, step } = dimension;
  const isOrdered = offsets.every((offset, i) => i === 0 || (offset - offsets[i - 1]) * step > 0);
  if (!isOrdered || Math.abs(offsets[0] - start) > 0.01 * Math.abs(step)) {
    note(`The slice positions listed for ${name} contradict its start and step, which were used.`);
    return dimension;
  }
  note(`The slices along ${name} are unevenly spaced; their listed positions were used.`);
  return { ...dimension, start: offsets[0], step: meanStep(offsets), offsets };
}

function withFrameTimes(dimension: Dimension, offsets: number[]): Dimension {
  const step = meanStep(offsets) || dimension.step;
  const isRegular =
    offsets.length === 1 || (meanStep(offsets) !== 0 && isEvenlySpaced(offsets, 1e-9));
  return { ...dimension, start: offsets[0], step, ...(!isRegular && { offsets }) };
}

/** A dimension from its variable, which may be missing, and its `-width` variable. */
export function readDimension(
  { name, size }: { name: string; size: number },
  variables: ReadonlyMap<string, MincVariable>,
  note: Note,
): Dimension {
  const variable = variables.get(name);
  const attributes = variable?.attributes ?? {};
  const [length = size] = numbersIn(attributes.length);
  if (length !== size) {
    note(
      `The header gives ${name} ${length} voxels, but the image has ${size}; the image was trusted.`,
    );
  }
  const [start = 0] = numbersIn(attributes.start);
  const [step = 1] = numbersIn(attributes.step);
  const cosines = numbersIn(attributes.direction_cosines);
  const direction = vec3((axis) => cosines[axis]);
  const isSpatial = SPATIAL_NAMES.includes(name);
  if (isSpatial && step === 0) note(`The step of ${name} is 0; 1 mm was assumed.`);
  const widths = vectorOf(variables.get(`${name}-width`), size);
  const dimension: Dimension = {
    name,
    size,
    start,
    step: step === 0 ? 1 : step,
    ...(isSpatial && norm(direction) > 0 && { cosines: direction }),
    ...(widths && { widths }),
    attributes: descriptive(attributes, 'length', 'start', 'step', 'direction_cosines', 'spacing'),
  };
  const offsets = wordIn(attributes.spacing) === 'irregular' && vectorOf(variable, size);
  if (!offsets) return dimension;
  return isSpatial
    ? withSlicePositions(dimension, offsets, note)
    : withFrameTimes(dimension, offsets);
}
