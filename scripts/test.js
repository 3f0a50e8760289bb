// Every check, the quickest first. All of them run, so that one run shows every failure.
import { findChromium } from './find-chromium.js';
import { attempt, fail, packageCommand } from './tools.js';

/** @type {Record<string, () => boolean>} */
const CHECKS = {
  lint: () =>
    attempt(process.execPath, packageCommand('@biomejs/biome', 'check', '--error-on-warnings')),
  types: () => attempt(process.execPath, packageCommand('typescript')),
  'unused code': () => attempt(process.execPath, packageCommand('knip')),
  'unit tests': () => attempt(process.execPath, packageCommand('vitest', 'run')),
  'browser tests': () =>
    attempt(process.execPath, packageCommand('@playwright/test', 'test'), {
      env: { ...process.env, SULCUS_CHROMIUM: findChromium() },
    }),
};

const failed = Object.keys(CHECKS).filter((name) => {
  console.log(`\n== ${name}`);
  return !CHECKS[name]();
});
if (failed.length > 0) fail(`\nFailed: ${failed.join(', ')}.`);
console.log('\nEvery check passed.');
