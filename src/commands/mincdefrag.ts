import { mincdefrag } from '../operations/mincdefrag.ts';
import type { Command } from './command.ts';
import { operandWords, parameterDefaults, saveCall } from './operation-command.ts';
import { numberOperand, requireOperands } from './positional.ts';

/** A stencil counts the centre too, but for the smallest. */
const CONNECTIVITIES: Record<number, number> = { 6: 6, 19: 18, 27: 26 };

export const mincdefragCommand: Command = {
  name: 'mincdefrag',
  summary: mincdefrag.summary,
  usage: '[flags] IN OUT LABEL STENCIL [LARGEST]',
  details:
    'STENCIL is 6 (faces), 19 (and edges) or 27 (and corners). LARGEST is the most voxels that a removed piece has; by default 5% of the label.',
  flags: [],
  operation: mincdefrag,
  wordsFor({ inputs, parameters, output }) {
    const { label, connectivity, largest } = { ...parameterDefaults(mincdefrag), ...parameters };
    const stencil = Object.keys(CONNECTIVITIES).find(
      (key) => CONNECTIVITIES[Number(key)] === connectivity,
    );
    return [
      'mincdefrag',
      ...operandWords([
        ...inputs.volume,
        output,
        ...[label, stencil, largest ?? []].flat().map(String),
      ]),
    ];
  },
  async run(invocation, shell) {
    requireOperands(mincdefragCommand, invocation.operands, [4, 5]);
    const [input, output, label, stencil, largest] = invocation.operands;
    const connectivity = CONNECTIVITIES[numberOperand(stencil, 'STENCIL') ?? 6];
    if (!connectivity)
      shell.note(`The stencil ${stencil} is not 6, 19 or 27, so, as in mincdefrag, it means 6.`);
    const parameters = {
      label: numberOperand(label, 'LABEL'),
      connectivity,
      largest: numberOperand(largest, 'LARGEST'),
    };
    return saveCall(
      mincdefrag,
      { inputs: { volume: [input] }, parameters, output },
      invocation,
      shell,
    );
  },
};
