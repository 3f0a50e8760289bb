import { SulcusError } from '../../data/errors.ts';
import { dimensionsFromAffine } from '../../data/geometry.ts';
import type { Hyperslab } from '../../data/hyperslab.ts';
import type { Note } from '../../data/notes.ts';
import {
  type Attributes,
  type Dimension,
  shapeOf,
  uniformScaling,
  VECTOR_DIMENSION,
  type Voxels,
} from '../../data/volume.ts';
import { isFloat, type VoxelArray } from '../../data/voxel-types.ts';
import { fromRows, isInvertible } from '../../numeric/affine.ts';
import { vec3 } from '../../numeric/vector.ts';
import { type ByteSource, damaged, readExactly, requireSize } from '../byte-source.ts';
import { dataViewOf, decodeHeaderText } from '../bytes.ts';
import { imagePathsFor } from '../pairs.ts';
import { endOf, type RawArray, readRaw, splitComplex } from '../raw-array.ts';
import type { OpenVolume, ReadContext } from '../volume-format.ts';
import {
  COMMENT_EXTENSION,
  DATATYPES,
  type Datatype,
  detectVersion,
  HEADER_BYTES,
  type NiftiHeader,
  parseHeader,
} from './header.ts';
import { readOrientation } from './orientation.ts';

/** By the codes of `xyzt_units`. */
const MILLIMETRES: Record<number, number> = { 1: 1000, 3: 0.001 };
const SECONDS: Record<number, number> = { 16: 0.001, 24: 1e-6 };

function textIn(field: readonly number[]): string {
  return decodeHeaderText(Uint8Array.from(field));
}

/** The seven sizes, i first. */
function sizesOf({ dim }: NiftiHeader, name: string): number[] {
  const sizes = dim.slice(1).map((size, axis) => (axis < dim[0] ? size : 1));
  if (dim[0] >= 1 && dim[0] <= 7 && sizes.every((size) => size >= 1)) return sizes;
  throw damaged(name, `its dimensions are given as ${dim.join(' ')}`);
}

function spatialDimensionsOf(header: NiftiHeader, name: string, note: Note): Dimension[] {
  const sizes = vec3((axis) => sizesOf(header, name)[axis]);
  const unit = MILLIMETRES[header.xyzt_units[0] & 7] ?? 1;
  if (unit !== 1)
    note(`Its coordinates are in ${unit > 1 ? 'metres' : 'microns'}; they were converted to mm.`);
  const affine = fromRows(
    readOrientation(header, sizes, note)
      .flat()
      .map((entry) => entry * unit),
  );
  if (!isInvertible(affine)) throw damaged(name, 'its voxel-to-world matrix is singular');
  return dimensionsFromAffine(affine, sizes);
}

/** Slowest first. Dimensions beyond the third are left out where they have one sample. */
function dimensionsOf(header: NiftiHeader, name: string, note: Note): Dimension[] {
  const sizes = sizesOf(header, name);
  const seconds = SECONDS[header.xyzt_units[0] & 56] ?? 1;
  const time = {
    start: header.toffset[0] * seconds || 0,
    step: header.pixdim[4] * seconds || 1,
    attributes: { units: 's' },
  };
  const others = ['time', VECTOR_DIMENSION, 'dimension_6', 'dimension_7']
    .map((name, i) => ({ name, size: sizes[3 + i], ...(i === 0 ? time : { start: 0, step: 1 }) }))
    .filter(({ size }) => size > 1);
  return [...spatialDimensionsOf(header, name, note), ...others].reverse();
}

function datatypeOf(
  { datatype: [code], intent_code: [intent] }: NiftiHeader,
  name: string,
): Datatype {
  if (intent >= 3000 && intent < 3100) {
    throw new SulcusError(
      'unsupported',
      `${name} is CIFTI, which holds a matrix and not a volume.`,
    );
  }
  if (DATATYPES[code]) return DATATYPES[code];
  throw new SulcusError(
    'unsupported',
    `${name} has NIfTI datatype ${code}, which Sulcus does not read.`,
  );
}

function attributesOf(header: NiftiHeader): Attributes {
  const descrip = textIn(header.descrip);
  const [intent] = header.intent_code;
  return {
    sform_code: header.sform_code[0],
    qform_code: header.qform_code[0],
    ...(descrip && { descrip }),
    ...(intent !== 0 && { intent_code: intent, intent_p: header.intent_p }),
  };
}

/** The lines of MINC-style history in the comment extensions, which follow the header. */
function historyIn(extensions: Uint8Array, littleEndian: boolean): string[] {
  const view = dataViewOf(extensions);
  const lines: string[] = [];
  for (let at = 4, size = 0; extensions[0] && at + 8 <= extensions.length; at += size) {
    size = view.getInt32(at, littleEndian);
    if (size < 8) break;
    if (view.getInt32(at + 4, littleEndian) !== COMMENT_EXTENSION) continue;
    lines.push(
      ...decodeHeaderText(extensions.subarray(at + 8, at + size))
        .split('\n')
        .filter(Boolean),
    );
  }
  return lines;
}

async function imageOfPair({ name }: ByteSource, { companion }: ReadContext): Promise<ByteSource> {
  const paths = imagePathsFor(name);
  const image = await companion(...paths);
  if (image) return image;
  throw new SulcusError(
    'file-missing',
    `${name} is only a header: its voxels are in ${paths[0]}, which is missing.`,
  );
}

function fromWordPairs(words: VoxelArray, signed: boolean, littleEndian: boolean): Float64Array {
  const [low, high] = littleEndian ? [0, 1] : [1, 0];
  const values = new Float64Array(words.length / 2);
  for (let i = 0; i < values.length; i++) {
    values[i] =
      (signed ? words[2 * i + high] | 0 : words[2 * i + high]) * 2 ** 32 + words[2 * i + low];
  }
  return values;
}

async function readVoxels(
  source: ByteSource,
  array: RawArray,
  { parts, meaning }: Datatype,
  slab: Hyperslab,
): Promise<Voxels> {
  if (meaning === 'colour') return { voxels: await readRaw(source, array, slab) };
  const numbers = await readRaw(source, array, {
    start: [...slab.start, 0],
    count: [...slab.count, parts],
  });
  if (meaning === 'complex') return splitComplex(numbers);
  return {
    voxels: meaning ? fromWordPairs(numbers, meaning === 'int64', array.littleEndian) : numbers,
  };
}

/** A slope of 0 or NaN means that there is no scaling. Colours are never scaled. */
function scalingOf({ scl: [slope, intercept] }: NiftiHeader, { meaning }: Datatype) {
  const isScaled = Number.isFinite(slope) && slope !== 0 && meaning !== 'colour';
  return isScaled ? uniformScaling(slope, intercept || 0) : undefined;
}

export const openNifti: OpenVolume = async (source, context) => {
  const { name } = source;
  const detected = detectVersion(await source.read(0, 4));
  if (!detected) throw damaged(name, 'it does not start like a NIfTI header');
  const { version, littleEndian } = detected;
  const headerBytes = HEADER_BYTES[version];
  const fields = parseHeader(await readExactly(source, 0, headerBytes), version, littleEndian);
  const magic = textIn(fields.magic);
  if (!/^n[+i][12]$/.test(magic)) {
    throw new SulcusError(
      'unsupported',
      `${name} is Analyze 7.5, which does not say which side is left. Convert it to NIfTI with the program that made it.`,
    );
  }
  const isPair = magic[1] === 'i';
  const data = isPair ? await imageOfPair(source, context) : source;
  const offset = Math.max(Math.floor(fields.vox_offset[0]) || 0, isPair ? 0 : headerBytes + 4);
  const datatype = datatypeOf(fields, name);
  const grid = { dimensions: dimensionsOf(fields, name, context.note) };
  const array = {
    offset,
    type: datatype.type,
    littleEndian,
    shape: [...shapeOf(grid), datatype.parts],
  };
  requireSize(data, endOf(array));

  const colours = { name: VECTOR_DIMENSION, size: datatype.parts, start: 0, step: 1 };
  const type = datatype.meaning?.endsWith('int64') ? 'float64' : datatype.type;
  const scaling = scalingOf(fields, datatype);
  const rescale = (values: VoxelArray) =>
    scaling && isFloat(type)
      ? values.map((value) => value * scaling.slopes[0] + scaling.intercepts[0])
      : values;
  const extensions = await source.read(headerBytes, (isPair ? source.size : offset) - headerBytes);
  return {
    format: `NIfTI-${version}`,
    header: {
      dimensions: datatype.meaning === 'colour' ? [...grid.dimensions, colours] : grid.dimensions,
      type,
      scaling: isFloat(type) ? undefined : scaling,
      attributes: {
        nifti: {
          ...attributesOf(fields),
          ...(datatype.meaning === 'colour' && { colours: datatype.parts }),
        },
      },
      history: historyIn(extensions, littleEndian),
    },
    async read(slab) {
      const { voxels, imaginary } = await readVoxels(data, array, datatype, slab);
      return { voxels: rescale(voxels), imaginary: imaginary && rescale(imaginary) };
    },
  };
};
