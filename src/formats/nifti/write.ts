import { SulcusError } from '../../data/errors.ts';
import { affineOf, isSpatial, spatialDimensions } from '../../data/geometry.ts';
import type { Note } from '../../data/notes.ts';
import { asFloat, missingOutside, realValues } from '../../data/real-values.ts';
import { reorder } from '../../data/reorder.ts';
import { smallestIntegerType, storeValues, survey } from '../../data/store.ts';
import { finiteRange } from '../../data/summary.ts';
import {
  type Dimension,
  isUniformlyScaled,
  VECTOR_DIMENSION,
  type Volume,
} from '../../data/volume.ts';
import { bytesOf, bytesPerVoxel } from '../../data/voxel-types.ts';
import { column, fromColumns, linearColumns } from '../../numeric/affine.ts';
import { ByteWriter } from '../byte-writer.ts';
import { encodeText } from '../bytes.ts';
import { numbersIn, wordIn } from '../minc/variables.ts';
import { joinComplex } from '../raw-array.ts';
import { COMMENT_EXTENSION, DATATYPES, HEADER_BYTES, packHeader } from './header.ts';
import { writeOrientation } from './orientation.ts';

const MM_AND_SECONDS = 2 | 8;
const VECTOR_INTENT = 1007;
const SPACE = { scanner: 1, aligned: 2 };
const ONE_SAMPLE: Dimension = { name: '', size: 1, start: 0, step: 1 };

function hasMissingIntegers(volume: Volume): boolean {
  const valid = missingOutside(volume);
  if (!valid) return false;
  const [low, high] = finiteRange(volume.voxels);
  return low < valid[0] || high > valid[1];
}

/** A slope such as a mask's 1/255 is inexact in 32 bits, which would turn 1 into 1.00000006. */
function withWholeNumbersPlain(volume: Volume): Volume {
  const { slopes = [], intercepts = [] } = volume.scaling ?? {};
  const isExact = [...slopes, ...intercepts].every((factor) => Math.fround(factor) === factor);
  if (volume.imaginary || (isExact && isUniformlyScaled(volume))) return volume;
  const values = realValues(volume);
  const { range, isWhole, notFinite } = survey(values);
  const type = isWhole && notFinite === 0 && smallestIntegerType(range);
  return type ? { ...volume, ...storeValues(values, volume, { type }, () => {}) } : volume;
}

/** NIfTI has one slope, which cannot be 0; no missing integers; and only float complex numbers. */
function withNiftiType(original: Volume): Volume {
  const volume = withWholeNumbersPlain(original);
  const fits = isUniformlyScaled(volume) && volume.scaling?.slopes[0] !== 0;
  return fits && !volume.imaginary && !hasMissingIntegers(volume) ? volume : asFloat(volume);
}

/** NIfTI's fourth to seventh dimensions: time, or what stands in for it; then a vector; then others. */
function outerDimensions(dimensions: readonly Dimension[]): Dimension[] {
  const named = (name: string) => dimensions.filter((dimension) => dimension.name === name);
  const rest = dimensions.filter(
    (d) => !isSpatial(d) && d.name !== 'time' && d.name !== VECTOR_DIMENSION,
  );
  const [fourth = ONE_SAMPLE, ...later] = [...named('time'), ...rest.reverse()];
  const outer = [fourth, ...named(VECTOR_DIMENSION), ...later];
  if (outer.length > 4)
    throw new SulcusError('unsupported', 'NIfTI holds at most seven dimensions. Save as MINC.');
  return outer.length === 1 && fourth === ONE_SAMPLE ? [] : outer;
}

/** 3 or 4 for what was read as RGB or RGBA and still is that; otherwise 0. */
function coloursOf({ attributes, dimensions, type, scaling }: Volume): number {
  const { name, size } = dimensions[dimensions.length - 1];
  const isColour =
    attributes.nifti?.colours === size && name === VECTOR_DIMENSION && type === 'uint8' && !scaling;
  return isColour ? size : 0;
}

/** Fastest first, as NIfTI counts. An axis that the volume lacks comes last, with one voxel. */
function niftiGrid(volume: Volume, colours: number) {
  const spatial = spatialDimensions(volume);
  const present = volume.dimensions.filter(isSpatial).length;
  const axes = [0, 1, 2].map((axis) => (axis < present ? present - 1 - axis : axis));
  const affine = affineOf(volume);
  return {
    dimensions: [
      ...axes.map((axis) => spatial[axis]),
      ...outerDimensions(colours ? volume.dimensions.slice(0, -1) : volume.dimensions),
    ],
    affine: fromColumns(
      axes.map((axis) => linearColumns(affine)[axis]),
      column(affine, 3),
    ),
  };
}

function spaceCodeOf({ attributes, dimensions }: Volume): number {
  const recorded = [attributes.nifti?.sform_code, attributes.nifti?.qform_code]
    .flatMap(numbersIn)
    .find(Boolean);
  const isStereotaxic = dimensions.some((d) => wordIn(d.attributes?.spacetype) === 'talairach');
  return recorded ?? (isStereotaxic ? SPACE.aligned : SPACE.scanner);
}

function historyExtension({ history }: Volume): Uint8Array {
  const out = new ByteWriter('little');
  if (history.length === 0) return out.u32(0).finish();
  const text = encodeText(`${history.join('\n')}\n`);
  const size = 16 * Math.ceil((text.length + 8) / 16);
  return out
    .u32(1, size, COMMENT_EXTENSION)
    .bytes(text, new Uint8Array(size - 8 - text.length))
    .finish();
}

function noteLosses(volume: Volume, note: Note): void {
  for (const dimension of volume.dimensions.filter(({ offsets }) => offsets)) {
    if (isSpatial(dimension)) {
      throw new SulcusError(
        'unsupported',
        `NIfTI cannot hold the uneven slices of ${dimension.name}. Save as MINC.`,
      );
    }
    note(`NIfTI cannot hold the uneven spacing of ${dimension.name}; only its mean step was kept.`);
  }
  if (volume.dimensions.some(({ name, step, size }) => name === 'time' && step < 0 && size > 1)) {
    note(
      'NIfTI cannot hold time that runs backwards: the frames keep their order, but not their times.',
    );
  }
  if (volume.labels) note('NIfTI cannot hold label names; only their numbers were kept.');
  if (volume.attributes.acquisition?.bvalues !== undefined) {
    note('NIfTI cannot hold diffusion directions and b-values. Save as MINC to keep them.');
  }
}

/** A single .nii file, in parts: NIfTI-1, unless a dimension is too long for it. */
export function writeNifti(original: Volume, note: Note): Uint8Array[] {
  noteLosses(original, note);
  const colours = coloursOf(original);
  const { dimensions, affine } = niftiGrid(original, colours);
  const order = dimensions
    .filter((dimension) => original.dimensions.includes(dimension))
    .map(({ name }) => name);
  const volume = reorder(withNiftiType(original), [
    ...order.reverse(),
    ...(colours ? [VECTOR_DIMENSION] : []),
  ]);
  const parts = colours || (volume.imaginary ? 2 : 1);
  const code = Object.keys(DATATYPES)
    .map(Number)
    .find((code) => DATATYPES[code].type === volume.type && DATATYPES[code].parts === parts);
  const version = dimensions.some(({ size }) => size > 32767) ? 2 : 1;
  const padded = [...dimensions, ...Array<Dimension>(7).fill(ONE_SAMPLE)];
  const orientation = writeOrientation(affine, spaceCodeOf(volume));
  const extension = historyExtension(volume);
  const { descrip, intent_code, intent_p } = volume.attributes.nifti ?? {};
  const isVector = dimensions.some(({ name }) => name === VECTOR_DIMENSION);
  const header = packHeader(
    {
      ...orientation,
      sizeof_hdr: [HEADER_BYTES[version]],
      magic: [...encodeText(`n+${version}`)],
      dim: [dimensions.length, ...padded.map(({ size }) => size)],
      pixdim: [...orientation.pixdim, ...padded.slice(3).map(({ step }) => Math.abs(step))],
      toffset: [padded[3].start],
      xyzt_units: [MM_AND_SECONDS],
      datatype: [code ?? 0],
      bitpix: [8 * parts * bytesPerVoxel(volume.type)],
      vox_offset: [HEADER_BYTES[version] + extension.length],
      scl: [volume.scaling?.slopes[0] ?? 1, volume.scaling?.intercepts[0] ?? 0],
      intent_code: [numbersIn(intent_code)[0] ?? (isVector ? VECTOR_INTENT : 0)],
      intent_p: numbersIn(intent_p),
      descrip: [...encodeText(typeof descrip === 'string' ? descrip : '').subarray(0, 79)],
    },
    version,
  );
  return [header, extension, bytesOf(joinComplex(volume))];
}
