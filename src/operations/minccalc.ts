import * as z from 'zod';
import { counted } from '../data/notes.ts';
import { readReal } from '../data/real-values.ts';
import type { Volume } from '../data/volume.ts';
import { Evaluator } from '../imaging/expression/evaluate.ts';
import { parseExpression } from '../imaging/expression/parse.ts';
import { MINC_CITATION } from './citations.ts';
import { defineOperation } from './operation.ts';
import { storageParameters, storeResult } from './storage.ts';
import { loadReal, matchLayout, voxelwiseParameters } from './volume-stream.ts';

/** Voxels at a time. Every intermediate value of the expression is an array this long. */
const WIDTH = 1024;

export const minccalc = defineOperation({
  name: 'minccalc',
  title: 'Calculate',
  summary: 'Compute an expression at each voxel of one or more volumes',
  citation: MINC_CITATION,
  inputs: { volumes: { kind: 'volume', title: 'Volumes', many: true } },
  parameters: z.strictObject({
    expression: z.string().meta({
      title: 'Expression',
      description: 'The volumes are A[0], A[1] and so on, as in A[0] > 100 ? A[1] : 0',
    }),
    symbol: z.string().optional().meta({
      title: 'Result variable',
      description:
        "The variable whose value is the result; by default, the last expression's value",
      advanced: true,
    }),
    ignoreNan: z.boolean().default(false).meta({
      title: 'Skip missing voxels',
      description: 'sum, prod and avg skip missing elements',
      advanced: true,
    }),
    ...voxelwiseParameters,
    ...storageParameters,
  }),
  output: 'volume',
  check: ({ expression, symbol }) => void parseExpression(expression, symbol),
  async run(inputs, chosen, { note, progress }) {
    const { expression, symbol, ignoreNan, illegalValue = Number.NaN } = chosen;
    const first = await loadReal(inputs.volumes[0], note);
    const volumes: Volume[] = [first.data];
    for (const input of inputs.volumes.slice(1))
      volumes.push(matchLayout(await loadReal(input, note), first, chosen.checkDimensions, note));

    const program = parseExpression(expression, symbol);
    const evaluator = new Evaluator(expression, WIDTH, { ignoreNan, illegalValue });
    const blocks = volumes.map(() => new Float64Array(WIDTH));
    const values = new Float64Array(first.data.voxels.length);
    for (let offset = 0; offset < values.length; offset += WIDTH) {
      const count = Math.min(WIDTH, values.length - offset);
      for (const [i, volume] of volumes.entries())
        readReal(volume, offset, blocks[i].subarray(0, count));
      values.set(evaluator.run(program, blocks, count).subarray(0, count), offset);
      progress((offset + count) / values.length);
    }
    if (evaluator.illegal > 0)
      note(
        `${counted(evaluator.illegal, 'illegal operation')}, such as a division by 0, gave ${illegalValue}.`,
      );
    return storeResult(
      values,
      { from: first.data, copyHeader: chosen.copyHeader ?? volumes.length === 1 },
      chosen,
      note,
    );
  },
});
