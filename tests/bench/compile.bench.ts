import { resolve } from 'node:path';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.js';
import { bundlePage } from '../support/preview-browser.ts';
import { mesh, tree } from './math-graphs.ts';
import { median, ratioOf } from './measure.ts';

const ENTRIES = { Blockwire: 'blockwire', 'three.js TSL': 'three', 'Babylon.js': 'babylon' };
const ALL = Object.keys(ENTRIES);
const FRESH_PAGES = 7;

/** Resolves the peers from the folder into which scripts/bench.js has installed them. */
const peers = {
  name: 'peers',
  enforce: 'pre',
  resolveId(id, importer) {
    if (!/^(three|@babylonjs)\//.test(id) || importer.includes('/node_modules/')) return null;
    return this.resolve(id, resolve('node_modules/.cache/blockwire-bench/run.js'));
  },
};

/** In the page: the milliseconds of each compiler in each iteration. They take turns, so that all meet the same machine. */
async function timeInTurns({ compilers, json, iterations, warmUp }) {
  const steps = JSON.parse(json);
  const times = compilers.map(() => []);
  for (let iteration = -warmUp; iteration < iterations; iteration++) {
    for (const [at, compiler] of compilers.entries()) {
      const time = await globalThis[compiler](steps);
      if (iteration >= 0) times[at].push(time);
    }
  }
  return times;
}

function rowsOf(name, compilers, [ours, ...others], most) {
  return others.map((theirs, at) => ({
    name,
    unit: 'ms',
    ours: median(ours),
    peer: compilers[at + 1],
    theirs: median(theirs),
    ratio: ratioOf(ours, theirs),
    most,
  }));
}

export default async function* () {
  const scripts = {};
  for (const [compiler, entry] of Object.entries(ENTRIES))
    scripts[compiler] = await bundlePage(`tests/bench/compile-${entry}.page.ts`, [peers]);
  const options = launchOptions();
  const browser = await chromium.launch({ ...options, args: [...options.args, '--js-flags=--expose-gc'] });

  async function inFreshPage(compilers, steps, counts) {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    for (const compiler of compilers) await page.addScriptTag({ content: scripts[compiler] });
    const times = await page.evaluate(timeInTurns, { compilers, json: JSON.stringify(steps), ...counts });
    await page.close();
    return times;
  }
  const warm = async (name, compilers, steps, counts) =>
    rowsOf(`Graph to GLSL, warm: ${name}`, compilers, await inFreshPage(compilers, steps, counts), 1);

  try {
    yield* await warm('a tree of 1,000 nodes', ALL, tree(1000), { iterations: 31, warmUp: 20 });
    yield* await warm('a tree of 10,000 nodes', ALL, tree(10_000), { iterations: 9, warmUp: 3 });
    // Babylon.js walks a shared value once for each path to it, and does not finish.
    const shared = ['Blockwire', 'three.js TSL'];
    yield* await warm('1,000 nodes, most used twice', shared, mesh(1000), { iterations: 31, warmUp: 20 });

    for (const size of [100, 1000]) {
      const firsts = ALL.map(() => []);
      for (let page = 0; page < FRESH_PAGES; page++) {
        for (const [at, compiler] of ALL.entries()) {
          const [[time]] = await inFreshPage([compiler], tree(size), { iterations: 1, warmUp: 0 });
          firsts[at].push(time);
        }
      }
      yield* rowsOf(`First compile in a fresh page: ${size.toLocaleString('en-US')} nodes`, ALL, firsts);
    }
  } finally {
    await browser.close();
  }
}
