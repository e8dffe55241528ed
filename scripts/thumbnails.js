// Draws presets/thumbnails/ID.webp for the gallery with the real preview: all of them, or those that are named.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';
import { ensureChromium } from './chromium.js';

const [WIDTH, HEIGHT] = [320, 200];
/** The preview is not antialiased, so it is drawn larger and scaled down. */
const OVERSAMPLING = 2;
const QUALITY = 0.8;

const named = process.argv.slice(2);
const all = readdirSync('presets').flatMap((name) => /^(.*)\.blockwire\.json$/.exec(name)?.[1] ?? []);

/** In the page. */
function encode([width, height, quality]) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { alpha: false });
  context.imageSmoothingQuality = 'high';
  context.drawImage(window.rig.canvas, 0, 0, width, height);
  return canvas.toDataURL('image/webp', quality);
}

ensureChromium();
const { module } = await runnerImport('./tests/support/preview-browser.ts', { configFile: false });
const preview = await module.launchPreview();
try {
  mkdirSync('presets/thumbnails', { recursive: true });
  for (const id of named.length > 0 ? named : all) {
    const graph = JSON.parse(readFileSync(`presets/${id}.blockwire.json`, 'utf8'));
    const seen = await preview.open(graph, { size: [WIDTH * OVERSAMPLING, HEIGHT * OVERSAMPLING] });
    const problem = [...seen.compilerDiagnostics, ...seen.diagnostics].find(
      ({ severity }) => severity === 'error',
    );
    if (problem) throw new Error(`${id}: ${problem.message}`);
    const url = await preview.page.evaluate(encode, [WIDTH, HEIGHT, QUALITY]);
    writeFileSync(`presets/thumbnails/${id}.webp`, Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
  }
} finally {
  await preview.close();
}
