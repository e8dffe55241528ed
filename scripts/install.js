// Installs the dependencies when they are missing or differ from the lock file. It can import none of them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

const stale = Object.entries(read('package-lock.json').packages).some(([folder, { version, optional }]) => {
  if (folder === '' || optional) return false;
  return !existsSync(`${folder}/package.json`) || read(`${folder}/package.json`).version !== version;
});

if (stale) execSync('npm ci --include=dev --ignore-scripts --no-global --no-dry-run', { stdio: 'inherit' });
