// Plain JavaScript with no dependencies, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @param {string[]} path */
export function readJson(...path) {
  return JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));
}

/**
 * Runs a program in the project's folder, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function attempt(program, args, options) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

/**
 * The arguments that make Node run an installed package's command, on any system.
 * @param {string} name
 * @param {string[]} args
 */
export function packageCommand(name, ...args) {
  const { bin } = readJson('node_modules', name, 'package.json');
  const script = typeof bin === 'string' ? bin : Object.values(bin)[0];
  return [join(ROOT, 'node_modules', name, script), ...args];
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
