import { spawnSync } from 'node:child_process';
import { joinWords } from '../src/commands/words.ts';
import { SulcusError } from '../src/data/errors.ts';

/** Runs a program to its end. No shell sees the words, so none of them can become a command. */
export function runProgram(words: readonly string[]): void {
  const { error, status, signal } = spawnSync(words[0], words.slice(1), { stdio: 'inherit' });
  if (status === 0) return;
  const cause = error
    ? `could not be started (${error.message})`
    : `ended with ${signal ?? `status ${status}`}`;
  throw new SulcusError('bad-command', `${joinWords(words)} ${cause}.`);
}
