import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, SulcusError } from '../src/data/errors.ts';
import { checkLimit } from '../src/data/limits.ts';
import type { ByteSource } from '../src/formats/byte-source.ts';

/** Runs a file system call, and words its failure for the user. */
function explained<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      throw new SulcusError('file-missing', `${path} does not exist.`);
    }
    const cause = code === 'EACCES' ? 'permission is denied' : messageOf(error);
    throw new SulcusError('file-unreadable', `${path} cannot be read: ${cause}.`);
  }
}

/** No descriptor stays open between reads, so any number of files can be in use at once. */
function readRange(path: string, offset: number, bytes: Uint8Array): Uint8Array {
  const { length } = bytes;
  const descriptor = openSync(path, 'r');
  try {
    for (let filled = 0; filled < length; ) {
      const count = readSync(descriptor, bytes, filled, length - filled, offset + filled);
      if (count === 0) throw new Error('it shrank while it was being read');
      filled += count;
    }
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

export async function openPath(path: string): Promise<ByteSource> {
  const status = explained(path, () => statSync(path));
  if (!status.isFile()) {
    const what = status.isDirectory() ? 'a folder' : 'a pipe or a device';
    throw new SulcusError('wrong-input', `${path} is ${what}, where a file is needed.`);
  }
  const { size } = status;
  const readInto = (offset: number, target: Uint8Array) =>
    explained(path, () => readRange(path, offset, target));
  const read = (offset: number, length: number) => {
    const { buffer } = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, size - offset)));
    return readInto(offset, new Uint8Array(buffer));
  };
  return { name: path, size, readInto, readSync: read, read: async (...range) => read(...range) };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export async function listFolder(root: string): Promise<string[] | undefined> {
  if (!isFolder(root)) return undefined;
  const files: string[] = [];
  // Links may lead back up the tree.
  const visited = new Set<string>();
  const visit = (folder: string): void => {
    const realPath = realpathSync(folder);
    if (visited.has(realPath)) return;
    visited.add(realPath);
    for (const entry of explained(folder, () => readdirSync(folder, { withFileTypes: true }))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) visit(path);
      else checkLimit('files', files.push(path), root);
    }
  };
  visit(root);
  return files.sort();
}
