import { mincmakescalar } from '../operations/mincmakescalar.ts';
import { listFlag, toggle } from './flags.ts';
import { bufferFlag, SCALING_FLAGS, typeFlags } from './minc-flags.ts';
import { operationCommand, storageDefaults } from './operation-command.ts';

export const mincmakescalarCommand = operationCommand({
  operation: mincmakescalar,
  flags: [
    toggle('-magnitude', 'method', 'magnitude', 'The length of each vector (default)'),
    toggle('-average', 'method', 'average', 'The mean of its components'),
    toggle(
      ['-rgbtogrey', '-rgbtogray'],
      'method',
      'rgbtogrey',
      '0.299 red + 0.587 green + 0.114 blue',
    ),
    listFlag('-linear', 'weights', 'W1,W2,...', 'The sum of its components with these weights'),
    ...typeFlags('-valid_range'),
    ...SCALING_FLAGS,
    bufferFlag('-buffer_size'),
  ],
  defaults: storageDefaults,
  settle: (settings) => (settings.weights ? { method: 'linear', ...settings } : settings),
  unsettle: ({ method, ...settings }) => (method === 'linear' ? settings : { method, ...settings }),
});
