import { Editor, expect, test } from './editor.ts';
import { CHAIN, graph, TINTED } from './graphs.ts';

const CODED = graph(
  {
    coded: { type: 'custom.code', params: { code: 'float level() { return 0.6; }' } },
    paint: { type: 'output.fragment', inputs: { color: 'coded.result' } },
  },
  { coded: [0, 0], paint: [260, 0] },
);

const kept = ({ page }) => expect(page.getByTestId('save-state')).toHaveText('Saved in this browser');

/** The graph files in the browser's storage, read apart from the editor. */
function stored({ page }) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('blockwire'));
    const texts = await done(database.transaction('texts').objectStore('texts').getAll());
    database.close();
    return texts.join('\n');
  });
}

/** Opens a graph, focuses a field and stops the page's clock, so that only the test lets time pass. */
async function startTyping(editor, document, focus) {
  await editor.page.clock.install({ time: 0 });
  await editor.openWith(document);
  await kept(editor);
  await focus(editor);
  await editor.page.keyboard.press('End');
  await editor.page.clock.pauseAt(3_600_000);
}

async function focusCode(editor) {
  await editor.selectNode('coded');
  await editor.page.getByLabel('GLSL of the Code node').click();
}

/** Whether the browser asks before a reload. The answer is to stay. */
async function asksBeforeLeaving({ page }) {
  const asked = page.waitForEvent('dialog').then(async (dialog) => (await dialog.dismiss(), true));
  const left = page.waitForEvent('load').then(() => false);
  await page.evaluate(() => void Promise.resolve().then(() => location.reload()));
  return Promise.race([asked, left]);
}

const FIELDS = {
  'a Code node': [CODED, focusCode, ' // abcdefghijklmnop'],
  'the title': [
    CHAIN,
    ({ page }) => page.getByLabel('Title', { exact: true }).click(),
    'abcdefghijklmnopqrst',
  ],
  'the description': [
    CHAIN,
    ({ page }) => page.getByLabel('Description of the graph').click(),
    'abcdefghijklmnopqrst',
  ],
  "a member's name": [
    TINTED,
    async (editor) => {
      await editor.selectNode('material');
      await editor.page.getByLabel('Name of gain').click();
    },
    'abcdefghijklmnopqrst',
  ],
};

for (const [name, [document, focus, text]] of Object.entries(FIELDS)) {
  test(`typing without a pause in ${name} is saved every second`, async ({ editor, page, context }) => {
    await startTyping(editor, document, focus);
    for (let typed = 0; typed < text.length; typed++) {
      await page.keyboard.type(text[typed]);
      await page.clock.runFor(100);
      if (typed % 10 === 9) await expect.poll(() => stored(editor)).toContain(text.slice(0, typed - 4));
    }
    const other = new Editor(await context.newPage());
    await page.clock.resume();
    await other.open();
    expect(JSON.stringify(await other.saved())).toContain(text.slice(0, 15));
    await expect(other.canvas.locator('[data-problem="error"]')).toHaveCount(0);
  });
}

test('a name that is saved while it is typed is still taken back by Escape', async ({ editor, page }) => {
  const [document, focus] = FIELDS["a member's name"];
  await startTyping(editor, document, focus);
  await page.keyboard.type('Factor');
  await page.clock.resume();
  await expect.poll(() => stored(editor)).toContain('material.gainFactor');
  await expect(editor.code).not.toContainText('gainFactor');
  await page.keyboard.press('Escape');
  await expect.poll(() => stored(editor)).not.toContain('gainFactor');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('hiding the page saves at once', async ({ editor, page }) => {
  await startTyping(editor, CODED, focusCode);
  await page.keyboard.type(' // hidden');
  expect(await stored(editor)).not.toContain('// hidden');
  // A headless browser's pages are always visible.
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  await expect.poll(() => stored(editor)).toContain('// hidden');
});

test('leaving asks while typing is unsaved, and not once it is saved', async ({ editor, page }) => {
  await startTyping(editor, CODED, focusCode);
  await page.keyboard.type(' // last words');
  expect(await asksBeforeLeaving(editor)).toBe(true);
  await page.clock.resume();
  await kept(editor);
  expect(await asksBeforeLeaving(editor)).toBe(false);
  await expect(editor.code).toContainText('// last words');
});

test('leaving asks while there is text that the graph has not taken', async ({ editor, page }) => {
  await editor.openWith(TINTED);
  await kept(editor);
  await page.getByRole('region', { name: 'Inspector' }).getByText('GLSL', { exact: true }).click();
  await page.getByLabel('GLSL of Material').click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('u');
  await expect(page.getByRole('alert')).toBeVisible();
  expect(await asksBeforeLeaving(editor)).toBe(true);
  await page.keyboard.press('ControlOrMeta+Z');
  await editor.menu('File', 'Paste GLSL');
  await page.getByRole('dialog').getByRole('textbox', { name: 'GLSL' }).pressSequentially('void main');
  await kept(editor);
  expect(await asksBeforeLeaving(editor)).toBe(true);
});

test('the first edit asks the browser for persistent storage', async ({ editor, page }) => {
  await page.addInitScript(() => {
    const { persist } = StorageManager.prototype;
    globalThis.requests = 0;
    StorageManager.prototype.persist = function () {
      globalThis.requests++;
      return persist.call(this);
    };
  });
  await editor.openWith(CHAIN);
  expect(await page.evaluate(() => globalThis.requests)).toBe(0);
  for (const amount of ['0.3', '0.4'])
    await editor.type(editor.node('lifted').getByLabel('b', { exact: true }), amount);
  expect(await page.evaluate(() => globalThis.requests)).toBe(1);
});
