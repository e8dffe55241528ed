import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { build, createServer, preview } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../scripts/chromium.js';
import { compile, serializeDocument } from '../../src/index.ts';
import blockwire from '../../src/vite/plugin.ts';
import { scratchFolder } from '../support/cli.ts';
import { graph, node } from '../support/graphs.ts';
import { PATIENCE } from '../support/running.ts';

const grey = (color) => graph({ out: node('output.fragment', { color }) });

function project(files, options) {
  const root = scratchFolder();
  const write = (name, content) => writeFileSync(join(root, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { write, config: { root, configFile: false, logLevel: 'silent', plugins: [blockwire(options)] } };
}

async function built(files, options) {
  const { config } = project(files, options);
  const [{ output }] = await build({
    ...config,
    build: { write: false, lib: { entry: 'main.js', formats: ['es'], fileName: 'app' } },
  });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

test('a build gives sources and layout, for the target of the plugin or of the import', async () => {
  const text = serializeDocument(grey(0.25));
  const main = `export { default as whole, programs } from './a.blockwire.json';
    export { layout } from './utf16.blockwire.json?vulkan';
    export { default as raw } from './a.blockwire.json?raw';
    export { default as other } from './other.json';`;
  const files = { 'a.blockwire.json': text, 'utf16.blockwire.json': Buffer.from(`\uFEFF${text}`, 'utf16le') };
  const module = await built({ ...files, 'main.js': main, 'other.json': '[1]' }, { target: 'gl420' });
  const { programs, layout } = compile(grey(0.25), { target: 'gl420' });
  expect({ ...module }).toEqual({
    whole: { programs, layout },
    programs,
    layout: compile(grey(0.25), { target: 'vulkan' }).layout,
    raw: text,
    other: [1],
  });
});

describe('a worker, and a worker of that worker, import a graph', () => {
  const files = {
    'index.html': '<script type="module" src="./main.js"></script>',
    'a.blockwire.json': serializeDocument(grey(0.25)),
    'main.js': `const worker = new Worker(new URL('./outer.js', import.meta.url), { type: 'module' });
      window.answer = new Promise((resolve, reject) => Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }));`,
    'outer.js': `import { programs } from './a.blockwire.json';
      import Inner from './inner.js?worker';
      new Inner().onmessage = ({ data }) => postMessage({ programs, layout: data });`,
    'inner.js': `import { layout } from './a.blockwire.json?vulkan'; postMessage(layout);`,
  };
  const address = { host: '127.0.0.1', port: 0 };
  const afterBuild = async (config) => (await build(config), preview({ ...config, preview: address }));

  test.each([
    ['in the server', async (config) => (await createServer({ ...config, server: address })).listen()],
    ['in a build', afterBuild],
    [
      'in a build that gives workers a target of their own',
      (config) =>
        afterBuild({
          ...config,
          plugins: [blockwire({ target: 'gl330' })],
          worker: { plugins: () => [blockwire({ target: 'gl420' })] },
        }),
    ],
  ])('%s', async (_, serve) => {
    const server = await serve(project(files, { target: 'gl420' }).config);
    onTestFinished(() => server.close());
    const browser = await chromium.launch(launchOptions());
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    expect(await page.evaluate(() => window.answer)).toEqual({
      programs: compile(grey(0.25), { target: 'gl420' }).programs,
      layout: compile(grey(0.25), { target: 'vulkan' }).layout,
    });
  });
});

test('a graph with an error fails the build', async () => {
  const files = {
    'main.js': `export * from './a.blockwire.json';`,
    'a.blockwire.json': serializeDocument(grey('gone.result')),
  };
  await expect(built(files)).rejects.toThrow(/a\.blockwire\.json:5:53: error: node "out"/);
});

test('in the server an edit is hot, and an error shows in the overlay until it is mended', async () => {
  const { write, config } = project({
    'index.html': '<pre></pre><script type="module" src="./main.js"></script>',
    'a.blockwire.json': serializeDocument(grey(0.25)),
    'main.js': `import * as first from './a.blockwire.json';
      import { layout } from './a.blockwire.json?gl420';
      const show = (graph) => graph && (document.querySelector('pre').textContent = layout.target + graph.programs[0].fragment);
      show(first);
      import.meta.hot.accept(['./a.blockwire.json', './a.blockwire.json?gl420'], ([next]) => show(next));`,
  });
  const server = await createServer({ ...config, server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const browser = await chromium.launch(launchOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const connected = page.waitForEvent('console', (message) => message.text().includes('connected.'));
  await page.goto(server.resolvedUrls.local[0]);
  await connected;
  const shown = () => expect.poll(() => page.textContent('body > pre'), PATIENCE);
  await shown().toMatch(/^gl420#version 300 es[^]*0\.25/);
  await page.evaluate(() => (window.sameLoad = true));

  /** The watcher drops a change that follows another within 50 ms, which no person's edits do. */
  const edit = async (color) => {
    await page.waitForTimeout(200);
    write('a.blockwire.json', serializeDocument(grey(color)));
  };
  await edit(0.5);
  await shown().toContain('0.5');
  await edit('gone.result');
  const overlay = page.locator('vite-error-overlay');
  expect(await overlay.locator('.message-body').textContent()).toMatch(
    /node "out", port "color".*no node "gone"/,
  );
  expect(await overlay.locator('.file').textContent()).toMatch(/a\.blockwire\.json:5:52$/);
  await edit(0.75);
  await shown().toContain('0.75');
  expect([await overlay.count(), await page.evaluate(() => window.sameLoad)]).toEqual([0, true]);
});
