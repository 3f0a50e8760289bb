// Installs and builds whatever is missing or out of date, so that a fresh clone just works.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, ROOT, readJson } from './tools.js';

const SOURCE_FOLDERS = ['app', 'cli', 'platform', 'public', 'scripts', 'src', 'workers'];

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  fail(
    `Building Sulcus needs Node 20.19, 22.12 or later; this is ${process.version}. See https://nodejs.org.`,
  );
}

/** Each package is asked for its version, since npm's own record can outlive the folders. */
function isInstalled() {
  /** @param {string} path */
  const versionAt = (path) =>
    existsSync(join(ROOT, path, 'package.json')) && readJson(`${path}/package.json`).version;
  return (
    existsSync(join(ROOT, 'node_modules/.package-lock.json')) &&
    Object.entries(readJson('package-lock.json').packages).every(
      ([path, { version, optional }]) => path === '' || optional || versionAt(path) === version,
    )
  );
}

function isBuilt() {
  /** @param {string} path */
  const changed = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const nested = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
      join(folder, name),
    ),
  );
  const loose = readdirSync(ROOT).filter((name) => /\.(json|html|ts)$/.test(name));
  const built = changed('dist/.built');
  return (
    changed('src/numeric/built') > 0 &&
    [...nested, ...loose].every((path) => changed(path) <= built)
  );
}

checkNode();
if (!isInstalled()) {
  console.error('Installing the dependencies...');
  const args = ['ci', '--include=dev', '--ignore-scripts'];
  if (!attempt('npm', args, { shell: process.platform === 'win32' }))
    fail('The dependencies did not install.');
}
if (!isBuilt() && !attempt(process.execPath, ['scripts/build.js'])) process.exit(1);
