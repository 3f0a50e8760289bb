import type { AttributeGroups, Attributes, AttributeValue } from '../../data/volume.ts';
import { bytesPerVoxel } from '../../data/voxel-types.ts';
import { swapBytes } from '../bytes.ts';
import { siemensProtocol } from './csa.ts';
import { BINARY_VRS, type DataSet } from './data-set.ts';
import { type Element, valueBytes } from './elements.ts';
import { TAG } from './tags.ts';

type Row = readonly [name: string, tag: number, scale?: (value: number) => number];

const asIs = (value: number) => value;
const toSeconds = (milliseconds: number) => milliseconds / 1000;
const toHertz = (megahertz: number) => Math.round(megahertz * 1e6);

// The names are dcm2mnc's. A row with a scale is a number; the others are text.
const PATIENT: Row[] = [
  ['full_name', 0x0010_0010],
  ['identification', 0x0010_0020],
  ['birthdate', 0x0010_0030],
  ['age', 0x0010_1010],
  ['weight', 0x0010_1030, asIs],
  ['position', 0x0018_5100],
];

const STUDY: Row[] = [
  ['start_date', 0x0008_0020],
  ['start_time', 0x0008_0030],
  ['manufacturer', 0x0008_0070],
  ['institution', 0x0008_0080],
  ['referring_physician', 0x0008_0090],
  ['station_id', 0x0008_1010],
  ['procedure', 0x0008_1030],
  ['performing_physician', 0x0008_1050],
  ['operator', 0x0008_1070],
  ['device_model', 0x0008_1090],
  ['field_value', 0x0018_0087, asIs],
  ['serial_no', 0x0018_1000],
  ['software_version', 0x0018_1020],
];

const ACQUISITION: Row[] = [
  ['image_type', 0x0008_0008],
  ['series_time', 0x0008_0031],
  ['acquisition_time', 0x0008_0032],
  ['image_time', 0x0008_0033],
  ['series_description', 0x0008_103e],
  ['contrast_agent', 0x0018_0010],
  ['mr_acq_type', 0x0018_0023],
  ['scanning_sequence', 0x0018_0024],
  ['slice_thickness', 0x0018_0050, asIs],
  ['repetition_time', 0x0018_0080, toSeconds],
  ['inversion_time', 0x0018_0082, toSeconds],
  ['num_averages', 0x0018_0083, asIs],
  ['imaging_frequency', 0x0018_0084, toHertz],
  ['imaged_nucleus', 0x0018_0085],
  ['echo_number', 0x0018_0086, asIs],
  ['num_phase_enc_steps', 0x0018_0089, asIs],
  ['echo_train_length', 0x0018_0091, asIs],
  ['percent_sampling', 0x0018_0093, asIs],
  ['percent_phase_fov', 0x0018_0094, asIs],
  ['pixel_bandwidth', 0x0018_0095, asIs],
  ['protocol', 0x0018_1030],
  ['transmit_coil', 0x0018_1251],
  ['phase_enc_dir', 0x0018_1312],
  ['flip_angle', 0x0018_1314, asIs],
  ['SAR', 0x0018_1316, asIs],
  ['acquisition_id', 0x0020_0011],
  ['window_center', 0x0028_1050, asIs],
  ['window_width', 0x0028_1051, asIs],
];

const SEXES = new Map(Object.entries({ M: 'male__', F: 'female', O: 'other_' }));
const MODALITIES = new Map(Object.entries({ MR: 'MRI__', PT: 'PET__', CT: 'CT___', NM: 'SPECT' }));
const SLICE_ORDERS: Record<number, string> = { 1: 'ascending', 2: 'descending', 4: 'interleaved' };

function group(fields: DataSet, rows: readonly Row[], computed: Partial<Attributes>): Attributes {
  const read = ([name, tag, scale]: Row) => {
    const number = scale && fields.number({ tag });
    return [name, scale ? number && scale(number) : fields.text({ tag })];
  };
  const entries = [...rows.map(read), ...Object.entries(computed)];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== ''));
}

/** The `patient`, `study`, `acquisition` and `dicominfo` groups of a frame. */
export function namedAttributes(fields: DataSet, measured: Partial<Attributes>): AttributeGroups {
  const [date, time] = [fields.text(TAG.studyDate), fields.text(TAG.studyTime)];
  const protocol = siemensProtocol(fields);
  const acquisition = group(fields, ACQUISITION, {
    start_time: `${date} ${time}`.trim(),
    slice_order: SLICE_ORDERS[Number(protocol?.('sSliceArray.ucMode'))],
    receive_coil: fields.text({ tag: 0x0018_1250 }) || protocol?.('sCoilElementID.tCoilID'),
    ...measured,
  });
  const [centre, width] = [Number(acquisition.window_center), Number(acquisition.window_width)];
  const window = { window_min: centre - width / 2, window_max: centre + width / 2 - 1 };
  return {
    patient: group(fields, PATIENT, { sex: SEXES.get(fields.text(TAG.patientSex)) }),
    study: group(fields, STUDY, {
      modality: MODALITIES.get(fields.text(TAG.modality)) ?? fields.text(TAG.modality),
      study_id: date && `${date}.${time.split('.')[0]}`,
    }),
    acquisition,
    dicominfo: group(
      fields,
      [['image_type', 0x0008_0008]],
      Number.isNaN(centre + width) ? {} : window,
    ),
  };
}

const TEXT_VRS = new Set('AE AS CS DA DS DT IS LO LT PN SH ST TM UC UI UR UT'.split(' '));

/** UIDs are padded with a NUL; in a value of four bytes or fewer, a NUL means a number. */
function looksLikeText(bytes: Uint8Array): boolean {
  const isPrintable = (byte: number, i: number) =>
    (byte >= 0x20 && byte < 0x7f) || (byte === 0 && i === bytes.length - 1 && i > 3);
  return bytes.every(isPrintable);
}

function rawValue(fields: DataSet, element: Element): AttributeValue {
  const { tag, vr, encoding } = element;
  const bytes = valueBytes(element);
  if (TEXT_VRS.has(vr) || (vr === 'UN' && looksLikeText(bytes))) return fields.text({ tag });
  const type = BINARY_VRS[vr];
  return swapBytes(bytes, type && !encoding.littleEndian ? bytesPerVoxel(type) : 1).slice();
}

/** A file's elements as `dicom_0xGGGG:el_0xEEEE`: text, or little-endian bytes. */
export function rawAttributes(fields: DataSet): AttributeGroups {
  const hex = (number: number) => `0x${number.toString(16).padStart(4, '0')}`;
  const groups: Record<string, Record<string, AttributeValue>> = {};
  for (const element of fields.elements.values()) {
    // The frames' own groups can run to many megabytes.
    if (element.length === 0 || element.tag === TAG.perFrameGroups.tag) continue;
    const name = `dicom_${hex(element.tag >>> 16)}`;
    groups[name] ??= {};
    groups[name][`el_${hex(element.tag & 0xffff)}`] = rawValue(fields, element);
  }
  return groups;
}
