import jpegLs from '@cornerstonejs/codec-charls/decodewasm?url';
import jpeg2000 from '@cornerstonejs/codec-openjpeg/decodewasm?url';
import { SulcusError } from '../../data/errors.ts';

const URLS = { charls: jpegLs, openjpeg: jpeg2000 };

/** Fetches a codec's WebAssembly from the app's own origin. */
export async function downloadCodec(name: keyof typeof URLS): Promise<Uint8Array> {
  const response = await fetch(URLS[name]).catch(() => undefined);
  if (response?.ok) return new Uint8Array(await response.arrayBuffer());
  throw new SulcusError('file-missing', `The ${name} decoder did not load. Reload the page.`);
}
