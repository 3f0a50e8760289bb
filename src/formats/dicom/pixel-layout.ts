import { SulcusError } from '../../data/errors.ts';
import { counted } from '../../data/notes.ts';
import { bytesPerVoxel, integerType, type VoxelType } from '../../data/voxel-types.ts';
import type { Range } from '../../numeric/scalars.ts';
import { damaged, requireSize } from '../byte-source.ts';
import type { DataSet } from './data-set.ts';
import { type Element, UNDEFINED_LENGTH } from './elements.ts';
import { requireAllFragments } from './fragments.ts';
import { DOUBLE_PIXELS, FLOAT_PIXELS, type Header } from './header.ts';
import type { PixelLayout } from './series.ts';
import { TAG } from './tags.ts';
import { codecOf, describeSyntax } from './transfer-syntaxes.ts';

/** The JPEG 2000 decoder turns its two YBR forms into RGB. */
const COLOUR_MODELS = ['', 'MONOCHROME1', 'MONOCHROME2', 'RGB', 'YBR_RCT', 'YBR_ICT'];

export function unsupported(name: string, what: string): SulcusError {
  return new SulcusError('unsupported', `${name} uses ${what}, which Sulcus does not read.`);
}

export function frameBytes({ rows, columns, samples, type }: PixelLayout): number {
  return rows * columns * samples * bytesPerVoxel(type);
}

function storedType({ fields, source }: Header, { tag }: Element): VoxelType {
  if (tag === FLOAT_PIXELS) return 'float32';
  if (tag === DOUBLE_PIXELS) return 'float64';
  const bits = fields.number(TAG.bitsAllocated);
  if (!bits) throw damaged(source.name, 'it does not say how many bits a pixel has');
  if (![8, 16, 32].includes(bits)) throw unsupported(source.name, `${bits}-bit pixels`);
  return integerType(bits / 8, fields.number(TAG.pixelRepresentation) === 1);
}

function statedRange(fields: DataSet, type: VoxelType): Range | undefined {
  const [low, high] = [TAG.smallestPixel, TAG.largestPixel].map((field) => {
    const value = fields.number(field);
    return value !== undefined && type === 'int16' ? (value << 16) >> 16 : value;
  });
  return low === undefined || high === undefined ? undefined : [low, high];
}

function describePixels(header: Header, pixels: Element): PixelLayout {
  const { fields } = header;
  const type = storedType(header, pixels);
  const bits = 8 * bytesPerVoxel(type);
  const bitsStored = Math.min(fields.number(TAG.bitsStored) || bits, bits);
  const highBit = fields.number(TAG.highBit) ?? 0;
  return {
    syntax: fields.text(TAG.transferSyntax),
    littleEndian: pixels.encoding.littleEndian,
    offset: pixels.offset,
    isEncapsulated: pixels.length === UNDEFINED_LENGTH,
    frames: fields.number(TAG.frameCount) || 1,
    rows: fields.number(TAG.rows) ?? 0,
    columns: fields.number(TAG.columns) ?? 0,
    samples: fields.number(TAG.samplesPerPixel) || 1,
    isPlanar: fields.number(TAG.planarConfiguration) === 1,
    type,
    bitsStored,
    highBit: highBit >= bitsStored && highBit < bits ? highBit : bitsStored - 1,
    statedRange: statedRange(fields, type),
  };
}

/** Describes a file's pixels, and refuses it unless they are all there in a form that we read. */
export async function pixelLayout(header: Header, pixels: Element): Promise<PixelLayout> {
  const { fields, source } = header;
  const layout = describePixels(header, pixels);
  const { syntax, frames, rows, columns, samples } = layout;
  const codec = codecOf(syntax);
  if (!codec) throw unsupported(source.name, describeSyntax(syntax));
  const model = fields.text(TAG.photometric);
  if (!COLOUR_MODELS.includes(model)) throw unsupported(source.name, `${model} colour`);
  if (![frames, rows, columns, samples].every((count) => Number.isInteger(count) && count > 0)) {
    throw damaged(source.name, `it gives its size as ${frames} x ${rows} x ${columns} pixels`);
  }
  if (layout.isEncapsulated) {
    if (codec === 'native') throw damaged(source.name, 'it does not name its compression');
    await requireAllFragments(source, layout);
    return layout;
  }
  const needed = frames * frameBytes(layout);
  // A little padding is common; much more means that the stated size is not the true one.
  if (pixels.length < needed || pixels.length >= needed + Math.max(2, needed / 8)) {
    const found = counted(pixels.length, 'byte');
    throw damaged(source.name, `it has ${found} of pixels where its header calls for ${needed}`);
  }
  requireSize(source, pixels.offset + needed);
  return layout;
}
