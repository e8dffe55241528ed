import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright';
import { build } from 'vite';
import { launchOptions } from '../../scripts/chromium.js';
import { Editor } from '../e2e/editor.ts';
import { chainGraph } from './editor-graphs.ts';
import { median } from './measure.ts';

/** Counts real GL calls and React commits. It changes neither. */
function instrument() {
  const counts = (globalThis.counts = { links: 0, draws: 0, commits: 0, objects: 0 });
  const { prototype } = WebGL2RenderingContext;
  const count = (name, key, by) => {
    const real = prototype[name];
    prototype[name] = function (...args) {
      counts[key] += by;
      return real.apply(this, args);
    };
  };
  count('linkProgram', 'links', 1);
  for (const name of Object.keys(prototype).filter((each) => /^draw(Arrays|Elements)/.test(each)))
    count(name, 'draws', 1);
  for (const kind of [
    'Buffer',
    'Program',
    'Shader',
    'Texture',
    'Framebuffer',
    'Renderbuffer',
    'VertexArray',
  ]) {
    count(`create${kind}`, 'objects', 1);
    count(`delete${kind}`, 'objects', -1);
  }
  globalThis.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => counts.commits++,
    onCommitFiberUnmount() {},
  };
}

const countsOf = ({ page }) => page.evaluate(() => ({ ...globalThis.counts }));

/** Waits until the page keeps up with its frames again, as it does once the preview has linked and drawn. */
function calm({ page }) {
  return page.evaluate(async () => {
    for (let [quick, last] = [0, 0]; quick < 30;) {
      const now = await new Promise(requestAnimationFrame);
      [quick, last] = [now - last < 20 ? quick + 1 : 0, now];
    }
  });
}

/** From the file being chosen until the second frame that shows all its nodes. */
async function timeOpening(editor, document) {
  await editor.page.evaluate((count) => {
    const canvas = globalThis.document.querySelector('[data-testid=canvas]');
    globalThis.opening = new Promise((done) => {
      addEventListener(
        'change',
        async ({ timeStamp }) => {
          while (canvas.dataset.nodeCount !== String(count)) await new Promise(requestAnimationFrame);
          requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - timeStamp)));
        },
        { capture: true, once: true },
      );
    });
  }, Object.keys(document.nodes).length);
  await editor.chooseFile('chain.blockwire.json', JSON.stringify(document));
  return editor.page.evaluate(() => globalThis.opening);
}

async function* opening(browser, fresh) {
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
  for (let round = 0; round < 3; round++) {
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

/** The times between frames while `act` works the mouse. */
async function framesDuring({ page }, act) {
  await page.evaluate(() => {
    const stamps = (globalThis.stamps = []);
    requestAnimationFrame(function tick(now) {
      stamps.push(now);
      if (globalThis.stamps === stamps) requestAnimationFrame(tick);
    });
  });
  await act();
  const stamps = await page.evaluate(() => [globalThis.stamps, (globalThis.stamps = null)][0]);
  return stamps.slice(1).map((stamp, at) => stamp - stamps[at]);
}

async function find(editor, id) {
  await editor.page.keyboard.press('ControlOrMeta+F');
  await editor.page.keyboard.type(id);
  await editor.page.keyboard.press('Enter');
  await editor.page.getByRole('dialog').waitFor({ state: 'detached' });
  await editor.page.keyboard.press('f');
}

async function* moving(editor) {
  const { mouse, keyboard } = editor.page;
  const centre = await editor.point(editor.canvas);
  const circle = async (button, radius) => {
    await mouse.move(centre.x, centre.y);
    await mouse.down({ button });
    for (let step = 1; step <= 90; step++)
      await mouse.move(
        centre.x + radius * Math.sin((step * Math.PI) / 45),
        centre.y + radius * (1 - Math.cos((step * Math.PI) / 45)) * 0.4,
      );
    await mouse.up({ button });
  };
  const gestures = {
    Pan: () => circle('middle', 300),
    Drag: () => circle('left', 100),
    async Zoom() {
      await keyboard.down('Control');
      for (let step = 0; step < 60; step++) await mouse.wheel(0, step < 30 ? 2 : -2);
      await keyboard.up('Control');
    },
  };
  const worst = {};
  for (const presses of [0, 2, 3, 5, 8, 12, 16]) {
    await find(editor, 'n2525');
    for (let press = 0; press < presses; press++) await keyboard.press('-');
    await calm(editor);
    for (const [name, gesture] of Object.entries(gestures)) {
      const frames = (await framesDuring(editor, gesture)).sort((a, b) => a - b);
      const [middle, slow] = [median(frames), frames[Math.floor(frames.length * 0.95)]];
      if (process.env.BENCH_DETAIL)
        console.log(
          `${name} at ${Math.round(100 * 0.8 ** presses)}%: ${middle.toFixed(1)} and ${slow.toFixed(1)} ms`,
        );
      worst[name] = [Math.max(middle, worst[name]?.[0] ?? 0), Math.max(slow, worst[name]?.[1] ?? 0)];
      await calm(editor);
    }
  }
  for (const [name, [middle, slow]] of Object.entries(worst)) {
    yield { name: `${name}, 5,000 nodes, worst zoom: median frame`, unit: 'ms', ours: middle, most: 17 };
    yield { name: `${name}, 5,000 nodes, worst zoom: 95% of frames`, unit: 'ms', ours: slow, most: 34 };
  }
}

/** Of every hundred edits, one changes the shader, 33 add a node, 33 move it and 33 remove it. */
async function* editing(editor) {
  const { page } = editor;
  const before = await countsOf(editor);
  for (let hundred = 0; hundred < 10; hundred++) {
    await find(editor, 'n4999');
    await editor.type(
      editor.node('n4999').getByLabel('gl_FragDepth', { exact: true }),
      String(0.1 + hundred / 20),
    );
    for (let round = 0; round < 33; round++) {
      await editor.selectNode('n4998');
      for (const key of ['ControlOrMeta+D', 'Shift+ArrowDown', 'Delete']) await page.keyboard.press(key);
    }
  }
  await calm(editor);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  yield { name: '5,000 nodes and 1,000 edits: heap', unit: 'MB', ours: usedSize / 1e6, most: 300 };
  yield {
    name: '5,000 nodes and 1,000 edits: GL objects gained',
    unit: '',
    ours: (await countsOf(editor)).objects - before.objects,
    most: 3,
  };
}

async function* small(editor) {
  const { page } = editor;
  await editor.openGraph(chainGraph(200));
  await find(editor, 'n198');
  await page.keyboard.press('-');
  await calm(editor);
  const delays = [];
  for (let round = 0; round < 15; round++) {
    await editor.hold(
      editor.socket('output', `n${197 + (round % 2)}.result`),
      editor.socket('input', 'n199.color'),
    );
    await page.evaluate(() => {
      globalThis.shown = new Promise((done) => {
        const watch = ({ timeStamp }) =>
          new MutationObserver(() => done(performance.now() - timeStamp)).observe(
            document.querySelector('[data-testid=code]'),
            { subtree: true, childList: true, characterData: true },
          );
        addEventListener('pointerup', watch, { capture: true, once: true });
      });
    });
    await page.mouse.up();
    delays.push(await page.evaluate(() => globalThis.shown));
    await calm(editor);
  }
  yield {
    name: 'Connect a wire in 200 nodes: until the code shows',
    unit: 'ms',
    ours: median(delays),
    most: 16.7,
  };

  await find(editor, 'n0');
  const field = await editor.point(editor.node('n0').getByLabel('b', { exact: true }));
  await page.mouse.move(field.x, field.y);
  await page.mouse.down();
  await calm(editor);
  const pressed = await countsOf(editor);
  await page.mouse.move(field.x + 60, field.y, { steps: 30 });
  yield {
    name: 'Drag a literal: links before release',
    unit: '',
    ours: (await countsOf(editor)).links - pressed.links,
    most: 0,
  };
  await page.mouse.up();
  await page.waitForTimeout(3000);

  const still = await countsOf(editor);
  await page.waitForTimeout(3000);
  const later = await countsOf(editor);
  yield {
    name: 'Idle for 3 s: draws and React renders',
    unit: '',
    ours: later.draws - still.draws + later.commits - still.commits,
    most: 0,
  };
}

export default async function* () {
  execFileSync(process.execPath, ['scripts/build.js', 'lib', 'site'], { stdio: 'inherit' });
  const server = spawn(process.execPath, ['dist/lib/cli.js', 'serve', '--port', '0']);
  const [baseURL] = /http:\S+/.exec(await once(server.stdout, 'data'));
  const browser = await chromium.launch(launchOptions());
  const fresh = async () => {
    const page = await (
      await browser.newContext({ baseURL, viewport: { width: 1440, height: 900 } })
    ).newPage();
    await page.addInitScript(instrument);
    const editor = new Editor(page);
    await editor.open();
    await calm(editor);
    return editor;
  };
  try {
    yield* opening(browser, fresh);
    yield* small(await fresh());
    const editor = await fresh();
    const large = chainGraph(5000);
    large.nodes.n4999.inputs.depth = 0.5;
    await timeOpening(editor, large);
    await calm(editor);
    yield* moving(editor);
    yield* editing(editor);
  } finally {
    await browser.close();
    server.kill();
  }
}
