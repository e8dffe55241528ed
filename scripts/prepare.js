// npm runs this when it packs the package or installs it from git, and both need dist/. It also runs it after a plain
// `npm ci` or `npm install` in the checkout, which needs nothing.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const { npm_command: command, npm_config_local_prefix: project = '.' } = process.env;
const installingHere =
  /^(ci|install|update)/.test(command ?? '') && realpathSync(project) === realpathSync('.');

// `npm pack --json` keeps standard output for itself.
const stdio = ['ignore', process.stderr, 'inherit'];
if (!installingHere) process.exitCode = spawnSync('npm run build', { shell: true, stdio }).status ?? 1;
