import { SulcusError } from '../data/errors.ts';
import type { ByteSource } from './byte-source.ts';
import type { EncodedFile } from './data-format.ts';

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
  /** Refuses an output that could not be written, so that it can be done before any work. */
  checkWritable(path: string, clobber: boolean): void;
  /** Each file appears whole or not at all. */
  writeFiles(files: readonly EncodedFile[], clobber: boolean): void;
  /** Throws a RangeError on passing `maxBytes`, and any other error for a broken stream. */
  inflate(bytes: Uint8Array, framing: Framing, maxBytes: number): Promise<Uint8Array>;
  deflate(bytes: Uint8Array, framing: Framing): Promise<Uint8Array>;
  codecBinary(name: WasmCodec): Promise<Uint8Array>;
}

function refuseToWrite(): never {
  throw new SulcusError(
    'output-unwritable',
    'There is no disk to save to here. Use toFiles in place of save.',
  );
}

export const platform: Platform = {
  threads: 1,
  async openPath(path) {
    throw new SulcusError('file-missing', `${path} is not among the files that were opened.`);
  },
  listFolder: async () => undefined,
  checkWritable: refuseToWrite,
  writeFiles: refuseToWrite,
  inflate: async (...call) => (await import('./web-compression.ts')).inflate(...call),
  deflate: async (...call) => (await import('./web-compression.ts')).deflate(...call),
  codecBinary: async (name) => (await import('./dicom/codec-download.ts')).downloadCodec(name),
};

/** Called once by each thread that has something better than the defaults. */
export function installPlatform(services: Partial<Platform>): void {
  Object.assign(platform, services);
}
