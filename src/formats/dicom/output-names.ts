import { badParameter } from '../../data/errors.ts';
import { ANONYMOUS } from './anonymise.ts';
import { siemensProtocol } from './csa.ts';
import { readHeader } from './header.ts';
import { plainWord, uniqueNamer } from './names.ts';
import type { DicomSeries } from './series.ts';
import { COMPONENTS } from './slices.ts';
import { TAG } from './tags.ts';

/** dcm2mnc's templates: see docs/dicom.md for the codes. */
export interface Naming {
  /** '' for no folder. */
  readonly folderTemplate?: string;
  readonly fileTemplate?: string;
  readonly anonymise?: boolean;
}

const FOLDER_TEMPLATE = '%N_%D_%T';
const FILE_TEMPLATE = '%N_%D_%T_%A%s%e%t%p%c%m';

const CODES = 'NDTSAsetpcm%';
const MODALITY_SUFFIXES = new Map(Object.entries({ MR: '_mri', PT: '_pet' }));

/** Header text can hold no separator or dot once it is through here. */
function safe(text: string): string {
  return plainWord(text.replace(/[^ -~]/g, ' '))
    .toLowerCase()
    .slice(0, 64);
}

/** As in dcm2mnc, a file is labelled if it holds one of several that its header promises. */
async function positionLabels({ slices, dimensions, part }: DicomSeries) {
  const [{ image, contrast, timing }] = slices;
  const { fields } = await readHeader(image.file, image.pixels.offset);
  const protocol = siemensProtocol(fields);
  const lacks = (axis: string) => dimensions.every(({ name }) => name !== axis);
  const isMany = (count = 0) => count > 1;
  const echoes = Number(protocol?.('lContrasts') ?? fields.number(TAG.echoTrainLength));
  const timePoint = isMany(fields.number(TAG.temporalCount)) ? timing.index : undefined;
  const isLoneSlice = slices.length === 1 && isMany(fields.number(TAG.imageCount));
  const label = (prefix: string, index?: number | false) =>
    index ? prefix + safe(`${index}`) : '';
  return {
    s: label('sl', part.grid ?? (isLoneSlice && image.instance)),
    e: label(
      'e',
      part.echo ?? (lacks('echo_time') && isMany(echoes) && (contrast.echoNumber ?? 1)),
    ),
    t: label(
      'd',
      part.dynamic ?? (lacks('time') && (timePoint ?? (protocol && timing.acquisition))),
    ),
  };
}

async function codeValues(series: DicomSeries, anonymise = false): Promise<Record<string, string>> {
  const [date, time] = [safe(series.studyDate), safe(series.studyTime.replace(/:|\..*/g, ''))];
  const { type = '' } = series.part;
  const typeLabel = type && `_${safe(type)}`;
  return {
    N: anonymise ? ANONYMOUS : safe(series.patientName) || 'no_name',
    D: date,
    T: time,
    S: `${date}_${time}`,
    A: safe(`${series.number ?? 0}`),
    ...(await positionLabels(series)),
    p: COMPONENTS.includes(type) ? typeLabel : '',
    c: COMPONENTS.includes(type) ? '' : typeLabel,
    m: MODALITY_SUFFIXES.get(series.modality) ?? '',
    '%': '%',
  };
}

/** Refuses a template with an unknown code, or one that could climb out of the output folder. */
function checkTemplate(template: string, field: string): void {
  const unknown = template.match(/%.?/gs)?.find((code) => !code[1] || !CODES.includes(code[1]));
  if (unknown) {
    const known = [...CODES].map((code) => `%${code}`).join(' ');
    throw badParameter(field, `${field} has the unknown code ${unknown}. The codes are ${known}.`);
  }
  // Any code may come out empty, so it is what is left without them that counts.
  if (template.replace(/%[^%]/g, '').split(/[\\/]/).includes('..')) {
    throw badParameter(field, `${field} may not lead out of the output folder with "..".`);
  }
}

/** Where each series goes, within the output folder. No two paths are alike, even in case. */
export async function outputPaths(
  series: readonly DicomSeries[],
  naming: Naming = {},
): Promise<string[]> {
  const { folderTemplate = FOLDER_TEMPLATE, fileTemplate = FILE_TEMPLATE } = naming;
  checkTemplate(folderTemplate, 'The folder template');
  checkTemplate(fileTemplate, 'The file template');
  const unique = uniqueNamer();
  const paths: string[] = [];
  for (const each of series) {
    const values = await codeValues(each, naming.anonymise);
    const expand = (template: string) =>
      template
        .replace(/%(.)/g, (_, code) => values[code])
        .split(/[\\/]/)
        .filter((step) => step !== '' && step !== '.');
    const file = expand(fileTemplate).join('/') || 'series';
    paths.push(`${unique([...expand(folderTemplate), file].join('/'))}.mnc`);
  }
  return paths;
}
