import type * as H5 from 'h5wasm';
import { messageOf, SulcusError } from '../../data/errors.ts';
import { clamp } from '../../numeric/scalars.ts';
import {
  type BlockingSource,
  type ByteSource,
  damaged,
  memorySource,
  readExactly,
  requireSize,
} from '../byte-source.ts';
import { dataViewOf } from '../bytes.ts';
import { readWhole } from '../input-file.ts';

/** The HDF5 library, with one file open in it. */
export interface OpenHdf5 {
  readonly h5: typeof H5;
  readonly file: H5.File;
}

/** The part of a file in Emscripten's memory file system that `mount` replaces. */
interface MemoryFile {
  usedBytes: number;
  stream_ops: {
    read(stream: unknown, heap: Int8Array, at: number, length: number, position: number): number;
  };
}

let loading: Promise<typeof H5> | undefined;

function loadLibrary(): Promise<typeof H5> {
  loading ??= import('h5wasm').then(async (h5) => {
    // Without this, a broken file opens and reads as zeros.
    (await h5.ready).activate_throwing_error_handler();
    return h5;
  });
  return loading;
}

let mounted = 0;

/** Shows a byte source to the library as a file, so that it reads only what it needs. */
function mount(h5: typeof H5, source: BlockingSource): string {
  const { FS } = h5.Module;
  const path = `/file-${mounted++}.h5`;
  FS.writeFile(path, new Uint8Array(0));
  const node = FS.lookupPath(path, {}).node as unknown as MemoryFile;
  node.usedBytes = source.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_stream, heap, at, length, position) {
      const target = new Uint8Array(heap.buffer, at, clamp(source.size - position, 0, length));
      if (source.readInto) source.readInto(position, target);
      else target.set(source.readSync(position, target.length));
      return target.length;
    },
  };
  return path;
}

/** The superblock records where the file ends. */
async function requireWhole(source: ByteSource): Promise<void> {
  const superblock = await readExactly(source, 0, 56);
  const version = superblock[8];
  const hasLongOffsets = superblock[version < 2 ? 13 : 9] === 8;
  if (!hasLongOffsets) return;
  const end = dataViewOf(superblock).getBigUint64(version < 2 ? 40 + 4 * version : 28, true);
  requireSize(source, Number(end));
}

/** The library's message is a whole stack of calls; the innermost says what is wrong. */
function causeOf(error: unknown): string {
  const causes = [...messageOf(error).matchAll(/#\d+: .*\(\): (.*)/g)];
  return causes.at(-1)?.[1] ?? messageOf(error).split('\n')[0];
}

/** Runs `use` on the open file and closes it again, so that nobody has a handle to release. */
export type WithHdf5 = <T>(use: (open: OpenHdf5) => T) => T;

export async function openHdf5(source: ByteSource): Promise<WithHdf5> {
  await requireWhole(source);
  const { name, readSync } = source;
  const blocking = readSync ? { ...source, readSync } : memorySource(name, await readWhole(source));
  const h5 = await loadLibrary();
  return (use) => {
    const path = mount(h5, blocking);
    let file: H5.File | undefined;
    try {
      file = new h5.File(path, 'r');
      return use({ h5, file });
    } catch (error) {
      throw error instanceof SulcusError ? error : damaged(name, `HDF5 says "${causeOf(error)}"`);
    } finally {
      file?.close();
      h5.Module.FS.unlink(path);
    }
  };
}
