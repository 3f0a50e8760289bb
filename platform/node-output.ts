import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, SulcusError } from '../src/data/errors.ts';
import type { EncodedFile } from '../src/formats/data-format.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

function unwritable(path: string, error: unknown): SulcusError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new SulcusError('output-unwritable', `${path} cannot be written: ${cause}.`);
}

/** Refuses an output that could not be written, so that it can be done before any work. */
export function checkWritable(path: string, clobber: boolean): void {
  if (existsSync(path)) {
    if (statSync(path).isDirectory()) throw unwritable(path, 'it is a folder');
    if (!clobber)
      throw new SulcusError(
        'output-exists',
        `${path} exists already. Add --clobber to replace it.`,
      );
  }
  try {
    accessSync(`${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw unwritable(path, error);
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const isBlocked = /EEXIST|ENOTDIR/.test((error as NodeJS.ErrnoException).code ?? '');
    throw unwritable(path, isBlocked ? 'a file stands where a folder is needed' : error);
  }
}

function writeParts(path: string, parts: readonly Uint8Array[]): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const part of parts) writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}

let drafted = 0;

/** Each file is drafted beside its place and then renamed, so it appears whole or not at all. */
export function writeFiles(files: readonly EncodedFile[], clobber: boolean): void {
  const drafts = files.map((file) => {
    checkWritable(file.path, clobber);
    const target = existsSync(file.path) ? realpathSync(file.path) : file.path;
    return {
      ...file,
      target,
      draft: join(dirname(target), `.sulcus-${process.pid}-${++drafted}.partial`),
    };
  });
  let current = '';
  try {
    for (const { path, draft, target, parts } of drafts) {
      current = path;
      writeParts(draft, parts);
      // A file that is replaced stays as private as it was.
      if (existsSync(target)) chmodSync(draft, statSync(target).mode);
    }
    for (const { draft, target } of drafts) renameSync(draft, target);
  } catch (error) {
    for (const { draft } of drafts) rmSync(draft, { force: true });
    throw unwritable(current, error);
  }
}
