import { join } from 'node:path';
import { headPath, writeHeads } from './heads.ts';
import { type Benchmark, execute, SULCUS } from './measure.ts';

export const toolkit: Benchmark = async (folder) => {
  await writeHeads(folder, 2);
  const [first, second] = [0, 1].map((index) => headPath(folder, 'MINC2', index));
  const turn = join(folder, 'turn.xfm');
  execute([...SULCUS, 'param2xfm', '-rotations', '10', '5', '-8', turn]);
  const line = (program: string, ...words: string[]) => [
    program,
    '-quiet',
    '-clobber',
    '-2',
    ...words,
    join(folder, 'out.mnc'),
  ];
  const lines = {
    'mincresample, rotated, trilinear': line(
      'mincresample',
      '-transformation',
      turn,
      '-like',
      second,
      first,
    ),
    'mincresample, rotated, tricubic': line(
      'mincresample',
      '-tricubic',
      '-transformation',
      turn,
      '-like',
      second,
      first,
    ),
    'minccalc, a condition and 4 operators': line(
      'minccalc',
      '-expression',
      'A[0] > 50 ? (A[0] - A[1]) / (A[0] + A[1]) : 0',
      first,
      second,
    ),
    'mincblur -fwhm 6': line('mincblur', '-fwhm', '6', first),
  };
  return Object.entries(lines).map(([job, words]) => ({ job, sulcus: words, peer: words }));
};
