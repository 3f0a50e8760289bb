import { create } from 'zustand';
import type { CommonSettings, Shell } from '../../src/commands/command.ts';
import { COMMANDS } from '../../src/commands/commands.ts';
import { twoColumns } from '../../src/commands/help.ts';
import { runCommand, VERSION } from '../../src/commands/run-command.ts';
import { splitWords } from '../../src/commands/words.ts';
import { SulcusError } from '../../src/data/errors.ts';
import { decodeText } from '../../src/formats/text.ts';
import { dicomFilesIn } from '../dicom/series-files.ts';
import { pool } from '../engine/engine.ts';
import { type Mismatch, makeResults } from '../engine/mismatch.ts';
import { findByName, nameFinder } from '../engine/names.ts';
import { asJob } from '../stores/jobs.ts';
import { useLibrary } from '../stores/library.ts';

export interface Printed {
  readonly tone: 'text' | 'note' | 'error';
  readonly text: string;
}

/** The lines that were run, oldest first, and what the last of them printed. */
export const useConsole = create<{
  history: readonly string[];
  printed: readonly Printed[];
  mismatch?: Mismatch;
}>(() => ({ history: [], printed: [] }));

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
    filesIn: dicomFilesIn,
    discover: (files, options) =>
      asJob('Sorting DICOM', (watch) => pool.run('discover', { files, options }, watch)),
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
      await makeResults(outputs, (mismatch) => useConsole.setState({ mismatch }));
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
    mismatch: undefined,
  }));
  const words = splitWords(line);
  if (words[0] === 'sulcus') words.shift();
  if (words.length > 0 && !/^(-*help|-h|\?)$/.test(words[0]))
    return runCommand(words, COMMANDS, appShell);
  return words[1] ? runCommand([words[1], '-help'], COMMANDS, appShell) : print('text', overview());
}
