import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dicomBytes, type Fields } from './dicom-encoding.ts';

export interface Simulation {
  rows?: number;
  columns?: number;
  slices?: number;
  volumes?: number;
  /** The series number, from which the UIDs are made too. */
  number?: number;
  value?: typeof simulatedValue;
  /** Fields to add, replace or (as undefined) remove: the same in every file, or by file. */
  fields?: Fields | ((slice: number, volume: number) => Fields);
  /** Whether to leave a file out. */
  omit?: (slice: number, volume: number) => boolean;
  syntax?: string;
  bare?: boolean;
}

/** The default pixel, whose digits spell its indices: 1234 is volume 1, slice 2, row 3, column 4. */
export function simulatedValue(column: number, row: number, slice: number, volume = 0): number {
  return 1000 * volume + 100 * slice + 10 * row + column;
}

/** Where a pixel lies by default, in RAS mm. */
export function simulatedWorld(
  column: number,
  row: number,
  slice: number,
): [number, number, number] {
  return [10 - 2 * column, 20 - 3 * row, -5 + 4 * slice];
}

/** The fields of each file of a simulated axial MR series: by default 4 slices of 5 rows by 6 columns. */
export function simulatedFields(simulation: Simulation = {}): Fields[] {
  const { rows = 5, columns = 6, slices = 4, volumes = 1, number = 1 } = simulation;
  const { value = simulatedValue, fields, omit } = simulation;
  return Array.from({ length: slices * volumes }, (_, i): Fields[] => {
    const [slice, volume] = [i % slices, Math.floor(i / slices)];
    if (omit?.(slice, volume)) return [];
    const pixel = (_: unknown, at: number) =>
      value(at % columns, Math.floor(at / columns), slice, volume);
    return [
      {
        ImageType: ['ORIGINAL', 'PRIMARY', 'M'],
        SOPClassUID: '1.2.840.10008.5.1.4.1.1.4',
        SOPInstanceUID: `2.25.1.${number}.${i + 1}`,
        StudyDate: '20200102',
        StudyTime: '030405.5',
        Modality: 'MR',
        Manufacturer: 'Simulated',
        SeriesDescription: 'simulated T1',
        PatientName: 'Quillfeather^Zenobia',
        PatientID: 'P001',
        SliceThickness: 4,
        RepetitionTime: 2000,
        EchoTime: 30,
        StudyInstanceUID: '2.25.1',
        SeriesInstanceUID: `2.25.1.${number}`,
        SeriesNumber: number,
        InstanceNumber: i + 1,
        ImagePositionPatient: [-10, -20, -5 + 4 * slice],
        ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
        SamplesPerPixel: 1,
        PhotometricInterpretation: 'MONOCHROME2',
        Rows: rows,
        Columns: columns,
        PixelSpacing: [3, 2],
        BitsAllocated: 16,
        BitsStored: 16,
        HighBit: 15,
        PixelRepresentation: 0,
        PixelData: new Uint16Array(rows * columns).map(pixel),
        ...(typeof fields === 'function' ? fields(slice, volume) : fields),
      },
    ];
  }).flat();
}

/** Writes a simulated series into a folder, one file a slice, and returns the files' paths. */
export function writeSeries(folder: string, simulation: Simulation = {}): string[] {
  mkdirSync(folder, { recursive: true });
  return simulatedFields(simulation).map((fields, i) => {
    const path = join(folder, `${simulation.number ?? 1}-${String(i + 1).padStart(4, '0')}.dcm`);
    writeFileSync(path, dicomBytes(fields, simulation));
    return path;
  });
}
