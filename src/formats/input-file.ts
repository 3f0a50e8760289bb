import { messageOf, SulcusError } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { type ByteSource, blobSource, damaged, memorySource, truncated } from './byte-source.ts';
import { hasMagic } from './bytes.ts';
import { platform } from './platform.ts';

/** A file that has not been opened. It is plain data, so it can be sent to a worker. */
export interface InputFile {
  /** On disk; or, beside a blob, within the dropped folder or zip. */
  readonly path: string;
  readonly blob?: Blob;
}

export function baseName(path: string): string {
  return path.replace(/[\\/]+$/, '').replace(/^.*[\\/]/, '');
}

/** Everything up to and including the last separator; '' for a bare name. */
export function folderOf(path: string): string {
  return path.replace(/[^\\/]*$/, '');
}

/** The file's bytes as they are, gzipped or not. */
export async function openRaw({ path, blob }: InputFile): Promise<ByteSource> {
  const source = blob ? blobSource(path, blob) : await platform.openPath(path);
  if (source.size === 0) throw new SulcusError('file-empty', `${path} is empty (0 bytes).`);
  return source;
}

export async function readWhole(source: ByteSource): Promise<Uint8Array> {
  checkLimit('bytes', source.size, source.name);
  return source.read(0, source.size);
}

export function isGzip(head: Uint8Array): boolean {
  return hasMagic(head, '\x1f\x8b');
}

async function gunzip(source: ByteSource): Promise<ByteSource> {
  const compressed = await readWhole(source);
  try {
    return memorySource(source.name, await platform.inflate(compressed, 'gzip', LIMITS.bytes.most));
  } catch (error) {
    if (error instanceof RangeError) {
      const message = `${source.name} inflates to more than 2 GB. Unpack it with gunzip first.`;
      throw new SulcusError('too-large', message);
    }
    if (/truncated|unexpected (end|EOF)/i.test(messageOf(error))) {
      throw truncated(source.name, 'its gzip stream stops before its end');
    }
    throw damaged(source.name, `its gzip stream cannot be inflated (${messageOf(error)})`);
  }
}

/** The file's content, inflated if it is gzipped, whatever its name says. */
export async function openContent(file: InputFile): Promise<ByteSource> {
  const source = await openRaw(file);
  return isGzip(await source.read(0, 2)) ? gunzip(source) : source;
}
