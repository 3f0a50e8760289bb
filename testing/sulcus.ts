import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { main } from '../cli/main.ts';

export const BUILT_COMMAND = join(import.meta.dirname, '../dist/node/sulcus.js');

/** Runs a command line on this thread, which is far quicker than starting the built command. */
async function sulcus(...words) {
  const written = { stdout: '', stderr: '' };
  const spies = ['stdout', 'stderr'].map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      written[name] += text;
      return true;
    }),
  );
  try {
    const status = await main(words.flat().map(String));
    return { status, ...written };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

export async function sulcusSucceeds(...words) {
  const outcome = await sulcus(...words);
  expect(outcome.status, outcome.stderr).toBe(0);
  return outcome;
}

/** Returns the message, having checked that it is one of ours and has no stack. */
export async function sulcusRefuses(...words) {
  const { status, stderr } = await sulcus(...words);
  expect(status, `sulcus ${words.flat().join(' ')} was not refused`).toBe(1);
  expect(stderr).not.toMatch(/internal error|\n\s+at /);
  return stderr;
}

/** Starts the built command as a process of its own. */
export function spawnSulcus(words, options = {}) {
  return spawnSync(process.execPath, [BUILT_COMMAND, ...words], { encoding: 'utf8', ...options });
}
