import { defineConfig } from '@playwright/test';

/** Keep Chromium from calling home, which a closed network would answer slowly or never. */
const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The tests run on the build in dist/, which e2e/fixtures.ts serves on a free port. */
export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.e2e.ts',
  forbidOnly: process.env.CI === 'true',
  // Software WebGL already keeps every core busy.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: process.env.SULCUS_CHROMIUM, args: QUIET },
  },
});
