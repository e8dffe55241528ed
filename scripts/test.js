// The one test command. It installs what is missing, builds, and runs Vitest and then Playwright on the built app.
import { execFileSync } from 'node:child_process';
import './install.js';

const run = (script, ...args) => execFileSync(process.execPath, [script, ...args], { stdio: 'inherit' });

// Imported only now, as it needs the packages that were just installed.
const { ensureChromium } = await import('./chromium.js');

try {
  ensureChromium();
  run('scripts/build.js');
  run('node_modules/vitest/vitest.mjs', 'run', '--project', '!native');
  run('node_modules/@playwright/test/cli.js', 'test');
} catch (thrown) {
  // A runner that failed has said why.
  if (typeof thrown.status !== 'number') console.error(thrown.message);
  process.exitCode = 1;
}
