import type * as H5 from 'h5wasm';
import { messageOf, SulcusError } from '../../data/errors.ts';
import { clamp } from '../../numeric/scalars.ts';
import { type BlockingSource, damaged } from '../byte-source.ts';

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

/** The library's message is a whole stack of calls; the innermost says what is wrong. */
function causeOf(error: unknown): string {
  const causes = [...messageOf(error).matchAll(/#\d+: .*\(\): (.*)/g)];
  return causes.at(-1)?.[1] ?? messageOf(error).split('\n')[0];
}

/** Runs `use` on the open file and closes it again, so that nobody has a handle to release. */
type WithHdf5 = <T>(use: (open: OpenHdf5) => T) => T;

export async function openInLibrary(source: BlockingSource): Promise<WithHdf5> {
  const h5 = await loadLibrary();
  return (use) => {
    const path = mount(h5, source);
    let file: H5.File | undefined;
    try {
      file = new h5.File(path, 'r');
      return use({ h5, file });
    } catch (error) {
      throw error instanceof SulcusError
        ? error
        : damaged(source.name, `HDF5 says "${causeOf(error)}"`);
    } finally {
      file?.close();
      h5.Module.FS.unlink(path);
    }
  };
}

/** Lends the library `length` bytes of its own memory to fill, and hands them to `take`. */
export function throughHeap<T>(
  { h5: { Module } }: OpenHdf5,
  length: number,
  fill: (pointer: bigint) => void,
  take: (bytes: Uint8Array) => T,
): T {
  const pointer = Module._malloc(Math.max(1, length));
  if (pointer === 0) throw new Error(`no room for ${length} bytes`);
  try {
    fill(BigInt(pointer));
    return take(Module.HEAPU8.subarray(pointer, pointer + length));
  } finally {
    Module._free(pointer);
  }
}
