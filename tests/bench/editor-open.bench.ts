import { build } from 'vite';
import { chainGraph } from './editor-graphs.ts';
import { timeOpening, withEditor } from './editor-session.ts';
import { median } from './measure.ts';

async function* opening(fresh, browser) {
  const document = chainGraph(1000);
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      lib: { entry: 'tests/bench/editor-classic.page.ts', formats: ['iife'], name: 'classic' },
    },
  });
  const [ours, theirs] = [[], []];
  for (let iteration = 0; iteration < 3; iteration++) {
    const editor = await fresh();
    ours.push(await timeOpening(editor, document));
    await editor.page.context().close();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addScriptTag({ content: output[0].code });
    theirs.push(await page.evaluate((graph) => globalThis.openClassic(graph), document));
    await page.close();
  }
  yield {
    name: 'Open 1,000 nodes',
    unit: 'ms',
    ours: median(ours),
    peer: "Rete's classic preset",
    theirs: median(theirs),
    most: 0.1,
  };
}

export default () => withEditor(opening);
