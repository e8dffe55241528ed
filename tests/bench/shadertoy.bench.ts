import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.js';
import { compile, importShader, parseDocument, serializeDocument } from '../../src/index.ts';
import { bundlePage } from '../support/preview-browser.ts';
import { completed } from '../support/roundtrip/originals.ts';
import { median, quantile, ratioOf } from './measure.ts';

const OWN_SHADERS = 'tests/import/shaders';
/** The targets are for a sample of at least this size. */
const SAMPLE = 30;
const TIMEOUT_MS = 30_000;
const SLOWEST_LISTED = 5;

function shadersIn(folder) {
  return readdirSync(folder)
    .filter((file) => /\.(frag|glsl)$/.test(file))
    .sort()
    .map((file) => ({ name: parse(file).name, text: readFileSync(join(folder, file), 'utf8') }))
    .filter(({ text }) => /\bmainImage\b/.test(text) && /\b(for|while)\s*\(/.test(text));
}

/** The export, by way of a saved graph, and the original as Shadertoy completes it. A string says why there is no such pair. */
function pairOf({ name, text }) {
  const firstError = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === 'error')?.message;
  const imported = importShader({ fragment: { text, file: name } });
  if (!imported.document) return `the import is refused: ${firstError(imported)}`;
  const compiled = compile(parseDocument(serializeDocument(imported.document)).document, {
    target: 'webgl2',
  });
  const [program] = compiled.programs;
  if (!program) throw new Error(`${name} imports, but does not compile: ${firstError(compiled)}`);
  if (compiled.layout.programs[0].samplers.some(({ type }) => type !== 'sampler2D'))
    return 'it reads a channel that is not 2D';
  return { vertex: program.vertex, fragments: [program.fragment, completed(text, compiled.layout, '100')] };
}

/** Times each pair in a page of its own. A draw cannot be stopped, so one that runs on costs the browser its life. */
async function* timings(shaders) {
  const content = await bundlePage('tests/bench/shadertoy.page.ts');
  let browser;
  try {
    for (const shader of shaders) {
      const pair = pairOf(shader);
      if (typeof pair === 'string') {
        yield { ...shader, skipped: pair };
        continue;
      }
      browser ??= await chromium.launch(launchOptions());
      const page = await browser.newPage();
      await page.addScriptTag({ content });
      const timed = await Promise.race([
        page.evaluate((given) => window.timeShaders(given), pair),
        delay(TIMEOUT_MS, null, { ref: false }),
      ]);
      await (timed ? page : browser).close();
      if (!timed) browser = undefined;
      const [ofExport, ofOriginal] = timed?.refusals ?? [];
      if (!timed) yield { ...shader, skipped: `it takes over ${TIMEOUT_MS / 1000} s` };
      else if (ofOriginal) yield { ...shader, skipped: `the driver refuses the original: ${ofOriginal}` };
      else if (ofExport) throw new Error(`The driver refuses the export of ${shader.name}: ${ofExport}`);
      else yield { ...shader, ...timed, ratio: ratioOf(...timed.times) };
    }
  } finally {
    await browser?.close();
  }
}

export default async function* () {
  const folder = process.env.BENCH_SHADERS ?? OWN_SHADERS;
  if (folder === OWN_SHADERS)
    yield { note: `No --shaders folder was given, so these are the project's own, from ${OWN_SHADERS}.` };
  const results = [];
  for await (const result of timings(shadersIn(folder))) {
    const { name, skipped, unlike, ratio } = result;
    if (skipped) yield { note: `${name} is left out: ${skipped}` };
    else results.push(result);
    if (unlike > 0.01) yield { note: `${name}: ${Math.round(unlike * 100)}% of the picture differs.` };
    if (process.env.BENCH_DETAIL && !skipped) yield { note: `${name}: ${ratio.toFixed(3)}` };
  }
  if (results.length === 0)
    throw new Error(`${folder} has no Shadertoy shader with a loop that can be timed.`);
  const enough = results.length >= SAMPLE;
  if (!enough) yield { note: `The targets are for ${SAMPLE} shaders or more, and are not checked.` };

  const ratios = results.map(({ ratio }) => ratio);
  const summary = (what, ours, most) => ({
    name: `Export ÷ original, ${results.length} shaders: ${what}`,
    unit: '',
    ours,
    most: enough ? most : undefined,
  });
  yield summary('median', median(ratios), 1.02);
  yield summary('ninth decile', quantile(ratios, 0.9), 1.15);
  yield summary('worst', Math.max(...ratios));
  for (const { name, times, ratio } of results.sort((a, b) => b.ratio - a.ratio).slice(0, SLOWEST_LISTED)) {
    const [ours, theirs] = times.map(median);
    yield { name: `Among the slowest: ${name}`, unit: 'ms', ours, peer: 'its original', theirs, ratio };
  }
}
