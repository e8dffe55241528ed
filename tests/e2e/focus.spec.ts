import { expect, test } from './editor.ts';
import { CHAIN, graph, TINTED } from './graphs.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = ({ page }) => page.evaluate(() => navigator.clipboard.readText());
const selected = ({ canvas }) => canvas.locator('[data-node-id][data-selected]');

const CANVAS_KEYS = [
  ...['Delete', 'Backspace', 'Shift+Delete', 'ArrowLeft', 'Shift+ArrowDown', 'F2', 'Enter', 'Space'],
  ...['n', 't', 'v', 'w', 'f', '-', 'Shift+F', 'Shift+L', 'Shift+A'],
  ...['V', 'X', 'D', 'G', 'A'].map((letter) => `ControlOrMeta+${letter}`),
];

const PLACES = {
  'the GLSL pane': ({ code }) => code.getByText('#version').click(),
  'the preview': ({ preview }) => preview.click(),
  "the preview's title": ({ page }) => page.getByRole('heading', { name: 'Preview' }).click(),
  'the properties': ({ properties }) => properties.getByText('Multiply', { exact: true }).first().click(),
  'the inspector': (editor) => editor.tab('Problems'),
  'the list of declarations': (editor) => editor.tab('Blocks'),
  'a panel whose field was just left': (editor) =>
    editor.type(editor.properties.getByLabel('Label', { exact: true }), ''),
};

test('keys that are pressed in a panel do not reach the canvas', async ({ editor, page }) => {
  await editor.openWith(CHAIN);
  const before = await editor.saved();
  for (const [place, focus] of Object.entries(PLACES)) {
    await editor.selectNode('twice');
    await page.keyboard.press('ControlOrMeta+C');
    const box = await editor.node('twice').boundingBox();
    await focus(editor);
    for (const key of CANVAS_KEYS) await page.keyboard.press(key);
    await editor.rest();
    await expect(page.getByRole('dialog'), place).toHaveCount(0);
    await expect(selected(editor), place).toHaveAttribute('data-node-id', 'twice');
    expect(await editor.node('twice').boundingBox(), place).toEqual(box);
    expect(await editor.saved(), place).toEqual(before);
  }
});

test('Escape goes from a panel to the canvas, and undo works from either', async ({ editor, page }) => {
  await editor.openWith(CHAIN);
  await editor.selectNode('twice');
  await PLACES['the GLSL pane'](editor);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Delete');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '3');
  await editor.preview.click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '4');
});

test('select all and copy take the shader in the GLSL pane, and nodes on the canvas', async ({
  editor,
  page,
}) => {
  // Far more lines than the pane keeps in the page.
  const body = Array.from({ length: 900 }, (_, at) => `    sum += ${at}.0;`).join('\n');
  const code = `float total() {\n    float sum = 0.0;\n${body}\n    return sum;\n}`;
  await editor.openWith(
    graph({
      long: { type: 'custom.code', params: { code } },
      paint: { type: 'output.fragment', inputs: { color: 'long.result' } },
    }),
  );
  await page.getByRole('button', { name: 'Copy this shader' }).click();
  await expect(editor.notices).toContainText('Copied');
  const shader = await clipboard(editor);
  expect(shader).toContain('sum += 899.0;');
  await page.evaluate(() => navigator.clipboard.writeText(''));

  await PLACES['the GLSL pane'](editor);
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+C');
  expect(await clipboard(editor)).toBe(shader);
  await expect(selected(editor)).toHaveCount(0);

  await editor.selectNode('paint');
  await page.keyboard.press('ControlOrMeta+C');
  expect(Object.keys(JSON.parse(await clipboard(editor)).nodes)).toEqual(['paint']);
});

test('Delete in the list of declarations removes the one that is selected there', async ({
  editor,
  page,
}) => {
  await editor.openWith(TINTED);
  await editor.tab('Blocks');
  const row = page.getByRole('region', { name: 'Library' }).getByRole('button', { name: /^Material/ });
  await row.click();
  await editor.preview.click();
  await page.keyboard.press('Delete');
  await row.click();
  await page.keyboard.press('Delete');
  await expect(row).toHaveCount(0);
});

test('keys for a Code node stay off the canvas while its editor loads', async ({ editor, page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/NodeCode-*.js', (route) => released.then(() => route.continue()));
  await editor.openWith(graph({ coded: { type: 'custom.code' } }));
  await editor.selectNode('coded');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Backspace');
  release();
  await expect(page.getByLabel('GLSL of the Code node')).toBeFocused();
  await expect(editor.canvas).toHaveAttribute('data-node-count', '1');
});
