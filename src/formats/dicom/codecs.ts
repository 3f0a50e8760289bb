import { bytesOf } from '../../data/voxel-types.ts';
import { platform, type WasmCodec } from '../platform.ts';
import { decodeRle } from './rle.ts';
import type { PixelLayout } from './series.ts';
import type { Codec } from './transfer-syntaxes.ts';

/** Little-endian samples. */
interface DecodedFrame {
  readonly bytes: Uint8Array;
  readonly isPlanar: boolean;
}

export type Decode = (bytes: Uint8Array<ArrayBuffer>, layout: PixelLayout) => DecodedFrame;

function requireShape(rows: number, columns: number, layout: PixelLayout): void {
  if (rows === layout.rows && columns === layout.columns) return;
  throw new Error(`${rows} x ${columns} pixels came out, not ${layout.rows} x ${layout.columns}`);
}

/** The decoders fill in what a stream lacks, so its closing marker is looked for here. */
function requireEndMarker(bytes: Uint8Array): void {
  const tail = bytes.subarray(-64);
  if (tail.some((byte, i) => byte === 0xff && tail[i + 1] === 0xd9)) return;
  throw new Error('the JPEG stream stops before its end');
}

async function loadJpegLossless(): Promise<Decode> {
  const { Decoder } = await import('jpeg-lossless-decoder-js');
  return (bytes, layout) => {
    requireEndMarker(bytes);
    const decoder = new Decoder();
    const samples = decoder.decode(bytes.buffer, bytes.byteOffset, bytes.length);
    requireShape(decoder.yDim, decoder.xDim, layout);
    return { bytes: bytesOf(samples), isPlanar: false };
  };
}

async function loadWasm(name: WasmCodec): Promise<Decode> {
  const { default: instantiate } = await (name === 'charls'
    ? import('@cornerstonejs/codec-charls/decodewasmjs')
    : import('@cornerstonejs/codec-openjpeg/decodewasmjs'));
  const silent = () => undefined;
  const wasmBinary = await platform.codecBinary(name);
  const module = await instantiate({ wasmBinary, print: silent, printErr: silent });
  return (bytes, layout) => {
    requireEndMarker(bytes);
    const decoder = new module[name === 'charls' ? 'JpegLSDecoder' : 'J2KDecoder']();
    try {
      decoder.getEncodedBuffer(bytes.length).set(bytes);
      decoder.decode();
      const { height, width } = decoder.getFrameInfo();
      requireShape(height, width, layout);
      const isPlanar = decoder.getInterleaveMode?.() === 0;
      return { bytes: new Uint8Array(decoder.getDecodedBuffer()), isPlanar };
    } finally {
      decoder.delete();
    }
  };
}

const LOADERS = {
  rle: async (): Promise<Decode> => (bytes, layout) => ({
    bytes: decodeRle(bytes, layout),
    isPlanar: false,
  }),
  'jpeg-lossless': loadJpegLossless,
  'jpeg-ls': () => loadWasm('charls'),
  'jpeg-2000': () => loadWasm('openjpeg'),
};

const loaded = new Map<Codec, Decode>();

/** A codec is fetched when a file first needs it. */
export async function loadCodec(codec: keyof typeof LOADERS): Promise<Decode> {
  const decode = loaded.get(codec) ?? (await LOADERS[codec]());
  loaded.set(codec, decode);
  return decode;
}
