import type { Attributes, AttributeValue, Volume } from '../../data/volume.ts';
import { withoutName } from './names.ts';

export const ANONYMOUS = 'anonymous';

/** The raw `dicom_0x` groups go whole: private and nested fields can hold a name in any form. */
const KEPT_GROUPS = ['patient', 'study', 'acquisition', 'dicominfo'];

const REMOVED = new Set([
  'identification',
  'birthdate',
  'referring_physician',
  'performing_physician',
  'operator',
]);

/** Words of a fixed vocabulary, which must survive a patient called Mary or Cole. */
const CODED = new Set([
  'sex',
  'position',
  'modality',
  'image_type',
  'slice_order',
  'phase_enc_dir',
]);

/** Takes the patient's name out of a volume read from DICOM. docs/dicom.md lists what stays. */
export function anonymised(volume: Volume): Volume {
  const name = String(volume.attributes.patient?.full_name ?? '');
  const clean = (key: string, value: AttributeValue) =>
    typeof value === 'string' && !CODED.has(key) ? withoutName(value, name, '***') : value;
  const cleanGroup = (attributes: Attributes = {}): Attributes =>
    Object.fromEntries(
      Object.entries(attributes)
        .filter(([key]) => !REMOVED.has(key))
        .map(([key, value]) => [key, clean(key, value)]),
    );
  const groups = Object.fromEntries(
    KEPT_GROUPS.map((group) => [group, cleanGroup(volume.attributes[group])]),
  );
  const patient = { ...groups.patient, full_name: ANONYMOUS };
  return { ...volume, attributes: { ...groups, patient } };
}
