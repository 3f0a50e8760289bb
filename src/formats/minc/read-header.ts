import { SPATIAL_NAMES } from '../../data/geometry.ts';
import { gather } from '../../data/hyperslab.ts';
import type { Note } from '../../data/notes.ts';
import { withSlack } from '../../data/real-values.ts';
import type {
  AttributeGroups,
  Attributes,
  Label,
  Scaling,
  VolumeHeader,
  Voxels,
} from '../../data/volume.ts';
import { isFloat, typeRange, type VoxelArray, type VoxelType } from '../../data/voxel-types.ts';
import { product, type Range } from '../../numeric/scalars.ts';
import { stridesOf } from '../../numeric/strides.ts';
import { damaged } from '../byte-source.ts';
import { readDimension } from './read-dimension.ts';
import {
  COLLAPSED,
  descriptive,
  LABEL_GROUP,
  type MincVariable,
  numbersIn,
  wordIn,
} from './variables.ts';

/** A MINC header as either container holds it. */
export interface MincContents {
  readonly fileName: string;
  readonly attributes: Attributes;
  readonly image: {
    readonly dimensions: readonly { name: string; size: number }[];
    readonly type: VoxelType;
    readonly attributes: Attributes;
    /** The members of an HDF5 enum, whose values are never scaled. */
    readonly labels?: readonly Label[];
  };
  /** Every variable but the image. */
  readonly variables: ReadonlyMap<string, MincVariable>;
}

function readValidRange({ attributes, type }: MincContents['image']): Range | undefined {
  const [least, greatest] = typeRange(type);
  const [low, high] = [attributes.valid_min, attributes.valid_max].map((end) => numbersIn(end)[0]);
  const listed = numbersIn(attributes.valid_range);
  if (listed.length !== 2 && low === undefined && high === undefined) return undefined;
  const ends = listed.length === 2 ? listed : [low ?? least, high ?? greatest];
  return ends.some(Number.isNaN) ? undefined : [Math.min(...ends), Math.max(...ends)];
}

/** The real range of each slice, spread by name over the image's slowest dimensions. */
function readImageRanges({ fileName, image, variables }: MincContents) {
  const names = image.dimensions.map(({ name }) => name);
  const sizeOf = (name: string) => image.dimensions[names.indexOf(name)]?.size;
  const ends = ['image-min', 'image-max'].map((name, fallback) => {
    const { dimensions = [], values = [fallback] } = variables.get(name) ?? {};
    // Some writers store a single range as a list of one.
    const isScalar = values.length === 1 && dimensions.some((own) => sizeOf(own) !== 1);
    return { name, dimensions: isScalar ? [] : dimensions, values };
  });
  const rank = 1 + names.findLastIndex((name) => ends.some((end) => end.dimensions.includes(name)));
  const shape = image.dimensions.slice(0, rank).map(({ size }) => size);
  const [minima, maxima] = ends.map(({ name, dimensions, values }) => {
    const ownShape = dimensions.map(sizeOf);
    if (product(ownShape) !== values.length) {
      throw damaged(fileName, `its ${name} (${dimensions.join(', ')}) does not fit its image`);
    }
    const strideOf = (axis: string) => stridesOf(ownShape)[dimensions.indexOf(axis)] ?? 0;
    return gather(Float64Array.from(values), {
      offset: 0,
      shape,
      strides: names.slice(0, rank).map(strideOf),
    });
  });
  return { rank, minima, maxima };
}

function readScaling(contents: MincContents, [low, high]: Range): Scaling | undefined {
  const { rank, minima, maxima } = readImageRanges(contents);
  const slopes = maxima.map((maximum, i) =>
    high === low ? 0 : (maximum - minima[i]) / (high - low),
  );
  const intercepts = minima.map((minimum, i) => minimum - low * slopes[i]);
  const isIdentity = rank === 0 && slopes[0] === 1 && intercepts[0] === 0;
  return isIdentity ? undefined : { rank, slopes, intercepts };
}

function readLabels(group: Attributes | undefined): Label[] | undefined {
  const values = numbersIn(group?.values);
  const names = typeof group?.names === 'string' ? group.names.split('\n') : [];
  if (values.length === 0 || values.length !== names.length) return undefined;
  return values.map((value, i) => ({ value, name: names[i] }));
}

function readGroups(
  { attributes, image, variables }: MincContents,
  used: string[],
): AttributeGroups {
  const groups: [string, Attributes][] = [
    ['', descriptive(attributes, 'history', 'ident', 'minc_version', 'class')],
    ['image', descriptive(image.attributes)],
  ];
  for (const { name, attributes } of variables.values()) {
    if (!used.includes(name)) groups.push([name, descriptive(attributes, 'length')]);
  }
  return Object.fromEntries(groups.filter(([, group]) => Object.keys(group).length > 0));
}

export function readMincHeader(contents: MincContents, note: Note): VolumeHeader {
  const { image, variables, attributes } = contents;
  if (wordIn(image.attributes.complete) === 'false') {
    note('The file is marked incomplete: the program that wrote it may not have finished.');
  }
  const dimensions = image.dimensions.map((dimension) => readDimension(dimension, variables, note));
  const collapsed = SPATIAL_NAMES.filter(
    (name) =>
      variables.get(name)?.attributes[COLLAPSED] && !dimensions.some((own) => own.name === name),
  ).map((name) => readDimension({ name, size: 1 }, variables, note));
  const validRange = readValidRange(image);
  const isScaled = !isFloat(image.type) && !image.labels;
  const namedLabels = readLabels(variables.get(LABEL_GROUP)?.attributes);
  const used = [
    ...['image-min', 'image-max', 'rootvariable', ...(namedLabels ? [LABEL_GROUP] : [])],
    ...[...dimensions, ...collapsed].flatMap(({ name, widths }) =>
      widths ? [name, `${name}-width`] : [name],
    ),
  ];
  return {
    dimensions,
    ...(collapsed.length > 0 && { collapsed }),
    type: image.type,
    validRange,
    scaling: isScaled ? readScaling(contents, validRange ?? typeRange(image.type)) : undefined,
    attributes: readGroups(contents, used),
    history:
      typeof attributes.history === 'string' ? attributes.history.split('\n').filter(Boolean) : [],
    labels: image.labels ?? namedLabels,
  };
}

function withNaNOutside(values: VoxelArray, [low, high]: Range): VoxelArray {
  let marked = values;
  for (let i = 0; i < values.length; i++) {
    if ((values[i] < low || values[i] > high) && Number.isFinite(values[i])) {
      if (marked === values) marked = values.slice();
      marked[i] = Number.NaN;
    }
  }
  return marked;
}

/** The MINC programs mark a missing float by a value outside the valid range. We use NaN. */
export function markMissingFloats(data: Voxels, { type, validRange }: VolumeHeader): Voxels {
  if (!isFloat(type) || !validRange) return data;
  // The range is in doubles: a float32 at its very end may have been rounded outwards.
  const [low, high] = withSlack(validRange);
  const stored = type === 'float32' ? Math.fround : Number;
  const valid: Range = [Math.min(low, stored(low)), Math.max(high, stored(high))];
  return { ...data, voxels: withNaNOutside(data.voxels, valid) };
}
