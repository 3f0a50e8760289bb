import { param2xfm } from '../operations/param2xfm.ts';
import { numbersFlag } from './flags.ts';
import { operationCommand } from './operation-command.ts';

export const param2xfmCommand = operationCommand({
  operation: param2xfm,
  flags: ['center', 'translation', 'rotations', 'scales', 'shears'].map((key) =>
    numbersFlag(`-${key}`, key, key === 'shears' ? ['YX', 'ZX', 'ZY'] : ['X', 'Y', 'Z']),
  ),
});
