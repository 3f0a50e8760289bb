import { SulcusError } from '../data/errors.ts';

// A NIfTI pair is a .hdr and an .img. The .img is bare voxels, so only its name can tell what it is.

const IMAGE = /\.img(\.gz)?$/i;
const HEADER = /\.hdr(\.gz)?$/i;

/** Where the header would be, if `path` is named like the voxels of a pair. */
export function headerPathsFor(path: string): string[] {
  return IMAGE.test(path)
    ? ['.hdr', '.hdr.gz', '.HDR'].map((ending) => path.replace(IMAGE, ending))
    : [];
}

export function imagePathsFor(headerPath: string): string[] {
  return ['.img', '.img.gz', '.IMG'].map((ending) => headerPath.replace(HEADER, '') + ending);
}

/** Undefined unless `path` is named like the voxels of a pair. */
export function headerMissing(path: string): SulcusError | undefined {
  const [header] = headerPathsFor(path);
  return header
    ? new SulcusError('file-missing', `${path} is only voxels: their header ${header} is missing.`)
    : undefined;
}
