import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';
import { aptInstall, canUseApt } from './apt.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The path of a Chromium: the one in `CHROMIUM`, else one on PATH, else Playwright's own. */
function findChromium() {
  const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  const chosen = process.env.CHROMIUM;
  if (!chosen) return [...NAMES.flatMap(onPath), chromium.executablePath()].find(existsSync);
  const found = [chosen, ...onPath(chosen)].find(existsSync);
  if (!found) throw new Error(`CHROMIUM is set to ${chosen}, which does not exist.`);
  return found;
}

export function ensureChromium() {
  if (findChromium()) return;
  if (canUseApt()) aptInstall('chromium');
  else
    execFileSync(process.execPath, ['node_modules/playwright/cli.js', 'install', 'chromium'], {
      stdio: 'inherit',
    });
}

/**
 * The first two draw the address bar in a process of its own, which costs a second for each window. Naming any replaces
 * Playwright's list, so the rest are those of its list that matter here.
 */
const FEATURES_OFF = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

/** Options for `chromium.launch` that give WebGL2 with no GPU and keep the browser off the network. */
export function launchOptions() {
  return {
    executablePath: findChromium(),
    args: [
      '--enable-unsafe-swiftshader',
      '--disable-background-networking',
      '--disable-component-update',
      `--disable-features=${FEATURES_OFF}`,
    ],
  };
}
