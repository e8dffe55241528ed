// Runs the tests that need native compilers and drivers, after installing those that are missing.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { aptInstall, canUseApt } from './apt.js';
import './install.js';

// Imported only now, as it needs the packages that were just installed.
const { ensureChromium } = await import('./chromium.js');

const runs = (command, args = ['--version'], input = '') => spawnSync(command, args, { input }).status === 0;
const compiles = (command, language, text) => runs(command, ['-fsyntax-only', '-x', language, '-'], text);

const DRIVERS = '/usr/share/vulkan/icd.d';

/** Debian's packages, each with a test of whether what it gives is here. */
const PACKAGES = {
  'glslang-tools': () => runs('glslangValidator'),
  gcc: () => runs('gcc'),
  'libc6-dev': () => compiles('gcc', 'c', '#include <stdio.h>'),
  'g++': () => runs('g++'),
  rustc: () => runs('rustc'),
  'gcc-mingw-w64-x86-64-win32': () => runs('x86_64-w64-mingw32-gcc'),
  'libx11-dev': () => compiles('gcc', 'c', '#include <X11/Xutil.h>'),
  'libglx-dev': () => compiles('gcc', 'c', '#include <GL/glx.h>'),
  'libvulkan-dev': () => compiles('gcc', 'c', '#include <vulkan/vulkan.h>'),
  'mesa-vulkan-drivers': () =>
    existsSync(DRIVERS) && readdirSync(DRIVERS).some((name) => name.startsWith('lvp_')),
  wamerican: () => existsSync('/usr/share/dict/american-english'),
  'libosmesa6-dev': () => compiles('gcc', 'c', '#include <GL/osmesa.h>'),
};

const missing = Object.keys(PACKAGES).filter((name) => !PACKAGES[name]());
if (missing.length > 0 && !canUseApt()) {
  console.error(`The native tests need tools that are missing. On Debian or Ubuntu, install them with:

  sudo apt-get install ${missing.join(' ')}`);
  process.exit(1);
}
if (missing.length > 0) aptInstall(...missing);
ensureChromium();

execFileSync(process.execPath, ['scripts/build.js', 'lib'], { stdio: 'inherit' });
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'native', ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, vitest, { stdio: 'inherit' }).status ?? 1);
