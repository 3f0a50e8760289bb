import { ByteWriter } from '../../byte-writer.ts';
import { lookup3 } from '../checksum.ts';

/** HDF5 writes an address that points nowhere as all ones. */
export const NOWHERE = -1;

const SUPERBLOCK_BYTES = 48;

export function structure(signature = ''): ByteWriter {
  return new ByteWriter('little').text(signature);
}

export function withChecksum(out: ByteWriter): ByteWriter {
  return out.u32(lookup3(out.finish()));
}

/** A file that grows at its end. Children are added before the parents that point to them. */
export class FileSpace {
  private readonly parts: Uint8Array[] = [];
  /** The address that the next part will get. */
  end = SUPERBLOCK_BYTES;

  /** Returns the part's address. */
  add(part: Uint8Array | ByteWriter): number {
    this.parts.push(part instanceof ByteWriter ? part.finish() : part);
    this.end += part.length;
    return this.end - part.length;
  }

  /** The whole file, behind a version 2 superblock: the newest that HDF5 1.8 reads. */
  finish(rootGroup: number): Uint8Array[] {
    const superblock = structure().u8(0x89).text('HDF\r\n\x1a\n').u8(2, 8, 8, 0);
    return [withChecksum(superblock.u64(0, NOWHERE, this.end, rootGroup)).finish(), ...this.parts];
  }
}
