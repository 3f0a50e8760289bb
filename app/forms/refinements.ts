import { fieldsOf } from '../../src/operations/fields.ts';
import type { Operation } from '../../src/operations/operation.ts';
import { isOtherSide } from '../library/hemisphere.ts';
import type { Item } from '../stores/library.ts';
import { type FormField, isEntered } from './form-field.ts';
import * as arithmetic from './refinements/arithmetic.ts';
import {
  mincresample,
  mincreshape,
  param2xfm,
  suitableInterpolation,
} from './refinements/geometry.ts';
import {
  type Changes,
  type FormState,
  isMask,
  type Refinement,
  XYZ,
} from './refinements/refinement.ts';

const WHOLE_MASK = { placeholder: 'All but 0' };
const MOST_GATHERED = 4;

function fewOr(first: Item, all: readonly Item[]): readonly Item[] {
  return all.length <= MOST_GATHERED ? all : [first];
}

const REFINEMENTS: Readonly<Record<string, Refinement>> = {
  ...arithmetic,
  mincreshape,
  mincresample,
  param2xfm,
  crop: { fields: () => ({ threshold: WHOLE_MASK }) },
  dilate: {
    prefers: { volume: isMask },
    fields: ({ inputs }) => ({
      label: WHOLE_MASK,
      withinRange: inputs.within.length > 0 && { columns: ['min', 'max'] },
    }),
  },
  erode: { prefers: { volume: isMask }, fields: () => ({ label: WHOLE_MASK }) },
  mincdefrag: { prefers: { volume: isMask } },
  transform_volume: { suffix: () => 'moved' },
  transform_objects: { suffix: () => 'moved' },
  xfmconcat: {
    gather: fewOr,
    suffix: () => 'joined',
  },
  xfminvert: { suffix: () => 'inverse' },
  'average-surfaces': {
    gather: (first, all) =>
      fewOr(
        first,
        all.filter(
          (other) => other.facts?.vertices === first.facts?.vertices && !isOtherSide(first, other),
        ),
      ),
    suffix: () => 'average',
  },
  'mesh-from-mask': {
    prefers: { mask: isMask },
    fields: ({ texts }) => ({
      threshold: !isEntered(texts, 'label') && {
        placeholder: '0.5',
        help: 'Enclose the voxels above this value',
      },
      label: !isEntered(texts, 'threshold') && {
        help: 'Or enclose the voxels that round to this value',
      },
    }),
    suffix: () => 'mesh',
  },
  ellipsoid: {
    prefers: { mask: isMask },
    fields: () => ({ centre: { columns: XYZ }, radii: { columns: XYZ }, triangles: { help: '' } }),
  },
  'sample-volume': { initial: suitableInterpolation, suffix: () => 'sampled' },
};

export function refinementOf({ name }: Operation): Refinement {
  return REFINEMENTS[name] ?? {};
}

/** Fields that many operations share, and that apply only at times. */
function sharedChanges({ texts, inputs }: FormState): Changes {
  const type = texts.type?.[0] ?? 'auto';
  const isInteger = ['byte', 'short', 'int'].includes(type);
  return {
    sign: isInteger && {},
    validRange: isInteger && { columns: ['min', 'max'] },
    normalize: (isInteger || type === 'input') && {},
    checkDimensions: inputs.volumes?.length > 1 && {},
  };
}

const MOST_BOXES = 4;

export function formFieldsOf(operation: Operation, state: FormState): FormField[] {
  const changes = { ...sharedChanges(state), ...refinementOf(operation).fields?.(state) };
  return fieldsOf(operation).flatMap((field) => {
    const { key, kind, length = Infinity, default: usual } = field;
    const boxes =
      kind !== 'numbers' || length > MOST_BOXES
        ? undefined
        : Array.from({ length }, (_, i) => String((usual as number[] | undefined)?.[i] ?? ''));
    return changes[key] === false ? [] : { ...field, boxes, ...changes[key] };
  });
}
