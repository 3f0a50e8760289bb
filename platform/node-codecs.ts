import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { WasmCodec } from '../src/formats/platform.ts';

/** Reads a DICOM codec's WebAssembly from its installed package. */
export function codecBinary(name: WasmCodec): Promise<Uint8Array> {
  return readFile(
    createRequire(import.meta.url).resolve(`@cornerstonejs/codec-${name}/decodewasm`),
  );
}
