import { COMMANDS } from '../src/commands/commands.ts';
import { twoColumns } from '../src/commands/help.ts';
import { runCommand, VERSION } from '../src/commands/run-command.ts';
import { messageOf, SulcusError } from '../src/data/errors.ts';
import { infoCommand } from './info.ts';
import { serveCommand } from './serve.ts';
import { printable, terminalShell } from './terminal.ts';
import { valueCommand } from './value.ts';

export const TERMINAL_COMMANDS = [serveCommand, infoCommand, valueCommand, ...COMMANDS];

function overview(): string {
  return [
    `${VERSION}: a neuroimaging analysis workbench.`,
    'Usage: sulcus COMMAND [flags] FILES...\nWith no command, sulcus serves the app. Every command takes --help.',
    twoColumns(TERMINAL_COMMANDS.map(({ name, summary }) => [name, summary])),
  ].join('\n\n');
}

async function run(words: readonly string[], workerScript?: URL): Promise<void> {
  const [first = 'serve', ...rest] = words;
  const isHelp = /^(help|--?help|-h)$/.test(first);
  if (isHelp && rest.length === 0) return void process.stdout.write(`${overview()}\n`);
  if (/^--?version$/.test(first)) return void process.stdout.write(`${VERSION}\n`);
  const line = isHelp
    ? [rest[0], '--help']
    : first.startsWith('-')
      ? ['serve', ...words]
      : [first, ...rest];
  return runCommand(line, TERMINAL_COMMANDS, (common) => terminalShell(common, workerScript));
}

function explain(error: unknown): string {
  if (error instanceof SulcusError) return error.message;
  const isMemory = error instanceof RangeError && /alloc|length/i.test(error.message);
  return isMemory
    ? 'There is not enough memory for this.'
    : `An internal error occurred: ${messageOf(error)}. Add --debug to see where.`;
}

/** Runs one command line, and returns its exit code. */
export async function main(words: readonly string[], workerScript?: URL): Promise<number> {
  try {
    await run(words, workerScript);
    return 0;
  } catch (error) {
    process.stderr.write(`sulcus: ${printable(explain(error))}\n`);
    const wantsStack = words.some((word) => /^--?debug$/.test(word));
    if (wantsStack && error instanceof Error)
      process.stderr.write(`${printable(error.stack ?? '')}\n`);
    return 1;
  }
}
