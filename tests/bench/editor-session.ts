import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.js';
import { Editor } from '../e2e/editor.ts';
import { chainGraph } from './editor-graphs.ts';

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

export const countsOf = ({ page }) => page.evaluate(() => ({ ...globalThis.counts }));

/** Waits until the page keeps up with its frames again, as it does once the preview has linked and drawn. */
export function calm({ page }) {
  return page.evaluate(async () => {
    for (let [quick, last] = [0, 0]; quick < 30;) {
      const now = await new Promise(requestAnimationFrame);
      [quick, last] = [now - last < 20 ? quick + 1 : 0, now];
    }
  });
}

/** From the file being chosen until the second frame that shows all its nodes. */
export async function timeOpening(editor, document) {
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

export async function find(editor, id) {
  await editor.page.keyboard.press('ControlOrMeta+F');
  await editor.page.keyboard.type(id);
  await editor.page.keyboard.press('Enter');
  await editor.page.getByRole('dialog').waitFor({ state: 'detached' });
  await editor.page.keyboard.press('f');
}

export async function openLarge(editor) {
  const large = chainGraph(5000);
  large.nodes.n4999.inputs.depth = 0.5;
  await timeOpening(editor, large);
  await calm(editor);
  return editor;
}

/** Builds and serves the app, and gives the rows of `measure`. That takes a function which opens the editor afresh, and the browser. */
export async function* withEditor(measure) {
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
    yield* measure(fresh, browser);
  } finally {
    await browser.close();
    server.kill();
  }
}
