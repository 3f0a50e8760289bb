import { deflateRawSync } from 'node:zlib';

/** By a keyword of the dictionary below, or by tag and VR, as in `'0019,100A US'`. */
export type Fields = { [key: string]: Value | undefined };
/** A list of byte arrays is compressed pixel data: the offset table, then the fragments. */
type Value = string | number | readonly (string | number | Fields | Uint8Array)[] | ArrayBufferView;

export const SYNTAX = {
  implicit: '1.2.840.10008.1.2',
  explicit: '1.2.840.10008.1.2.1',
  deflated: '1.2.840.10008.1.2.1.99',
  bigEndian: '1.2.840.10008.1.2.2',
  rle: '1.2.840.10008.1.2.5',
};

const DICTIONARY: Record<string, string> = {
  TransferSyntaxUID: '0002,0010 UI',
  SpecificCharacterSet: '0008,0005 CS',
  ImageType: '0008,0008 CS',
  SOPClassUID: '0008,0016 UI',
  SOPInstanceUID: '0008,0018 UI',
  StudyDate: '0008,0020 DA',
  AcquisitionDate: '0008,0022 DA',
  StudyTime: '0008,0030 TM',
  AcquisitionTime: '0008,0032 TM',
  Modality: '0008,0060 CS',
  Manufacturer: '0008,0070 LO',
  SeriesDescription: '0008,103E LO',
  PatientName: '0010,0010 PN',
  PatientID: '0010,0020 LO',
  SliceThickness: '0018,0050 DS',
  RepetitionTime: '0018,0080 DS',
  EchoTime: '0018,0081 DS',
  EchoNumbers: '0018,0086 IS',
  SpacingBetweenSlices: '0018,0088 DS',
  DiffusionBValue: '0018,9087 FD',
  DiffusionGradientOrientation: '0018,9089 FD',
  StudyInstanceUID: '0020,000D UI',
  SeriesInstanceUID: '0020,000E UI',
  SeriesNumber: '0020,0011 IS',
  AcquisitionNumber: '0020,0012 IS',
  InstanceNumber: '0020,0013 IS',
  ImagePositionPatient: '0020,0032 DS',
  ImageOrientationPatient: '0020,0037 DS',
  TemporalPositionIdentifier: '0020,0100 IS',
  SamplesPerPixel: '0028,0002 US',
  PhotometricInterpretation: '0028,0004 CS',
  PlanarConfiguration: '0028,0006 US',
  NumberOfFrames: '0028,0008 IS',
  Rows: '0028,0010 US',
  Columns: '0028,0011 US',
  PixelSpacing: '0028,0030 DS',
  BitsAllocated: '0028,0100 US',
  BitsStored: '0028,0101 US',
  HighBit: '0028,0102 US',
  PixelRepresentation: '0028,0103 US',
  RescaleIntercept: '0028,1052 DS',
  RescaleSlope: '0028,1053 DS',
  PixelData: '7FE0,0010 OW',
};

const ARRAYS = {
  US: Uint16Array,
  SS: Int16Array,
  UL: Uint32Array,
  FL: Float32Array,
  FD: Float64Array,
};
const UNDEFINED = 0xffffffff;

function binary(array: ArrayBufferView, syntax: string): Buffer {
  const bytes = Buffer.from(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  const width = syntax === SYNTAX.bigEndian ? (array as Uint8Array).BYTES_PER_ELEMENT : 1;
  for (let at = 0; width > 1 && at < bytes.length; at += width)
    bytes.subarray(at, at + width).reverse();
  return bytes;
}

function head(tag: string, vr: string, length: number, syntax: string): Buffer {
  const short = (...values: number[]) => binary(Uint16Array.from(values), syntax);
  const long = binary(Uint32Array.of(length), syntax);
  const tagBytes = short(...tag.split(',').map((hex) => Number.parseInt(hex, 16)));
  if (!vr || syntax === SYNTAX.implicit) return Buffer.concat([tagBytes, long]);
  const size = /O.|SQ|UN/.test(vr) ? [short(0), long] : [short(length)];
  return Buffer.concat([tagBytes, Buffer.from(vr), ...size]);
}

function element(key: string, value: Value, syntax: string): Buffer {
  const [tag, vr] = key.split(' ');
  const marker = (number: string, length = 0) => head(`FFFE,${number}`, '', length, syntax);
  const values = ArrayBuffer.isView(value) ? [] : [value].flat();
  if (typeof values[0] === 'object') {
    const items = values.flatMap((item) =>
      item instanceof Uint8Array
        ? [marker('E000', item.length), item]
        : [marker('E000', UNDEFINED), dataSet(item as Fields, syntax), marker('E00D')],
    );
    return Buffer.concat([head(tag, vr, UNDEFINED, syntax), ...items, marker('E0DD')]);
  }
  const array = ArrayBuffer.isView(value)
    ? value
    : vr in ARRAYS && new ARRAYS[vr as 'US'](values as number[]);
  const bytes = array ? binary(array, syntax) : Buffer.from(values.join('\\'));
  const padding = Buffer.alloc(bytes.length % 2, /UI|O./.test(vr) ? 0 : ' ');
  return Buffer.concat([head(tag, vr, bytes.length + padding.length, syntax), bytes, padding]);
}

function dataSet(fields: Fields, syntax: string): Buffer {
  const entries = Object.entries(fields).map(([key, value]) => ({
    key: DICTIONARY[key] ?? key,
    value,
  }));
  entries.sort((a, b) => (a.key < b.key ? -1 : 1));
  return Buffer.concat(
    entries.flatMap(({ key, value }) => (value === undefined ? [] : element(key, value, syntax))),
  );
}

/** The bytes of a DICOM file. A `bare` one has no preamble or meta group, like the oldest. */
export function dicomBytes(
  fields: Fields,
  { syntax = SYNTAX.explicit, bare = false } = {},
): Buffer {
  const body = dataSet(fields, syntax);
  if (bare) return body;
  const meta = dataSet(
    { '0002,0002 UI': fields.SOPClassUID, TransferSyntaxUID: syntax },
    SYNTAX.explicit,
  );
  return Buffer.concat([
    Buffer.alloc(128),
    Buffer.from('DICM'),
    element('0002,0000 UL', meta.length, SYNTAX.explicit),
    meta,
    syntax === SYNTAX.deflated ? deflateRawSync(body) : body,
  ]);
}
