import { create } from 'zustand';
import type { CommonSettings, Shell } from '../../src/commands/command.ts';
import { COMMANDS } from '../../src/commands/commands.ts';
import { twoColumns } from '../../src/commands/help.ts';
import { runCommand, VERSION } from '../../src/commands/run-command.ts';
import { splitWords } from '../../src/commands/words.ts';
import { SulcusError } from '../../src/data/errors.ts';
import { decodeText } from '../../src/formats/text.ts';
import { makeResult } from '../engine/items.ts';
import { findByName, nameFinder } from '../engine/names.ts';
import { useLibrary } from '../stores/library.ts';

export interface Printed {
  readonly tone: 'text' | 'note' | 'error';
  readonly text: string;
}

/** The lines that were run, oldest first, and what the last of them printed. */
export const useConsole = create<{ history: readonly string[]; printed: readonly Printed[] }>(
  () => ({ history: [], printed: [] }),
);

export function print(tone: Printed['tone'], text: string): void {
  useConsole.setState(({ printed }) => ({ printed: [...printed, { tone, text }] }));
}

const LONGEST_TEXT_BYTES = 2 ** 25;

async function readText(typed: string): Promise<string> {
  if (typed === '-') {
    const message = 'There is no standard input here. Drop the text file on the page, and name it.';
    throw new SulcusError('bad-command', message);
  }
  const files = useLibrary.getState().otherFiles.map((file) => ({ ...file, name: file.path }));
  const { blob = new Blob(), path } = findByName(typed, files);
  if (blob.size > LONGEST_TEXT_BYTES)
    throw new SulcusError('too-large', `${path} is too long to be read as text.`);
  return decodeText(new Uint8Array(await blob.arrayBuffer()));
}

/** The shell in which commands read what is open, and add to the results. */
function appShell({ clobber }: CommonSettings): Shell {
  const items = () => useLibrary.getState().items;
  const find = nameFinder(items());
  return {
    input: (path) => find(path).node,
    readText,
    expandPath: (path) => path,
    print: (text) => print('text', text),
    note: (sentence) => print('note', sentence),
    async save(outputs) {
      const taken = outputs.find(({ path }) => items().some(({ name }) => name === path));
      if (taken && !clobber)
        throw new SulcusError(
          'output-exists',
          `${taken.path} exists already. Add -clobber to replace it.`,
        );
      for (const output of outputs) await makeResult(output);
    },
  };
}

function overview(): string {
  const commands = twoColumns(COMMANDS.map(({ name, summary }) => [name, summary]));
  return `${VERSION}. Name open files and results as you would files on disk.\n\n${commands}\n\nAdd -help to a command for its flags.`;
}

/** Runs a line as the terminal would. A leading `sulcus` is allowed. */
export async function runLine(line: string): Promise<void> {
  useConsole.setState(({ history }) => ({
    history: [...history.filter((earlier) => earlier !== line), line],
    printed: [],
  }));
  const words = splitWords(line);
  if (words[0] === 'sulcus') words.shift();
  if (words.length > 0 && !/^(-*help|-h|\?)$/.test(words[0]))
    return runCommand(words, COMMANDS, appShell);
  return words[1] ? runCommand([words[1], '-help'], COMMANDS, appShell) : print('text', overview());
}
