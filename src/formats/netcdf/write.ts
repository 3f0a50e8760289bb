import type { Attributes, AttributeValue } from '../../data/volume.ts';
import { isFloat, typeOfArray, type VoxelArray } from '../../data/voxel-types.ts';
import { ByteWriter } from '../byte-writer.ts';
import { bigEndianBytes, encodeText } from '../bytes.ts';
import { CHAR, LIST_TAGS, paddedToFour } from './types.ts';

export interface NetcdfContents {
  readonly dimensions: readonly { name: string; size: number }[];
  readonly attributes: Attributes;
  readonly variables: readonly {
    name: string;
    dimensions: readonly string[];
    attributes: Attributes;
    values: VoxelArray;
  }[];
}

function typeCode(values: VoxelArray): number {
  const width = values.BYTES_PER_ELEMENT;
  if (isFloat(typeOfArray(values))) return width === 4 ? 5 : 6;
  return width === 1 ? 1 : width === 2 ? 3 : 4;
}

function writeName(out: ByteWriter, name: string): void {
  const bytes = encodeText(name);
  out.u32(bytes.length).bytes(bytes).pad(4);
}

function writeList<T>(
  out: ByteWriter,
  kind: keyof typeof LIST_TAGS,
  items: readonly T[],
  writeItem: (item: T, index: number) => void,
): void {
  out.u32(items.length > 0 ? LIST_TAGS[kind] : 0, items.length);
  items.forEach(writeItem);
}

function writeValue(out: ByteWriter, value: AttributeValue): void {
  if (typeof value === 'string') {
    const bytes = encodeText(`${value}\0`);
    out.u32(CHAR, bytes.length).bytes(bytes).pad(4);
    return;
  }
  const numbers = value instanceof Uint8Array ? value : Float64Array.from([value].flat());
  out.u32(typeCode(numbers), numbers.length).bytes(bigEndianBytes(numbers)).pad(4);
}

function writeAttributes(out: ByteWriter, attributes: Attributes): void {
  writeList(out, 'attributes', Object.entries(attributes), ([name, value]) => {
    writeName(out, name);
    writeValue(out, value);
  });
}

function header(
  { dimensions, attributes, variables }: NetcdfContents,
  dataStart: number,
): Uint8Array {
  const out = new ByteWriter('big').text('CDF\x01').u32(0);
  writeList(out, 'dimensions', dimensions, ({ name, size }) => {
    writeName(out, name);
    out.u32(size);
  });
  writeAttributes(out, attributes);
  let offset = dataStart;
  writeList(out, 'variables', variables, (variable) => {
    writeName(out, variable.name);
    const ids = variable.dimensions.map((name) =>
      dimensions.findIndex((other) => other.name === name),
    );
    out.u32(ids.length, ...ids);
    writeAttributes(out, variable.attributes);
    const size = paddedToFour(variable.values.byteLength);
    out.u32(typeCode(variable.values), size, offset);
    offset += size;
  });
  return out.finish();
}

/** A NetCDF classic file, in parts. Offsets have 32 bits, so the largest variable should be last. */
export function writeNetcdf(contents: NetcdfContents): Uint8Array[] {
  const data = contents.variables.flatMap(({ values }) => [
    bigEndianBytes(values),
    new Uint8Array(paddedToFour(values.byteLength) - values.byteLength),
  ]);
  return [header(contents, header(contents, 0).length), ...data];
}
