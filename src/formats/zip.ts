import { messageOf, SulcusError } from '../data/errors.ts';
import { checkLimit } from '../data/limits.ts';
import { damaged, truncated } from './byte-source.ts';
import { type InputFile, openContent, readWhole } from './input-file.ts';

/** The files in a zip, as if it were a folder of that name. */
export async function unzip(archive: InputFile): Promise<InputFile[]> {
  const bytes = await readWhole(await openContent(archive));
  const { unzipSync } = await import('fflate');
  let [count, size] = [0, 0];
  try {
    const entries = unzipSync(bytes, {
      filter({ name, originalSize }) {
        size += originalSize;
        checkLimit('files', ++count, archive.path);
        checkLimit('bytes', size, `Unpacking ${archive.path}`);
        return !name.endsWith('/');
      },
    });
    return Object.entries(entries).map(([name, content]) => ({
      path: `${archive.path}/${name.replaceAll('\\', '/')}`,
      blob: new Blob([content as Uint8Array<ArrayBuffer>]),
    }));
  } catch (error) {
    if (error instanceof SulcusError) throw error;
    if (count === 0)
      throw truncated(archive.path, 'the list of contents at the end of the zip is missing');
    throw damaged(
      archive.path,
      `it cannot be unzipped (${messageOf(error)}); it may have a password`,
    );
  }
}
