import { readFileSync } from 'node:fs';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.js';
import { loadPreset } from '../support/graphs.ts';
import { bundlePage } from '../support/preview-browser.ts';
import { median, ratioOf } from './measure.ts';

const PACKS = 500;

export default async function* () {
  const content = await bundlePage('tests/bench/browser.page.ts');
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content });
    const packing = await page.evaluate((repeats) => window.timePacking(repeats), PACKS);
    const [ours, theirs] = packing.map((times) => (median(times) * 1000) / PACKS);
    yield { name: 'Packing a block of 64 lights', unit: 'µs', ours, peer: 'twgl', theirs, most: 1 };

    for (const id of ['many-lights', 'raymarch']) {
      const args = [loadPreset(id), readFileSync(`tests/bench/direct/${id}.frag`, 'utf8')];
      const times = await page.evaluate((given) => window.timeDrawing(...given), args);
      const [ours, theirs] = times.map(median);
      yield {
        name: `Drawing ${id} at 640 × 400`,
        unit: 'ms',
        ours,
        peer: 'GLSL written directly',
        theirs,
        ratio: ratioOf(...times),
        most: 1.05,
      };
    }
  } finally {
    await browser.close();
  }
}
