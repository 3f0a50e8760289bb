import { SulcusError } from '../data/errors.ts';
import { counted } from '../data/notes.ts';
import { transformSurface } from '../operations/transform-surface.ts';
import type { Command } from './command.ts';
import { toggle } from './flags.ts';
import { operationCommand, saveCall } from './operation-command.ts';

const USAGE = '[flags] IN XFM [OUT] [invert]';

export const transformObjectsCommand: Command = {
  ...operationCommand({
    operation: transformSurface,
    flags: [toggle('-invert', 'invert', true)],
    usage: USAGE,
    details:
      'Any fourth word inverts the transform. With no OUT the result replaces IN, which needs -clobber.',
  }),
  async run(invocation, shell) {
    const { operands, settings, common } = invocation;
    const [surface, transform, output = surface] = operands;
    if (operands.length < 2 || operands.length > 4) {
      throw new SulcusError(
        'bad-command',
        `transform_objects was given ${counted(operands.length, 'word')}. Usage: sulcus transform_objects ${USAGE}`,
      );
    }
    if (operands.length === 2 && !common.clobber) {
      throw new SulcusError(
        'output-exists',
        `With no output named, the result would replace ${surface}. Name an output, or add -clobber.`,
      );
    }
    const inputs = { surface: [surface], transform: [transform] };
    const parameters = { invert: operands.length === 4 || settings.invert === true };
    await saveCall(transformSurface, { inputs, parameters, output }, invocation, shell);
  },
};
