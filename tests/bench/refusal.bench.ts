import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OVERSIZED } from '../support/oversized.ts';
import { median } from './measure.ts';

/** From the start of the process to its end. */
function refusalTime(path) {
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [
    '--max-old-space-size=512',
    'dist/lib/cli.js',
    'check',
    path,
  ]);
  if (status !== 1) throw new Error('The file was not refused.');
  return performance.now() - start;
}

export default async function* () {
  execFileSync(process.execPath, ['scripts/build.js', 'lib']);
  const folder = mkdtempSync(join(tmpdir(), 'blockwire-'));
  const path = join(folder, 'oversized.blockwire.json');
  try {
    for (const [limit, make] of OVERSIZED) {
      const data = make();
      writeFileSync(path, typeof data === 'string' ? data : JSON.stringify(data));
      const ours = median(Array.from({ length: 5 }, () => refusalTime(path)));
      yield { name: `Refusal: over ${limit}`, unit: 'ms', ours, most: 1000 };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
