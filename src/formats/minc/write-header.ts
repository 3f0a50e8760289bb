import { cosinesOf, isSpatial } from '../../data/geometry.ts';
import { finiteRange } from '../../data/summary.ts';
import {
  type Attributes,
  type Dimension,
  dimensionNames,
  VECTOR_DIMENSION,
  type Volume,
} from '../../data/volume.ts';
import { bytesPerVoxel, isFloat, typeRange } from '../../data/voxel-types.ts';
import type { Range } from '../../numeric/scalars.ts';
import { COLLAPSED, descriptive, LABEL_GROUP, type MincVariable } from './variables.ts';

/** A volume's header as MINC variables, sorted by where MINC2 keeps them. */
export interface MincDescription {
  readonly attributes: Attributes;
  readonly image: Attributes;
  readonly imageRange: readonly MincVariable[];
  readonly dimensions: readonly MincVariable[];
  readonly info: readonly MincVariable[];
}

function standard(vartype: string): Attributes {
  return { varid: 'MINC standard variable', vartype, version: 'MINC Version    1.0' };
}

function dimensionVariable(dimension: Dimension): MincVariable {
  const { name, start, step, offsets } = dimension;
  const attributes = {
    ...standard('dimension____'),
    spacing: offsets ? 'irregular' : 'regular__',
    ...(isSpatial(dimension) && {
      alignment: 'centre',
      units: 'mm',
      direction_cosines: cosinesOf(dimension),
    }),
    ...descriptive(dimension.attributes ?? {}),
    ...(name !== VECTOR_DIMENSION && { start, step }),
  };
  return { name, attributes, dimensions: offsets ? [name] : [], values: offsets ?? [0] };
}

function collapsedVariable(dimension: Dimension): MincVariable {
  const variable = dimensionVariable(dimension);
  return { ...variable, attributes: { ...variable.attributes, [COLLAPSED]: 'true_' } };
}

function widthVariables({ name, widths }: Dimension): MincVariable[] {
  const attributes = { ...standard('dim-width____'), spacing: 'irregular' };
  return widths ? [{ name: `${name}-width`, dimensions: [name], attributes, values: widths }] : [];
}

function groupVariables({ attributes, labels, dimensions }: Volume): MincVariable[] {
  const labelGroup = labels?.length && {
    values: labels.map(({ value }) => value),
    names: labels.map(({ name }) => name.replaceAll('\n', ' ')).join('\n'),
  };
  const groups = { ...attributes, ...(labelGroup && { [LABEL_GROUP]: labelGroup }) };
  const taken = dimensions.flatMap(({ name, widths }) =>
    widths ? [name, `${name}-width`] : [name],
  );
  return Object.entries(groups)
    .filter(([name]) => !['', 'image', 'image-min', 'image-max', ...taken].includes(name))
    .map(([name, group]) => ({
      name,
      dimensions: [],
      attributes: { ...standard('group________'), ...group },
      values: [0],
    }));
}

/**
 * Viewers and converters take this range for that of the data, and mincmath takes it for the
 * precision of its output. So it is the fewest bits, from 12 up, that hold the stored values.
 */
function fittingRange({ type, voxels }: Volume): Range {
  if (bytesPerVoxel(type) === 1) return typeRange(type);
  const [low, high] = finiteRange(voxels);
  const span = 2 ** Math.ceil(Math.log2(Math.max(high + 1, -low, low < 0 ? 2048 : 4096)));
  return [low < 0 ? -span : 0, span - 1];
}

/** Readers drop floats outside the valid range, so for them it always comes from the data. */
export function validRangeOf(volume: Volume): Range {
  if (!isFloat(volume.type) && !volume.imaginary) return volume.validRange ?? fittingRange(volume);
  if (!isFloat(volume.type)) return volume.validRange ?? typeRange(volume.type);
  const ranges = [volume.voxels, volume.imaginary ?? new Float32Array()].map(finiteRange);
  const low = Math.min(ranges[0][0], ranges[1][0]);
  const high = Math.max(ranges[0][1], ranges[1][1]);
  return low <= high ? [low, high] : [0, 1];
}

function imageRangeVariables(volume: Volume, validRange: Range): MincVariable[] {
  const { rank, slopes, intercepts } = volume.scaling ?? { rank: 0, slopes: [1], intercepts: [0] };
  return ['image-min', 'image-max'].map((name, end) => ({
    name,
    dimensions: dimensionNames(volume).slice(0, rank),
    attributes: standard('var_attribute'),
    values: Array.from(slopes, (slope, i) => validRange[end] * slope + intercepts[i]),
  }));
}

export function describeAsMinc(volume: Volume): MincDescription {
  const validRange = validRangeOf(volume);
  return {
    attributes: {
      ...volume.attributes[''],
      history: volume.history.map((line) => `${line}\n`).join(''),
    },
    image: {
      ...standard('group________'),
      ...descriptive(volume.attributes.image ?? {}),
      complete: 'true_',
      valid_range: validRange,
    },
    imageRange: imageRangeVariables(volume, validRange),
    dimensions: [
      ...volume.dimensions.map(dimensionVariable),
      ...(volume.collapsed ?? []).map(collapsedVariable),
    ],
    info: [...volume.dimensions.flatMap(widthVariables), ...groupVariables(volume)],
  };
}
