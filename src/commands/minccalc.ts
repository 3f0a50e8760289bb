import { SulcusError } from '../data/errors.ts';
import { minccalc } from '../operations/minccalc.ts';
import type { Command, Output, Shell } from './command.ts';
import { type Flag, needlessFlag, textFlag } from './flags.ts';
import { SCALING_FLAGS, settleIllegalValue, typeFlags, VOXELWISE_FLAGS } from './minc-flags.ts';
import { FILE_LIST_FLAG, operationCommand, storageDefaults } from './operation-command.ts';

const outfileFlag: Flag = {
  names: ['-outfile'],
  key: 'outfiles',
  values: ['SYMBOL', 'FILE'],
  help: 'Write a variable to a file. It may be repeated, and then every other name is an input',
  read: (words, previous) => [...((previous as string[][] | undefined) ?? []), words],
};

const single = operationCommand({
  operation: minccalc,
  flags: [
    textFlag('-expression', 'expression', 'TEXT'),
    textFlag('-expfile', 'expfile', 'FILE', 'Read the expression from a file; - is standard input'),
    outfileFlag,
    textFlag('--symbol', 'symbol', 'NAME'),
    FILE_LIST_FLAG,
    ...VOXELWISE_FLAGS,
    needlessFlag('-eval_width', ['N'], 'Sulcus sizes its own blocks'),
    ...typeFlags('-range'),
    ...SCALING_FLAGS,
  ],
  defaults: storageDefaults,
  settle: settleIllegalValue,
});

/** A shell that gathers the outputs, so that all are checked before any is written. */
function gathering(shell: Shell, outputs: Output[]): Shell {
  const texts = new Map<string, Promise<string>>();
  return {
    ...shell,
    // Standard input can be read only once.
    readText: (path) =>
      texts.get(path) ?? (texts.set(path, shell.readText(path)).get(path) as Promise<string>),
    save: async (more) => void outputs.push(...more),
  };
}

export const minccalcCommand: Command = {
  ...single,
  async run({ settings: { expfile, outfiles, ...given }, operands, ...invocation }, shell) {
    if ((expfile === undefined) === (given.expression === undefined)) {
      throw new SulcusError('bad-command', 'minccalc needs either -expression or -expfile.');
    }
    const settings =
      expfile === undefined
        ? given
        : { ...given, expression: await shell.readText(String(expfile)) };
    if (!outfiles) return single.run({ ...invocation, settings, operands }, shell);
    const outputs: Output[] = [];
    const gatherer = gathering(shell, outputs);
    for (const [symbol, path] of outfiles as string[][]) {
      await single.run(
        { ...invocation, settings: { ...settings, symbol }, operands: [...operands, path] },
        gatherer,
      );
    }
    return shell.save(outputs);
  },
};
