import { messageOf, SulcusError } from '../../data/errors.ts';
import { damaged, truncated } from '../byte-source.ts';
import type { InputFile } from '../input-file.ts';
import { DataSet } from './data-set.ts';
import { readHeader } from './header.ts';
import { mapConcurrently } from './lists.ts';
import { pixelLayout } from './pixel-layout.ts';
import type { Identity, Image, SeriesOptions, Slice } from './series.ts';
import { slicesOf } from './slices.ts';
import { GE, PHILIPS, TAG } from './tags.ts';

/** What one file's header says. With neither slices nor a problem, it is not an image. */
export interface ScannedFile {
  readonly file: InputFile;
  /** Of a broken file, as much as could be read. */
  readonly identity: Identity;
  readonly uid: string;
  readonly slices: Slice[];
  readonly notes: readonly string[];
  readonly problem?: SulcusError;
}

/** The storage classes of CT, MR, nuclear medicine and PET images. */
const IMAGE_CLASS = /^1\.2\.840\.10008\.5\.1\.4\.1\.1\.(2|2\.[12]|4|4\.[134]|20|128|128\.1|130)$/;

function identityOf(fields: DataSet): Identity {
  return {
    seriesUid: fields.text(TAG.seriesUid),
    number: fields.number(TAG.seriesNumber),
    description: fields.text(TAG.seriesDescription) || fields.text(TAG.protocolName),
    modality: fields.text(TAG.modality),
    patientName: fields.text(TAG.patientName),
    patientId: fields.text(TAG.patientId),
    studyDate: fields.text(TAG.studyDate),
    studyTime: fields.text(TAG.studyTime),
  };
}

function shouldHavePixels(fields: DataSet): boolean {
  const sopClass = fields.text(TAG.sopClass) || fields.text(TAG.mediaSopClass);
  return IMAGE_CLASS.test(sopClass) || fields.find(TAG.photometric) !== undefined;
}

/** Reads every file's header. A file that cannot be read does not stop the rest. */
export async function scanFiles(
  files: readonly InputFile[],
  { tileOrder, progress }: SeriesOptions,
): Promise<ScannedFile[]> {
  // Neighbouring files have headers of much the same length.
  let guess: number | undefined;

  async function readSlices(file: InputFile, fields: DataSet, notes: Set<string>) {
    const header = await readHeader(file, guess, fields);
    if (!header.pixels) {
      if (shouldHavePixels(fields)) throw truncated(file.path, 'it ends before its pixels');
      return [];
    }
    guess = Math.min(header.pixels.offset + 1024, 2 ** 20);
    const image: Image = {
      file,
      uid: fields.text(TAG.sopInstance),
      instance: fields.number(TAG.instanceNumber) ?? 0,
      pixels: await pixelLayout(header, header.pixels),
      statedSlices: [TAG.petSliceCount, PHILIPS.sliceCount, GE.sliceCount]
        .map((field) => fields.number(field))
        .find(Boolean),
    };
    return slicesOf(fields, image, (sentence) => notes.add(sentence), tileOrder);
  }

  let begun = 0;
  return mapConcurrently(files, async (file) => {
    progress?.(begun++ / files.length);
    const [fields, notes] = [new DataSet(), new Set<string>()];
    const known = () => ({ file, identity: identityOf(fields), uid: fields.text(TAG.sopInstance) });
    try {
      const slices = await readSlices(file, fields, notes);
      return { ...known(), slices, notes: [...notes] };
    } catch (error) {
      const problem = error instanceof SulcusError ? error : damaged(file.path, messageOf(error));
      return { ...known(), slices: [], notes: [], problem };
    }
  });
}
