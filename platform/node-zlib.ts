import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { dataViewOf } from '../src/formats/bytes.ts';
import type { Framing } from '../src/formats/platform.ts';

const CODECS = {
  gzip: { inflate: zlib.gunzipSync, deflate: promisify(zlib.gzip) },
  deflate: { inflate: zlib.inflateSync, deflate: promisify(zlib.deflate) },
  'deflate-raw': { inflate: zlib.inflateRawSync, deflate: promisify(zlib.deflateRaw) },
};

/** A Buffer's `slice` does not copy, so the engine is given plain arrays only. */
function plain({ buffer, byteOffset, byteLength }: Buffer): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

const LARGEST_GUESS = 2 ** 28;

/** With room for the whole output, zlib runs in one go and nothing is joined afterwards. */
function expectedSize(bytes: Uint8Array, framing: Framing, maxBytes: number): number {
  const hasTrailer = framing === 'gzip' && bytes.length >= 18;
  const size = hasTrailer
    ? dataViewOf(bytes).getUint32(bytes.length - 4, true)
    : maxBytes < LARGEST_GUESS
      ? maxBytes
      : 4 * bytes.length;
  return Math.max(2 ** 10, Math.min(size + 1, LARGEST_GUESS));
}

export async function inflate(
  bytes: Uint8Array,
  framing: Framing,
  maxBytes: number,
): Promise<Uint8Array> {
  const chunkSize = expectedSize(bytes, framing, maxBytes);
  return plain(CODECS[framing].inflate(bytes, { maxOutputLength: maxBytes, chunkSize }));
}

const SAMPLE_BYTES = 2 ** 14;

/**
 * Noisy images have few repeats beyond runs of background. For them, run-length matching packs as
 * well as a full search in half the time. A sample from the middle tells which kind this is.
 */
function bestStrategy(bytes: Uint8Array): number {
  const { Z_RLE, Z_DEFAULT_STRATEGY } = zlib.constants;
  if (bytes.length < 8 * SAMPLE_BYTES) return Z_DEFAULT_STRATEGY;
  const sample = bytes.subarray(bytes.length >>> 1).subarray(0, SAMPLE_BYTES);
  const packed = (strategy: number) => zlib.deflateRawSync(sample, { level: 1, strategy }).length;
  return packed(Z_RLE) < 1.25 * packed(Z_DEFAULT_STRATEGY) ? Z_RLE : Z_DEFAULT_STRATEGY;
}

/** Runs on Node's own thread pool, so the chunks of a file are packed side by side. */
export async function deflate(bytes: Uint8Array, framing: Framing): Promise<Uint8Array> {
  const options = { level: 1, strategy: bestStrategy(bytes), chunkSize: 2 ** 18 };
  return plain(await CODECS[framing].deflate(bytes, options));
}
