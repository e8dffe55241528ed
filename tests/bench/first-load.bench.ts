import { chromium } from 'playwright';
import { build, preview } from 'vite';
import { launchOptions } from '../../scripts/chromium.js';
import { firstLoadBytes } from '../support/first-load.ts';

export default async function* () {
  const config = { logLevel: 'warn', build: { outDir: 'node_modules/.cache/blockwire-bench/site' } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launch(launchOptions());
  try {
    const bytes = await firstLoadBytes(await browser.newPage(), server.resolvedUrls.local[0]);
    yield { name: 'First load: gzipped JavaScript', unit: 'KB', ours: bytes / 1000, most: 400 };
  } finally {
    await browser.close();
    await server.close();
  }
}
