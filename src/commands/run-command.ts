import { version } from '../../package.json';
import { SulcusError } from '../data/errors.ts';
import { suggestion } from '../data/nearest-word.ts';
import type { Command, CommonSettings, Shell } from './command.ts';
import { commonFlagsOf } from './common-flags.ts';
import { helpFor } from './help.ts';
import { parseWords } from './parse.ts';
import { joinWords } from './words.ts';

export const VERSION = `Sulcus ${version}`;

function commandNamed(name: string, commands: readonly Command[]): Command {
  const command = commands.find((candidate) => candidate.name === name);
  if (command) return command;
  const names = commands.map((candidate) => candidate.name);
  const hint = suggestion(name, names) || ` The commands are ${names.join(', ')}.`;
  throw new SulcusError('bad-command', `There is no command called ${name}.${hint}`);
}

/** Runs a command line, given without the leading `sulcus`. The shell is made once it is parsed. */
export async function runCommand(
  [name, ...words]: readonly string[],
  commands: readonly Command[],
  shellFor: (common: CommonSettings) => Shell,
): Promise<void> {
  const command = commandNamed(name, commands);
  const parsed = parseWords(words, [...command.flags, ...commonFlagsOf(command)], name);
  const {
    ask,
    remarks = [],
    clobber = false,
    minc1 = false,
    nanMarker,
    verbosity,
    threads,
    ...settings
  } = parsed.settings;
  const common = { clobber, writing: { minc1, nanMarker }, verbosity, threads } as CommonSettings;
  const shell = shellFor(common);
  if (ask) return shell.print(ask === 'help' ? helpFor(command) : VERSION);
  if (verbosity !== 'quiet') for (const remark of remarks as string[]) shell.note(remark);
  if (verbosity === 'debug')
    shell.note(`${name} ${JSON.stringify({ ...parsed.settings, operands: parsed.operands })}`);
  try {
    await command.run(
      { ...parsed, settings, common, line: joinWords(['sulcus', name, ...words]) },
      shell,
    );
  } catch (error) {
    if (!(error instanceof SulcusError) || !error.field) throw error;
    const { field } = error;
    const own = command.flags.filter(({ key }) => key === field);
    // A parameter that is missing was set by no flag, so the one that could set it is named.
    const flag = parsed.setBy[field] ?? (own[0]?.values.length > 0 ? own[0].names[0] : undefined);
    throw flag ? new SulcusError(error.code, `${flag}: ${error.message}`, field) : error;
  }
}
