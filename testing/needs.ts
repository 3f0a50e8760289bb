import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const REFERENCE = resolve(
  process.env.SULCUS_REFERENCE ?? join(import.meta.dirname, '../../shared/reference'),
);

const succeeds = (program, ...args) => spawnSync(program, args).status === 0;

let pythonPath = null;

/** A Python with nibabel and h5py. Debian's packages serve the system's Python, not pyenv's. */
export function python() {
  pythonPath ??= ['/usr/bin/python3', 'python3'].find((path) =>
    succeeds(path, '-c', 'import nibabel, h5py'),
  );
  return pythonPath;
}

const CHECKS = {
  reference: () => existsSync(REFERENCE),
  nibabel: () => python() !== undefined,
};

/**
 * Whether all of these are at hand: 'reference', 'nibabel', or a program on the PATH.
 * Pass the answer to `describe.runIf`. Under CI=true, anything missing is an error instead.
 */
export function has(...needs) {
  const missing = needs.filter((need) => !(CHECKS[need]?.() ?? succeeds('which', need)));
  if (missing.length > 0 && process.env.CI === 'true') {
    throw new Error(`CI needs ${missing.join(' and ')}: see docs/development.md.`);
  }
  return missing.length === 0;
}

export function referencePath(...parts) {
  return join(REFERENCE, ...parts);
}

/** The cases of one area. Without the data, one stand-in case makes the skip show in the count. */
export function referenceCases(area, prefix = '') {
  if (!has('reference')) return [{ id: `${area}: no reference data`, inputs: [], expected: {} }];
  const cases = JSON.parse(readFileSync(referencePath(area, 'cases.json'), 'utf8'));
  const chosen = cases.filter(({ id }) => id.startsWith(prefix));
  if (chosen.length === 0) throw new Error(`No case in ${area} starts with "${prefix}".`);
  return chosen;
}
