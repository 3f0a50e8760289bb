import { SulcusError } from '../data/errors.ts';
import type { ByteSource } from './byte-source.ts';

/** The framing around a deflate stream, named as by the web's compression streams. */
export type Framing = 'gzip' | 'deflate' | 'deflate-raw';

/** The DICOM codecs that come as WebAssembly. */
export type WasmCodec = 'charls' | 'openjpeg';

/** What differs between a browser and Node. The defaults work anywhere, but have no disk. */
export interface Platform {
  /** How many calls of `deflate` are worth having under way at once. */
  readonly threads: number;
  openPath(path: string): Promise<ByteSource>;
  /** Every file beneath a folder, in a stable order; undefined if the path is not a folder. */
  listFolder(path: string): Promise<string[] | undefined>;
  /** Throws a RangeError on passing `maxBytes`, and any other error for a broken stream. */
  inflate(bytes: Uint8Array, framing: Framing, maxBytes: number): Promise<Uint8Array>;
  deflate(bytes: Uint8Array, framing: Framing): Promise<Uint8Array>;
  codecBinary(name: WasmCodec): Promise<Uint8Array>;
}

export const platform: Platform = {
  threads: 1,
  async openPath(path) {
    throw new SulcusError('file-missing', `${path} is not among the files that were opened.`);
  },
  listFolder: async () => undefined,
  inflate: async (...call) => (await import('./web-compression.ts')).inflate(...call),
  deflate: async (...call) => (await import('./web-compression.ts')).deflate(...call),
  codecBinary: async (name) => (await import('./dicom/codec-download.ts')).downloadCodec(name),
};

/** Called once by each thread that has something better than the defaults. */
export function installPlatform(services: Partial<Platform>): void {
  Object.assign(platform, services);
}
