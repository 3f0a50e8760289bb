import type { Note } from '../../data/notes.ts';
import { damaged } from '../byte-source.ts';
import type { DataSet } from './data-set.ts';
import { diffusionOf } from './diffusion.ts';
import { framesOf } from './frames.ts';
import { cutMosaic, isMosaic } from './mosaic.ts';
import type { Contrast, Image, Slice, TileOrder, Timing } from './series.ts';
import { type Field, GE, PHILIPS, TAG } from './tags.ts';

/** In the order of GE's private code for them. */
export const COMPONENTS = ['magnitude', 'phase', 'real', 'imaginary'];

/** Image types spell a component out, or give its initial. */
const COMPONENT_WORDS = new Map(
  COMPONENTS.flatMap((name) => [name, name[0]].map((word) => [word.toUpperCase(), name] as const)),
);

function seconds(milliseconds?: number): number | undefined {
  return milliseconds === undefined ? undefined : milliseconds / 1000;
}

function contrastOf(fields: DataSet): Contrast {
  const imageType = fields.text(TAG.frameType) || fields.text(TAG.imageType);
  const words = [fields.text(TAG.complexComponent), ...imageType.split('\\').slice(2)];
  const named = COMPONENT_WORDS.get(words.find((word) => COMPONENT_WORDS.has(word)) ?? '');
  return {
    echoNumber: fields.number(TAG.echoNumber),
    echoTime: seconds(fields.number(TAG.effectiveEchoTime) ?? fields.number(TAG.echoTime)),
    component: COMPONENTS[fields.number(GE.component) ?? -1] ?? named ?? 'magnitude',
    imageType,
  };
}

/** Seconds since 1970 by the scanner's clock, or since midnight if there is no date. */
function clockOf(fields: DataSet): number | undefined {
  const dateTime = fields.text(TAG.frameDateTime);
  const date = (dateTime || fields.text(TAG.acquisitionDate)).match(/^(\d{4})(\d\d)(\d\d)/);
  const time = (dateTime.slice(8) || fields.text(TAG.acquisitionTime)).match(
    /^(\d\d):?(\d\d):?(\d\d(?:\.\d+)?)/,
  );
  if (!time) return undefined;
  const midnight = date ? Date.UTC(+date[1], +date[2] - 1, +date[3]) / 1000 : 0;
  return midnight + 3600 * +time[1] + 60 * +time[2] + +time[3];
}

/** PET numbers its images through all the slices of one volume, then the next. */
function petVolume(fields: DataSet): number | undefined {
  const [image, slices] = [fields.number(TAG.petImageIndex), fields.number(TAG.petSliceCount)];
  return image && slices ? Math.ceil(image / slices) : undefined;
}

function timingOf(fields: DataSet, { instance }: Image, frame: number): Timing {
  const index =
    fields.number(TAG.temporalIndex) ?? fields.number(TAG.temporalPosition) ?? petVolume(fields);
  const acquisition = fields.number(TAG.acquisitionNumber);
  const clock = clockOf(fields);
  const frameTime = fields.number(TAG.frameTime);
  const trigger = seconds(frameTime ? frame * frameTime : fields.number(TAG.triggerTime));
  // Philips' instance numbers need not follow the same order in every slice.
  const gradient = [PHILIPS.gradientNumber, PHILIPS.bValueNumber].map((f) => fields.number(f));
  const indices = fields.numbers(TAG.dimensionIndices);
  return {
    index,
    acquisition,
    order: [index, acquisition, clock, trigger, ...gradient, ...indices, instance, frame].map(
      (key) => key ?? 0,
    ),
    clock,
    trigger,
    repetitionTime: seconds(fields.number(TAG.repetitionTime)),
    duration: seconds(fields.number(TAG.frameDuration)),
  };
}

function rescaleOf(fields: DataSet, { file }: Image, note: Note) {
  const read = (field: Field, name: string) => {
    const value: number | undefined = fields.numbers(field)[0];
    if (value === undefined || Number.isFinite(value)) return value;
    throw damaged(file.path, `its rescale ${name}, "${fields.text(field)}", is not a number`);
  };
  const slope = read(TAG.rescaleSlope, 'slope') ?? read(TAG.doseScaling, 'slope') ?? 1;
  if (slope === 0) note('A rescale slope of 0 was taken as 1.');
  return { slope: slope || 1, intercept: read(TAG.rescaleIntercept, 'intercept') ?? 0 };
}

/** Every slice that a file holds. */
export function slicesOf(
  header: DataSet,
  image: Image,
  note: Note,
  tileOrder?: TileOrder,
): Slice[] {
  if (header.text(TAG.photometric) === 'MONOCHROME1') {
    note(
      'The images are meant to be shown with low values white (MONOCHROME1). The values were not inverted.',
    );
  }
  if (header.find(TAG.modalityLut)) {
    note('The modality look-up table was not applied: the values are the stored ones.');
  }
  const slices = framesOf(header, image, note).map(({ fields, plane }, frame) => ({
    image,
    frame,
    plane,
    ...rescaleOf(fields, image, note),
    contrast: contrastOf(fields),
    timing: timingOf(fields, image, frame),
    diffusion: diffusionOf(fields),
  }));
  if (!isMosaic(header)) return slices;
  return slices.flatMap((slice) => cutMosaic(slice, header, tileOrder, note));
}
