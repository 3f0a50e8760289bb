import { dilate } from '../operations/dilate.ts';
import type { Command } from './command.ts';
import { saveCall } from './operation-command.ts';
import { numberOperand, requireOperands } from './positional.ts';

export const dilateVolumeCommand: Command = {
  name: 'dilate_volume',
  summary: 'Grow one label over its neighbours, with the arguments of dilate_volume',
  usage: '[flags] IN OUT LABEL [6|26] [STEPS] [MASK MIN MAX]',
  details:
    'By default there are 26 neighbours and one step. With a mask, only voxels where it lies from MIN to MAX may change.',
  flags: [],
  async run(invocation, shell) {
    requireOperands(dilateVolumeCommand, invocation.operands, [3, 4, 5, 8]);
    const [input, output, label, neighbours, steps, mask, min, max] = invocation.operands;
    const parameters = {
      label: numberOperand(label, 'LABEL'),
      connectivity: numberOperand(neighbours, 'The count of neighbours'),
      steps: numberOperand(steps, 'STEPS'),
      withinRange: mask && [numberOperand(min, 'MIN'), numberOperand(max, 'MAX')],
    };
    const inputs = { volume: [input], within: mask ? [mask] : [] };
    return saveCall(dilate, { inputs, parameters, output }, invocation, shell);
  },
};
