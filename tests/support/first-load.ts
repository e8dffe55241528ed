import { gzipSync } from 'node:zlib';

/** In the page: notes the time of the first draw call. */
function watchDraws() {
  const { prototype } = WebGL2RenderingContext;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const draw = prototype[name];
    prototype[name] = function (...args) {
      window.firstDraw ??= performance.now();
      return draw.apply(this, args);
    };
  }
}

/** Opens the editor, and gives the gzipped bytes of all JavaScript that was asked for before the first picture. */
export async function firstLoadBytes(page, address) {
  await page.addInitScript(watchDraws);
  await page.goto(address);
  // Playwright's own waiting would need eval, which the page's policy forbids.
  const scripts = await page.evaluate(async () => {
    while (!window.firstDraw) await new Promise(requestAnimationFrame);
    const early = performance
      .getEntriesByType('resource')
      .filter(({ startTime }) => startTime < window.firstDraw);
    return early.map(({ name }) => name).filter((name) => name.endsWith('.js'));
  });
  const bodies = await Promise.all(scripts.map(async (url) => (await page.request.get(url)).body()));
  return bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
}
