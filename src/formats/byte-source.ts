import { SulcusError } from '../data/errors.ts';
import { counted } from '../data/notes.ts';

/** Random access to a file's bytes. Reads stop at the end, and their results must not be changed. */
export interface ByteSource {
  /** What to call the file in messages. */
  readonly name: string;
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Offered where blocking reads are cheaper than loading the whole file. */
  readSync?(offset: number, length: number): Uint8Array;
  /** Fills `target`. Offered where that spares a copy. */
  readInto?(offset: number, target: Uint8Array): void;
}

export type BlockingSource = ByteSource & Required<Pick<ByteSource, 'readSync'>>;

export function memorySource(name: string, bytes: Uint8Array): BlockingSource {
  const readSync = (offset: number, length: number) => bytes.subarray(offset, offset + length);
  return { name, size: bytes.length, readSync, read: async (...range) => readSync(...range) };
}

declare const FileReaderSync:
  | (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer })
  | undefined;

/** A worker's blocking reads take about a millisecond each, so smaller files are loaded whole. */
const BLOCKING_FROM_BYTES = 2 ** 28;

export function blobSource(name: string, blob: Blob): ByteSource {
  const read = async (offset: number, length: number) => {
    try {
      return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
    } catch {
      const message = `${name} can no longer be read: it may have been moved or changed. Open it again.`;
      throw new SulcusError('file-unreadable', message);
    }
  };
  const source = { name, size: blob.size, read };
  if (typeof FileReaderSync === 'undefined' || blob.size < BLOCKING_FROM_BYTES) return source;
  const reader = new FileReaderSync();
  const readSync = (offset: number, length: number) =>
    new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, offset + length)));
  return { ...source, readSync };
}

export function truncated(name: string, detail: string): SulcusError {
  return new SulcusError(
    'file-truncated',
    `${name} is truncated: ${detail}. Copy or download it again.`,
  );
}

export function damaged(name: string, detail: string): SulcusError {
  return new SulcusError('file-damaged', `${name} is damaged: ${detail}.`);
}

/** Refuses a file that ends before the place that its header points to. */
export function requireSize({ name, size }: ByteSource, needed: number): void {
  if (size >= needed) return;
  throw truncated(
    name,
    `it holds ${counted(size, 'byte')} where ${counted(needed, 'byte')} are needed`,
  );
}

export async function readExactly(
  source: ByteSource,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  requireSize(source, offset + length);
  return source.read(offset, length);
}
