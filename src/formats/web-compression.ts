import { Gunzip } from 'fflate';
import { concatenate } from './bytes.ts';
import type { Framing } from './platform.ts';

function collector(maxBytes: number) {
  const parts: Uint8Array[] = [];
  let length = 0;
  return {
    add(part: Uint8Array): void {
      length += part.length;
      if (length > maxBytes) throw new RangeError('The stream inflates beyond the limit.');
      parts.push(part);
    },
    whole: (): Uint8Array => concatenate(parts),
  };
}

async function pass(
  bytes: Uint8Array,
  stream: CompressionStream | DecompressionStream,
  maxBytes: number,
): Promise<Uint8Array> {
  const writer = stream.writable.getWriter();
  // The copy is because streams reject shared memory. A failure surfaces on the reading side.
  Promise.all([writer.write(bytes.slice()), writer.close()]).catch(() => undefined);
  const reader = stream.readable.getReader();
  const output = collector(maxBytes);
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    output.add(part.value);
  }
  return output.whole();
}

/** Browsers reject a gzip file of several members, as bgzip writes them. */
function gunzipMembers(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const output = collector(maxBytes);
  const stream = new Gunzip(output.add);
  const stride = 2 ** 14;
  for (let at = 0; at < bytes.length; at += stride) {
    stream.push(bytes.subarray(at, at + stride), at + stride >= bytes.length);
  }
  return output.whole();
}

export async function inflate(
  bytes: Uint8Array,
  framing: Framing,
  maxBytes: number,
): Promise<Uint8Array> {
  try {
    return await pass(bytes, new DecompressionStream(framing), maxBytes);
  } catch (error) {
    // fflate does not verify checksums, so it gets only streams whose first member was sound.
    const hasMoreMembers =
      error instanceof TypeError && /junk|after (the )?end/i.test(error.message);
    if (framing === 'gzip' && hasMoreMembers) return gunzipMembers(bytes, maxBytes);
    throw error;
  }
}

export function deflate(bytes: Uint8Array, framing: Framing): Promise<Uint8Array> {
  return pass(bytes, new CompressionStream(framing), Infinity);
}
