import { chromium } from 'playwright';
import { build } from 'vite';
import { launchOptions } from '../../scripts/chromium.js';
import { Picture } from './picture.ts';

/** A module with all its imports, as the text of a script. */
export async function bundlePage(entry, plugins = []) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins,
    build: {
      write: false,
      minify: false,
      lib: { entry, formats: ['iife'], name: 'page' },
    },
  });
  return output[0].code;
}

/** Chromium with the preview in a page. `open`, `edit` and `look` are those of preview-page.ts, which `entry` may extend. */
export async function launchPreview(entry = 'tests/support/preview-page.ts') {
  const [content, browser] = await Promise.all([bundlePage(entry), chromium.launch(launchOptions())]);
  const page = await browser.newPage();
  const thrown = [];
  page.on('pageerror', (error) => thrown.push(error));
  await page.addScriptTag({ content });

  const call =
    (method) =>
    async (...args) => {
      // As JSON text, because Playwright's own transport drops a key named `__proto__`, and is slow on large graphs.
      const { pixels, bytes, glError, ...seen } = await page.evaluate(
        ([name, text]) => window.rig[name](...JSON.parse(text)),
        [method, JSON.stringify(args)],
      );
      if (thrown.length > 0) throw thrown.splice(0)[0];
      if (glError !== 0) throw new Error(`GL reports error 0x${glError.toString(16)}.`);
      return {
        ...seen,
        picture: new Picture(seen.width, seen.height, Buffer.from(pixels, 'base64')),
        bytes: Object.fromEntries(
          Object.entries(bytes).map(([name, text]) => [name, Buffer.from(text, 'base64')]),
        ),
      };
    };

  return {
    page,
    open: call('open'),
    edit: call('edit'),
    look: call('look'),
    restart: () => page.evaluate(() => window.rig.restart()),
    close: () => browser.close(),
  };
}
