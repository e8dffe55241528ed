import { chainGraph } from './editor-graphs.ts';
import { calm, countsOf, find, withEditor } from './editor-session.ts';
import { median } from './measure.ts';

async function* wiring(fresh) {
  const editor = await fresh();
  const { page } = editor;
  await editor.openGraph(chainGraph(200));
  await find(editor, 'n198');
  await page.keyboard.press('-');
  await calm(editor);
  const delays = [];
  for (let iteration = 0; iteration < 15; iteration++) {
    await editor.hold(
      editor.socket('output', `n${197 + (iteration % 2)}.result`),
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

export default () => withEditor(wiring);
