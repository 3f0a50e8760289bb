import { join } from 'node:path';
import { writeSeries } from '../testing/dicom-files.ts';
import type { Benchmark } from './measure.ts';

/** A noisy disc on a dark ground, which packs about as well as a scan does. */
function disc(column: number, row: number, slice: number): number {
  const scrambled = Math.imul((column << 20) ^ (row << 10) ^ slice, 0x9e3779b1);
  const noise = Math.imul(scrambled ^ (scrambled >>> 15), 0x85ebca6b) >>> 26;
  return Math.hypot(column - 230, row - 256) < 200 ? 800 + column + noise : noise >> 2;
}

export const dicom: Benchmark = async (folder) => {
  const [large, many] = [join(folder, 'large'), join(folder, 'many')];
  // Most MR scanners store 12 bits, which costs a pass over the pixels.
  const fields = { BitsStored: 12, HighBit: 11 };
  writeSeries(large, { slices: 160, rows: 512, columns: 460, value: disc, fields });
  writeSeries(many, { slices: 40, volumes: 100, rows: 64, columns: 64 });
  const row = (job: string, input: string, output: string, packing: string[]) => ({
    job,
    sulcus: ['convert', '--clobber', input, join(folder, output)],
    peer: ['dcm2niix', ...packing, '-w', '1', '-f', 'peer', '-o', folder, input],
  });
  return [
    {
      ...row('DICOM, 160 slices of 512 x 460, to .nii', large, 'a.nii', ['-z', 'n']),
      target: 1 / 1.5,
    },
    row('the same to deflated .mnc (peer: .nii.gz, level 1)', large, 'a.mnc', ['-z', 'i', '-1']),
    row('DICOM, 4,000 files of 64 x 64, to .nii', many, 'a.nii', ['-z', 'n']),
  ];
};
