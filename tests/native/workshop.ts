import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder for the tests of one file, in which programs run. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), 'blockwire-native-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name)),
    write: (name, text) => writeFileSync(join(folder, name), text),
    /** Gives standard output, or throws all that the program said. */
    run(command, ...args) {
      const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: folder, maxBuffer: 2 ** 28 });
      if (status !== 0)
        throw error ?? new Error(`${command} failed:\n${`${stdout}${stderr}`.slice(0, 4000)}`);
      return stdout;
    },
  };
}
