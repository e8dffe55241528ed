import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { Editor, expect, test } from './editor.ts';
import { CHAIN, graph, grey, RED } from './graphs.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const kept = (editor) => expect(editor.page.getByTestId('save-state')).toHaveText('Saved in this browser');
const lift = (editor, amount) => editor.type(editor.node('lifted').getByLabel('b', { exact: true }), amount);

async function openChain(editor) {
  await editor.openWith(CHAIN);
  await kept(editor);
}

async function secondTab(context, preset) {
  const editor = new Editor(await context.newPage());
  await editor.open(preset);
  return editor;
}

test('work is there after a reload, also work on a preset', async ({ editor, page }) => {
  await editor.open('four-cube-ubo');
  await editor.selectNode('blue');
  await page.keyboard.press('Delete');
  await kept(editor);
  await page.reload();
  await expect(editor.status).toContainText('3 programs');
  await editor.open('four-cube-ubo');
  await expect(editor.status).toContainText('4 programs');
  await editor.menu('File', 'Recent');
  await page.getByRole('button', { name: /^Four cubes.* nodes/ }).click();
  await expect(editor.status).toContainText('3 programs');
});

test('a page that is killed a second after an edit has lost nothing', async ({ editor, page, context }) => {
  await openChain(editor);
  await lift(editor, '0.4');
  await page.waitForTimeout(1000);
  const crashed = page.waitForEvent('crash');
  void (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await crashed;
  await (await secondTab(context)).expectColors(grey(204));
});

test('two tabs that edit one document each keep their own', async ({ editor, page, context }) => {
  await openChain(editor);
  const other = await secondTab(context);
  await lift(other, '0.4');
  await kept(other);
  await page.bringToFront();
  await lift(editor, '0');
  await kept(editor);
  await page.reload();
  await editor.expectColors(grey(102));
  await other.page.bringToFront();
  await other.page.reload();
  await other.expectColors(grey(204));
});

test('an earlier state opens as a copy', async ({ editor, page }) => {
  await openChain(editor);
  await lift(editor, '0.4');
  await kept(editor);
  await editor.menu('File', 'Recent');
  await page.getByRole('button', { name: 'Earlier states of Test graph' }).click();
  await page.getByRole('button', { name: /As it was on/ }).click();
  await editor.expectColors(grey(153));
  await editor.menu('File', 'Recent');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    /Test graph, earlier/,
    /Test graph/,
  ]);
});

test('a file that cannot be opened says why and where, and the open graph stays', async ({ editor }) => {
  await openChain(editor);
  const cases = [
    [
      '{ "format": "blockwire",\n "version": 1, "nodes": { "a": { "type": "math.add" } "b": 1 } }',
      /bad\.json:2:\d+: .*comma is missing/,
    ],
    ['{ "format": "blockwire", "version": 99, "nodes": {} }', /newer Blockwire/],
    ['{ "format": "blockwire", "version": 1, "nodes": { "a": 5 } }', /nodes\.a must be an object/],
    ['', /empty/],
  ];
  for (const [text, message] of cases) {
    await editor.chooseFile('bad.json', text);
    await expect(editor.notices).toContainText(message);
    await expect(editor.canvas).toHaveAttribute('data-node-count', '4');
  }
  await editor.expectColors(grey(153));
});

test('a graph with mistakes opens whole, shows each of them, and is saved as it came', async ({
  editor,
  page,
}) => {
  const nodes = {
    future: { type: 'newer.thing', inputs: { x: 'a.result' }, extra: [1] },
    a: { type: 'math.add', inputs: { a: 'b.result' } },
    b: { type: 'math.add', inputs: { a: 'a.result' } },
    lost: { type: 'math.sin', inputs: { x: 'ghost.value' } },
    facing: { type: 'builtin.front-facing' },
    wrong: { type: 'math.cos', inputs: { x: 'facing.value' } },
    paint: { type: 'output.fragment', inputs: { color: [1, 0, 0] } },
  };
  await editor.openWith(graph(nodes, undefined, { later: { key: true } }));
  await expect(editor.canvas.locator('[data-problem="error"]')).toHaveCount(4);
  await editor.tab('Problems');
  for (const cause of [
    '"newer.thing" is unknown',
    'form a cycle',
    'there is no node "ghost"',
    'carries a bool',
  ])
    await expect(page.getByTestId('problems')).toContainText(cause);
  await editor.expectColors([0.5, 0.5, RED]);
  expect(await editor.saved()).toMatchObject({ nodes, later: { key: true } });
});

test('full storage is announced, with a download', async ({ editor, page, context, baseURL }) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL).origin, quotaSize: 1 });
  await editor.openWith({ ...CHAIN, ballast: randomBytes(200_000).toString('base64') });
  await expect(page.getByRole('alert')).toContainText("Not saved: the browser's storage is full");
  const { bytes } = await editor.downloaded(() => page.getByRole('button', { name: 'Download' }).click());
  expect(JSON.parse(bytes.toString()).nodes).toEqual(CHAIN.nodes);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL).origin });
  await lift(editor, '0.4');
  await kept(editor);
});

test('blocked storage is announced, and leaving unsaved work asks first', async ({ editor, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('The user denied permission to access the database.', 'SecurityError');
    };
  });
  await editor.open();
  await editor.selectNode('blue');
  await page.keyboard.press('Delete');
  await expect(page.getByRole('alert')).toContainText('does not allow storage');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await editor.menu('File', 'New graph');
  await asked;
  await expect(editor.status).toContainText('3 programs');
});

test('a link holds the whole graph, and opening it overwrites nothing', async ({ editor, page, browser }) => {
  await openChain(editor);
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(editor.notices).toContainText('Copied a link');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const elsewhere = await browser.newContext();
  const friend = new Editor(await elsewhere.newPage());
  await friend.page.goto(link);
  await friend.expectColors(grey(153));
  expect(await friend.saved()).toEqual(await editor.saved());
  await elsewhere.close();

  await lift(editor, '0.4');
  await page.goto(link);
  await editor.expectColors(grey(153));
  await editor.menu('File', 'Recent');
  await page
    .getByRole('button', { name: /^Test graph.* nodes/ })
    .last()
    .click();
  await editor.expectColors(grey(204));
});

test('a link that is too large, cut short or a bomb says so', async ({ editor, page }) => {
  await editor.openWith({ ...CHAIN, ballast: randomBytes(60_000).toString('base64') });
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(editor.notices).toContainText('too large for a link');
  const link = (data) => `./#graph=${deflateSync(data).toString('base64url')}`;
  await page.goto(link(JSON.stringify(CHAIN)).slice(0, -12));
  await expect(editor.notices).toContainText('The link is damaged');
  await page.goto(link(Buffer.alloc(40 * 2 ** 20, ' ')));
  await expect(editor.notices).toContainText('more than the limit of 16 MiB');
  await editor.expectColors(grey(153));
});

test('Save goes back to the file that was opened, unless another program changed it', async ({
  editor,
  page,
}) => {
  await editor.open();
  // No test can work the system's file dialog, so it is answered with a real file of the browser's own file system.
  const write = (text) =>
    page.evaluate(async (content) => {
      const handle = await (
        await navigator.storage.getDirectory()
      ).getFileHandle('mine.blockwire.json', { create: true });
      const stream = await handle.createWritable();
      await stream.write(content);
      await stream.close();
      globalThis.showOpenFilePicker = async () => [handle];
    }, text);
  const read = () =>
    page.evaluate(async () => (await (await globalThis.showOpenFilePicker())[0].getFile()).text());
  await write(JSON.stringify(CHAIN));
  await editor.menu('File', 'Open');
  await lift(editor, '0.4');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(editor.notices).toContainText('Saved to mine.blockwire.json');
  expect(JSON.parse(await read()).nodes.lifted.inputs.b).toBe(0.4);

  await lift(editor, '0');
  await write('theirs');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(editor.notices).toContainText('was changed by another program');
  expect(await read()).toBe('theirs');
});

test('a panel that throws takes neither the others nor the document with it', async ({ page }) => {
  const editor = new Editor(page);
  await openChain(editor);
  // Only the code pane splits text this way.
  await page.evaluate(() => {
    const { matchAll } = String.prototype;
    globalThis.mend = () => (String.prototype.matchAll = matchAll);
    String.prototype.matchAll = function (pattern) {
      if (this.includes('fragColor =') && pattern.flags === 'gi') throw new Error('out of order');
      return matchAll.call(this, pattern);
    };
  });
  await lift(editor, '0.4');
  await expect(page.getByRole('alert')).toContainText('The GLSL panel failed: out of order');
  await editor.expectColors(grey(204));
  await kept(editor);
  await page.evaluate(() => globalThis.mend());
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(editor.code).toContainText('+ 0.4');
});

test('panels keep their sizes over a reload, and garbled sizes are passed over', async ({ editor, page }) => {
  await page.addInitScript(() => localStorage.setItem('blockwire.panels.code-column', '{"a":-4'));
  await editor.open();
  const width = async () => Math.round((await editor.canvas.boundingBox()).width);
  const before = await width();
  const { x, y } = await editor.point(page.getByRole('separator', { name: 'Resize the right side' }));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 150, y, { steps: 3 });
  await page.mouse.up();
  await page.reload();
  await expect.poll(width).toBe(before - 150);
});
