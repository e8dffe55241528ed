import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { CLI } from './cli.ts';

export const PATIENCE = { timeout: 60_000 };

/** Starts a command that goes on running, until the end of the test. `output` grows as it writes. */
export function start(args, cli = CLI) {
  const child = spawn(process.execPath, [cli, ...args]);
  const closed = once(child, 'close');
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => (output[name] += chunk));
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  return output;
}

/** Serves the editor on a free port, and gives its address. */
export async function serve(args = ['serve'], cli = CLI) {
  const output = start([...args, '--port', '0'], cli);
  await expect.poll(() => output.stdout + output.stderr, PATIENCE).toMatch(/http:\S+\n/);
  return new URL(/http:\S+/.exec(output.stdout)[0]);
}
