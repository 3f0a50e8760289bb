import { type ByteSource, memorySource, readExactly, requireSize } from '../byte-source.ts';
import { dataViewOf } from '../bytes.ts';
import { readWhole } from '../input-file.ts';
import { readDirectly } from './direct/read-tree.ts';
import type { GroupNode } from './tree.ts';

/** The superblock records where the file ends. */
async function requireWhole(source: ByteSource): Promise<void> {
  const superblock = await readExactly(source, 0, 56);
  const version = superblock[8];
  const hasLongOffsets = superblock[version < 2 ? 13 : 9] === 8;
  if (!hasLongOffsets) return;
  const end = dataViewOf(superblock).getBigUint64(version < 2 ? 40 + 4 * version : 28, true);
  requireSize(source, Number(end));
}

/**
 * The HDF5 library takes a third of a second to start, so the plain files that libminc and Sulcus
 * write are read directly. The library reads all others, and is the judge of a damaged one.
 */
export async function openHdf5(source: ByteSource): Promise<GroupNode> {
  await requireWhole(source);
  const { name, readSync } = source;
  const blocking = readSync ? { ...source, readSync } : memorySource(name, await readWhole(source));
  const byLibrary = async () => (await import('./library-tree.ts')).readByLibrary(blocking);
  try {
    return readDirectly(blocking, byLibrary);
  } catch {
    return byLibrary();
  }
}
