import { join } from 'node:path';
import { CONTAINERS, headPath, writeHeads } from './heads.ts';
import type { Benchmark } from './measure.ts';

const HEADS = 20;

export const mincmath: Benchmark = async (folder) => {
  await writeHeads(folder, HEADS);
  const line = (container: string, count: number) => [
    ...['mincmath', '-quiet', '-clobber', '-2', '-float', '-add'],
    ...Array.from({ length: count }, (_, i) => headPath(folder, container, i % HEADS)),
    join(folder, 'sum.mnc'),
  ];
  const rows = Object.keys(CONTAINERS).map((container) => ({
    job: `mincmath -add, ${HEADS} ${container} files`,
    sulcus: line(container, HEADS),
    peer: line(container, HEADS),
    target: 1,
  }));
  // Ten times the files should need no more memory.
  return [
    ...rows,
    { job: `mincmath -add, ${10 * HEADS} MINC2 files`, sulcus: line('MINC2', 10 * HEADS) },
  ];
};
