import { join } from 'node:path';
import { CONTAINERS, headPath, writeHeads } from './heads.ts';
import type { Benchmark } from './measure.ts';

export const mincreshape: Benchmark = async (folder) => {
  await writeHeads(folder, 1);
  return Object.keys(CONTAINERS).map((container) => {
    const line = [
      'mincreshape',
      '-quiet',
      '-clobber',
      '-2',
      '-sagittal',
      headPath(folder, container, 0),
      join(folder, 'out.mnc'),
    ];
    return { job: `mincreshape -sagittal, ${container}`, sulcus: line, peer: line, target: 3 };
  });
};
