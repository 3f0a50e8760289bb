import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { attempt, fail, packageCommand } from './tools.js';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const ADVICE = `The browser tests need Chromium, and none was found or could be installed. Do one of these:
  sudo apt-get install chromium                  (Debian)
  npx playwright install --with-deps chromium    (any system)
  export SULCUS_CHROMIUM=/path/to/chrome         (one that you have)`;

function installed() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, MAC_CHROME, chromium.executablePath()].find(existsSync);
}

/** Playwright's own build; or, for root on Debian, as in a container, the system's package. */
function install() {
  console.error('No Chromium was found. Installing one...');
  const download = packageCommand('@playwright/test', 'install', 'chromium');
  if (attempt(process.execPath, download, { timeout: 600_000 })) return;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  attempt('apt-get', ['update'], { env });
  attempt('apt-get', ['install', '-y', '--no-install-recommends', 'chromium'], { env });
}

/** The path of a Chromium: the one that is set, one on the PATH, Playwright's, or a new one. */
export function findChromium() {
  const chosen = process.env.SULCUS_CHROMIUM;
  if (chosen)
    return existsSync(chosen)
      ? chosen
      : fail(`SULCUS_CHROMIUM names ${chosen}, which does not exist.`);
  if (!installed()) install();
  return installed() ?? fail(ADVICE);
}
