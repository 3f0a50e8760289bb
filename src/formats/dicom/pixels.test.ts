import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dicomBytes, SYNTAX } from '../../../testing/dicom-encoding.ts';
import { simulatedFields, simulatedWorld } from '../../../testing/dicom-files.ts';
import {
  asFiles,
  expectProblem,
  readOnly,
  simulatedFiles,
  valuesAt,
} from '../../../testing/dicom-reading.ts';
import { realValues } from '../../data/real-values.ts';
import { isDicom } from './recognise.ts';

const pair = (fields) => simulatedFiles({ rows: 1, columns: 2, slices: 1, fields });
const bits = (BitsAllocated, BitsStored, HighBit, PixelRepresentation) => ({
  BitsAllocated,
  BitsStored,
  HighBit,
  PixelRepresentation,
});

describe('encodings', () => {
  const nested = { '0008,1140 SQ': [{ Rows: 99, '0040,A170 SQ': [{ Columns: 99 }] }] };
  test.each([
    { syntax: SYNTAX.implicit },
    { syntax: SYNTAX.explicit },
    { syntax: SYNTAX.bigEndian },
    { syntax: SYNTAX.deflated },
    { syntax: SYNTAX.implicit, bare: true },
    { syntax: SYNTAX.explicit, bare: true },
    { syntax: SYNTAX.bigEndian, bare: true },
  ])('%o', async (options) => {
    const files = simulatedFields({ fields: nested }).map((fields) => dicomBytes(fields, options));
    expect(isDicom(files[0].subarray(0, 1024))).toBe(true);
    const { volume, notes } = await readOnly(asFiles(files));
    expect(valuesAt(volume, simulatedWorld(5, 1, 2))).toEqual([215]);
    expect(notes).toEqual([]);
  });

  test('gzipped files', async () => {
    const { volume } = await readOnly(
      asFiles(simulatedFields().map((each) => gzipSync(dicomBytes(each)))),
    );
    expect(valuesAt(volume, simulatedWorld(5, 1, 2))).toEqual([215]);
  });

  test.each([
    ['nothing', Buffer.alloc(0)],
    ['zeros', Buffer.alloc(1024)],
    ['text', Buffer.from('subject,age\n'.repeat(50))],
    ['a count of 8 and zeros', Buffer.concat([Buffer.of(8), Buffer.alloc(1023)])],
    ['NIfTI', Buffer.concat([Buffer.of(0x5c, 1), Buffer.alloc(1022)])],
  ])('%s is not DICOM', (_, head) => expect(isDicom(head)).toBe(false));

  test.each([
    ['ISO_IR 100', '4dfc6c6c6572', 'Müller'],
    ['ISO_IR 192', '4dc3bc6c6c6572', 'Müller'],
    ['ISO_IR 144', 'b8d2d0dd', 'Иван'],
    ['GB18030', 'cdf5', '王'],
    ['\\ISO 2022 IR 87', '413d1b24423b3345441b28425e42', 'A=山田^B'],
    ['\\ISO 2022 IR 149', '413d1b242943c8ab', 'A=홍'],
  ])('names in %s', async (SpecificCharacterSet, hex, name) => {
    const { volume } = await readOnly(
      pair({ SpecificCharacterSet, PatientName: Buffer.from(hex, 'hex') }),
    );
    expect(volume.attributes.patient.full_name).toBe(name);
  });
});

describe('pixel types', () => {
  test.each([
    ['uint8', bits(8, 8, 7, 0), Uint8Array.of(3, 255), [3, 255]],
    ['int8', bits(8, 8, 7, 1), Int8Array.of(-3, 127), [-3, 127]],
    ['int16', bits(16, 12, 11, 1), Uint16Array.of(0x0fff, 0xa7ff), [-1, 2047]],
    ['uint16', bits(16, 12, 11, 0), Uint16Array.of(0xf001, 0x8fff), [1, 4095]],
    ['uint16', bits(16, 12, 15, 0), Uint16Array.of(0x001f, 0xfff0), [1, 4095]],
    ['uint32', bits(32, 32, 31, 0), Uint32Array.of(1, 4e9), [1, 4e9]],
    ['int32', bits(32, 24, 23, 1), Int32Array.of(0xffffff, 70000), [-1, 70000]],
  ])('%s with %o', async (type, layout, PixelData, values) => {
    const { volume } = await readOnly(pair({ ...layout, PixelData }));
    expect([volume.type, ...volume.voxels]).toEqual([type, ...values]);
  });

  test('floats are rescaled at once', async () => {
    const floats = { PixelData: undefined, '7FE0,0008 OF': Float32Array.of(0.5, -2) };
    const { volume } = await readOnly(pair({ ...floats, BitsAllocated: 32, RescaleSlope: 3 }));
    expect([...realValues(volume)]).toEqual([1.5, -6]);
  });

  test('signed and unsigned slices of one series both keep their values', async () => {
    const fields = (slice) => ({ PixelRepresentation: slice });
    const { volume } = await readOnly(
      simulatedFiles({ rows: 1, columns: 1, slices: 2, value: () => 65535, fields }),
    );
    expect([...volume.voxels]).toEqual([65535, -1]);
  });

  test('each slice of each volume has its own rescale', async () => {
    const fields = (slice, volume) => ({ RescaleSlope: `${slice},5`, RescaleIntercept: -volume });
    const { volume } = await readOnly(simulatedFiles({ volumes: 2, fields }));
    expect(volume.type).toBe('uint16');
    expect(valuesAt(volume, simulatedWorld(0, 0, 2))).toEqual([200 * 2.5, 1200 * 2.5 - 1]);
  });

  test('MONOCHROME1 keeps its values, with a note', async () => {
    const { volume, notes } = await readOnly(pair({ PhotometricInterpretation: 'MONOCHROME1' }));
    expect([...volume.voxels]).toEqual([0, 1]);
    expect(notes).toEqual([expect.stringMatching(/not inverted/)]);
  });

  test.each([
    [0, [1, 2, 3, 4, 5, 6]],
    [1, [1, 4, 2, 5, 3, 6]],
  ])('RGB with planar configuration %i', async (PlanarConfiguration, stored) => {
    const rgb = { SamplesPerPixel: 3, PhotometricInterpretation: 'RGB', PlanarConfiguration };
    const { volume } = await readOnly(
      pair({ ...rgb, ...bits(8, 8, 7, 0), PixelData: Uint8Array.from(stored) }),
    );
    expect(volume.dimensions.at(-1)).toMatchObject({ name: 'vector_dimension', size: 3 });
    expect(valuesAt(volume, simulatedWorld(1, 0, 0))).toEqual([4, 5, 6]);
  });

  test.each([
    [{ PhotometricInterpretation: 'PALETTE COLOR' }, 'unsupported', /PALETTE COLOR/],
    [{ BitsAllocated: 1 }, 'unsupported', /1-bit pixels/],
    [{ Rows: 60000, Columns: 60000 }, 'file-damaged', /4 bytes of pixels/],
    [{ Columns: 1 }, 'file-damaged', /4 bytes of pixels/],
    [{ Rows: 0 }, 'file-damaged', /1 x 0 x 2/],
    [{ RescaleSlope: 'one' }, 'file-damaged', /slope, "one"/],
  ])('%o is refused', (fields, code, message) => expectProblem(pair(fields), code, message));

  test('a series in an unread syntax is one problem, by name', () =>
    expectProblem(
      simulatedFiles({ syntax: '1.2.840.10008.1.2.4.50' }),
      'unsupported',
      /lossy JPEG.*3 more files/,
    ));
});

describe('compressed frames', () => {
  const twoFrames = (syntax, rows, columns, fields) =>
    simulatedFiles({
      rows,
      columns,
      slices: 1,
      syntax,
      fields: { NumberOfFrames: 2, '0018,1063 DS': 50, ...fields },
    });

  test('run-length frames in several fragments, found by the offset table', async () => {
    const header = new Uint8Array(Uint32Array.of(2, 64, 66, ...Array(13).fill(0)).buffer);
    const table = new Uint8Array(Uint32Array.of(0, 8 + 64 + 8 + 6).buffer);
    const body = (high) => Uint8Array.of(255, high, 128, 1, 7, 9);
    const PixelData = [table, header, body(1), header, body(2)];
    const { volume } = await readOnly(twoFrames(SYNTAX.rle, 1, 2, { PixelData }));
    expect([...volume.voxels]).toEqual([0x107, 0x109, 0x207, 0x209]);
  });

  test('signed JPEG-LS frames in several fragments, found by their markers', async () => {
    const require = createRequire(import.meta.url);
    const wasmBinary = readFileSync(require.resolve('@cornerstonejs/codec-charls/wasm'));
    const charls = await require('@cornerstonejs/codec-charls/wasmjs')({ wasmBinary });
    const frames = [0, 1].map((frame) =>
      Int16Array.from({ length: 64 }, (_, i) => 37 * i - 900 * frame),
    );
    const fragments = frames.flatMap((values) => {
      const encoder = new charls.JpegLSEncoder();
      const info = { width: 8, height: 8, bitsPerSample: 16, componentCount: 1 };
      encoder.getDecodedBuffer(info).set(new Uint8Array(values.buffer));
      encoder.encode();
      const bytes = Uint8Array.from(encoder.getEncodedBuffer());
      return [bytes.subarray(0, 20), bytes.subarray(20)];
    });
    const fields = { PixelRepresentation: 1, PixelData: [new Uint8Array(), ...fragments] };
    const { volume } = await readOnly(twoFrames('1.2.840.10008.1.2.4.80', 8, 8, fields));
    expect([...volume.voxels]).toEqual([...frames[0], ...frames[1]]);
  });
});
