import { SulcusError } from '../../data/errors.ts';
import { dimensionNames, type Volume } from '../../data/volume.ts';
import {
  bytesPerVoxel,
  integerType,
  isFloat,
  isUnsigned,
  type VoxelType,
} from '../../data/voxel-types.ts';
import { type ByteSource, requireSize } from '../byte-source.ts';
import { type NetcdfVariable, readNetcdfHeader } from '../netcdf/read.ts';
import { writeNetcdf } from '../netcdf/write.ts';
import { endOf, readRaw } from '../raw-array.ts';
import type { OpenVolume } from '../volume-format.ts';
import { markMissingFloats, readMincHeader } from './read-header.ts';
import { type MincVariable, wordIn } from './variables.ts';
import { describeAsMinc, type MincOptions, voxelsFor } from './write-header.ts';

/** Without a `signtype`, bytes are unsigned and wider integers are signed. */
function imageType({ type, attributes }: NetcdfVariable): VoxelType {
  if (isFloat(type)) return type;
  const width = bytesPerVoxel(type);
  const sign = wordIn(attributes.signtype);
  return integerType(width, sign === 'signed' || (sign !== 'unsigned' && width > 1));
}

async function readVariable(source: ByteSource, variable: NetcdfVariable): Promise<MincVariable> {
  const { name, dimensions, attributes, shape } = variable;
  const hasMeaning = dimensions.length > 0 || name === 'image-min' || name === 'image-max';
  if (!hasMeaning || shape.includes(0)) return { name, dimensions, attributes, values: [] };
  requireSize(source, endOf(variable));
  const values = await readRaw(source, variable, { start: shape.map(() => 0), count: shape });
  return { name, dimensions, attributes, values };
}

export const openMinc1: OpenVolume = async (source, { note }) => {
  const file = await readNetcdfHeader(source);
  const stored = file.variables.find(({ name }) => name === 'image');
  if (!stored) {
    throw new SulcusError(
      'format-unknown',
      `${source.name} is NetCDF but not MINC: it has no image.`,
    );
  }
  const array = { ...stored, type: imageType(stored) };
  requireSize(source, endOf(array));
  const variables = new Map<string, MincVariable>();
  for (const variable of file.variables) {
    if (variable !== stored) variables.set(variable.name, await readVariable(source, variable));
  }
  const dimensions = stored.dimensions.map((name, axis) => ({ name, size: stored.shape[axis] }));
  const image = { dimensions, type: array.type, attributes: stored.attributes };
  const header = readMincHeader(
    { fileName: source.name, attributes: file.attributes, image, variables },
    note,
  );
  return {
    format: 'MINC1',
    header,
    read: async (slab) => markMissingFloats({ voxels: await readRaw(source, array, slab) }, header),
  };
};

export function writeMinc1(volume: Volume, options: MincOptions): Uint8Array[] {
  if (volume.imaginary) {
    throw new SulcusError(
      'unsupported',
      'MINC1 cannot hold complex voxels. Save as MINC2 or NIfTI.',
    );
  }
  const { attributes, image, imageRange, dimensions, info } = describeAsMinc(volume);
  const others = [...dimensions, ...info, ...imageRange].map((variable) => ({
    ...variable,
    name: variable.name.replaceAll('/', '_'),
    values: Float64Array.from(variable.values),
  }));
  const imageVariable = {
    name: 'image',
    dimensions: dimensionNames(volume),
    attributes: {
      ...image,
      signtype: isUnsigned(volume.type) ? 'unsigned' : 'signed__',
      'image-min': '--->image-min',
      'image-max': '--->image-max',
    },
    values: voxelsFor(volume, options),
  };
  return writeNetcdf({
    dimensions: volume.dimensions,
    attributes,
    variables: [...others, imageVariable],
  });
}
