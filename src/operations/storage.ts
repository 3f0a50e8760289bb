import * as z from 'zod';
import { attributesForFrames } from '../data/frame-tables.ts';
import type { Note } from '../data/notes.ts';
import { floatTypeFor } from '../data/real-values.ts';
import { type Storage, smallestIntegerType, storeValues, survey } from '../data/store.ts';
import type { Dimension, Volume, VolumeHeader } from '../data/volume.ts';
import {
  bytesPerVoxel,
  type FloatArray,
  integerType,
  isFloat,
  isUnsigned,
  typeRange,
  type VoxelType,
} from '../data/voxel-types.ts';
import type { Range } from '../numeric/scalars.ts';

/** The parameters by which any operation's user chooses how its result is stored. */
export const storageParameters = {
  type: z.enum(['auto', 'input', 'byte', 'short', 'int', 'float', 'double']).default('auto').meta({
    title: 'Output type',
    description:
      "auto keeps whole numbers as exact integers and all else as floats; input is the first input's type",
    advanced: true,
  }),
  sign: z.enum(['signed', 'unsigned']).optional().meta({
    title: 'Sign',
    description: 'Whether byte, short or int output is signed',
    advanced: true,
  }),
  validRange: z.tuple([z.number(), z.number()]).optional().meta({
    title: 'Valid range',
    description: 'The stored values that byte, short or int output may use',
    advanced: true,
  }),
  normalize: z.boolean().default(false).meta({
    title: 'One scale for the volume',
    description: 'Scale integer output by one range, and not slice by slice',
    advanced: true,
  }),
};

export interface StorageChoice extends z.output<z.ZodObject<typeof storageParameters>> {
  /** The real values that the ends of the valid range are to stand for. */
  readonly imageRange?: Range;
  /** The stored values to draw on, where no valid range was asked for. */
  readonly inheritedRange?: Range;
}

/** For operations whose users have no say. */
export const AUTOMATIC_STORAGE: StorageChoice = { type: 'auto', normalize: false };

const INTEGER_BYTES = { byte: 1, short: 2, int: 4 };

/** The type that is asked for by name. Integers are unsigned by default. */
export function namedType({ type, sign }: StorageChoice): VoxelType | undefined {
  if (type === 'auto' || type === 'input') return undefined;
  if (type === 'float' || type === 'double') return type === 'float' ? 'float32' : 'float64';
  return integerType(INTEGER_BYTES[type], sign === 'signed');
}

function automaticType(values: FloatArray, input: VolumeHeader): VoxelType {
  const { range, isWhole, notFinite } = survey(values);
  const isMask = range[0] >= 0 && range[1] <= 1;
  const isExact = isWhole && notFinite === 0 && (isMask || !isFloat(input.type));
  return (isExact && smallestIntegerType(range)) || floatTypeFor(input);
}

/** The whole numbers within an integer volume's valid range; all of the type's if they are too few. */
function usableRange({ type, validRange = typeRange(type) }: VolumeHeader): Range {
  const [least, greatest] = typeRange(type);
  const [low, high] = [
    Math.max(Math.ceil(validRange[0]), least),
    Math.min(Math.floor(validRange[1]), greatest),
  ];
  return low < high ? [low, high] : [least, greatest];
}

function inheritedStorage(
  values: FloatArray,
  input: VolumeHeader,
  isScaleFixed: boolean,
  note: Note,
): Storage {
  const { type } = input;
  if (isFloat(type)) return { type };
  const { range, isWhole, notFinite } = survey(values);
  if (notFinite > 0) {
    note(
      `The result is ${floatTypeFor(input)}, since its input's ${type} cannot hold NaN or infinity.`,
    );
    return { type: floatTypeFor(input) };
  }
  const [low, high] = usableRange(input);
  // The input's range is kept unless it would cost exactness, or has only a mask's few levels.
  const isEnough = high - low >= 255 && (!isWhole || (range[0] >= low && range[1] <= high));
  return { type, validRange: isEnough || isScaleFixed ? [low, high] : undefined, mayNarrow: true };
}

/**
 * mincreshape and mincresample, unlike mincmath, make short and int signed by default, and heed a
 * sign or range that is given alone. With `keepsInput`, as in mincresample, naming the input's own
 * size of integer keeps its sign and range.
 */
export function explicitChoice(
  choice: StorageChoice,
  input: VolumeHeader,
  keepsInput: boolean,
): StorageChoice {
  const own = (['byte', 'short', 'int'] as const).find(
    (name) => !isFloat(input.type) && INTEGER_BYTES[name] === bytesPerVoxel(input.type),
  );
  const isInherited = choice.type === 'auto' || choice.type === 'input';
  const type =
    isInherited && (choice.sign || choice.validRange) ? (own ?? choice.type) : choice.type;
  if (type !== 'byte' && type !== 'short' && type !== 'int') return choice;
  const ownSign = isUnsigned(input.type) ? 'unsigned' : 'signed';
  const isKept = type === own && (keepsInput || isInherited);
  const sign = choice.sign ?? (isKept ? ownSign : type === 'byte' ? 'unsigned' : 'signed');
  const inheritedRange = keepsInput && isKept && sign === ownSign ? usableRange(input) : undefined;
  return { ...choice, type, sign, inheritedRange };
}

export function chooseStorage(
  values: FloatArray,
  input: VolumeHeader,
  choice: StorageChoice,
  note: Note,
): Storage {
  const named = namedType(choice);
  const scale = { bySlice: !choice.normalize, imageRange: choice.imageRange };
  if (named && !isFloat(named)) {
    const { validRange, inheritedRange: [low, high] = [0, 0] } = choice;
    return {
      type: named,
      validRange: validRange ?? (high - low >= 255 ? [low, high] : undefined),
      mayNarrow: !validRange,
      ...scale,
    };
  }
  if (choice.validRange || (choice.sign && !named)) {
    note('A sign or a valid range has no effect unless the output type is byte, short or int.');
  }
  if (named) return { type: named };
  return choice.type === 'auto'
    ? { type: automaticType(values, input) }
    : { ...inheritedStorage(values, input, choice.imageRange !== undefined, note), ...scale };
}

export interface Derivation {
  /** The input whose history, and by default whose grid and type, the result takes. */
  readonly from: VolumeHeader;
  readonly dimensions?: readonly Dimension[];
  /** Whether to keep the patient, study and other attributes. Default: true. */
  readonly copyHeader?: boolean;
}

/** The header of a volume computed from another. What told the meaning of the old values is gone. */
function derivedHeader({ from, dimensions = from.dimensions, copyHeader = true }: Derivation) {
  const timeOf = (own: readonly Dimension[]) => own.find(({ name }) => name === 'time')?.size;
  const { nifti, ...groups } =
    timeOf(dimensions) === timeOf(from.dimensions) ? from.attributes : attributesForFrames(from);
  const space = nifti && {
    nifti: { sform_code: nifti.sform_code ?? 0, qform_code: nifti.qform_code ?? 0 },
  };
  const attributes = { ...(copyHeader && groups), ...space };
  const collapsed = from.collapsed?.filter(
    ({ name }) => !dimensions.some((own) => own.name === name),
  );
  return { kind: 'volume', dimensions, collapsed, attributes, history: from.history } as const;
}

/** A volume of computed real values, stored as the user chose. Takes over `values`. */
export function storeResult(
  values: FloatArray,
  derivation: Derivation,
  choice: StorageChoice,
  note: Note,
): Volume {
  const header = derivedHeader(derivation);
  return {
    ...header,
    ...storeValues(values, header, chooseStorage(values, derivation.from, choice, note), note),
  };
}
