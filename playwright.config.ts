import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'tests/e2e',
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // The built app, served by the built command on a free port.
  webServer: {
    command: 'node dist/lib/cli.js serve --port 0',
    wait: { stdout: /127\.0\.0\.1:(?<blockwire_port>\d+)/ },
  },
  use: {
    baseURL: `http://127.0.0.1:${process.env.BLOCKWIRE_PORT}/`,
    viewport: { width: 1440, height: 900 },
    colorScheme: 'dark',
    actionTimeout: 30_000,
    launchOptions: launchOptions(),
  },
});
