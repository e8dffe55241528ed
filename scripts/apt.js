import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

export function canUseApt() {
  return process.getuid?.() === 0 && existsSync('/etc/debian_version');
}

export function aptInstall(...packages) {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
}
