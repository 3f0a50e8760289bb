import { cosinesOf, isSpatial } from '../../data/geometry.ts';
import { snugRange } from '../../data/scales.ts';
import { finiteRange } from '../../data/summary.ts';
import {
  type Attributes,
  type Dimension,
  dimensionNames,
  VECTOR_DIMENSION,
  type Volume,
} from '../../data/volume.ts';
import { isFloat, typeRange } from '../../data/voxel-types.ts';
import type { Range } from '../../numeric/scalars.ts';
import { COLLAPSED, descriptive, LABEL_GROUP, type MincVariable } from './variables.ts';

export interface MincOptions {
  /** Mark missing floats as minc-tools do, in place of IEEE NaN, which they take for a number. */
  readonly nanMarker?: boolean;
}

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

/** Readers drop floats outside the valid range, so for them it always comes from the data. */
export function validRangeOf(volume: Volume): Range {
  if (!isFloat(volume.type) && !volume.imaginary)
    return volume.validRange ?? snugRange(finiteRange(volume.voxels), typeRange(volume.type));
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

/** The voxels to write. The MINC programs' own sign for a missing float is the least float32. */
export function voxelsFor({ type, voxels }: Volume, { nanMarker }: MincOptions): Volume['voxels'] {
  const [marker] = typeRange('float32');
  return nanMarker && isFloat(type)
    ? voxels.map((value) => (Number.isNaN(value) ? marker : value))
    : voxels;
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
