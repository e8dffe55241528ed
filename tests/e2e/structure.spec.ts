import { Editor, expect, test } from './editor.ts';
import { CHAIN, grey, TINTED, WHITE, YELLOW } from './graphs.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const enter = (editor, id) => editor.node(id).locator('.node-title').dblclick();
const leave = (editor) => editor.page.getByRole('navigation').getByRole('button', { name: 'Graph' }).click();
const inner = (editor, type) =>
  editor.canvas.locator(`[data-type="flow.${type}"]`).getAttribute('data-node-id');

test('a selection collapses into a function that is entered, edited, reused and copied along', async ({
  editor,
  page,
  context,
}) => {
  await editor.openWith(CHAIN);
  await editor.selectNode('twice');
  await editor
    .node('lifted')
    .locator('.node-title')
    .click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+G');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '3');
  await editor.type(editor.properties.getByLabel('Name of the function'), 'brighten');
  await editor.type(editor.properties.getByLabel('Name of the inputs port base'), 'level');
  await expect(editor.code).toContainText(
    /float brighten\(float level\) \{\s+return level \* 2.0 \+ 0.2;\s+\}/,
  );
  await editor.expectColors(grey(153));

  await enter(editor, 'shadeValue');
  await expect(page.getByRole('navigation')).toHaveText('Graphbrighten()');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '4');
  await editor.type(editor.node('lifted').getByLabel('b', { exact: true }), '0');
  await leave(editor);
  await editor.drag(editor.socket('output', 'shadeValue.result'), await editor.at(380, 420));
  await editor.wire(`${await editor.pick('brighten')}.result`, 'grey.color');
  await editor.expectColors(grey(204));
  await expect(editor.code).toContainText('brighten(brighten(0.2))');
  expect((await editor.code.textContent()).match(/float brighten\(/g)).toHaveLength(1);

  await editor.canvas.getByRole('application').press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+C');
  const other = new Editor(await context.newPage());
  await other.openEmpty();
  await other.canvas.getByRole('application').press('ControlOrMeta+V');
  await other.expectColors(grey(204));
});

test('a loop with a branch inside is built by wiring, and is a real for and if', async ({ editor, page }) => {
  await editor.openWith(CHAIN);
  const loop = await editor.add('loop', 330, 400);
  await editor.wire(`${loop}.sum`, 'grey.color');
  await editor.wire('base.value', `${loop}.+`);
  await enter(editor, loop);
  const [inputs, outputs] = [await inner(editor, 'inputs'), await inner(editor, 'outputs')];
  const [test, branch] = [await editor.add('compare', 250, 40), await editor.add('branch', 420, 330)];
  await editor.properties.getByLabel('Type of the inputs port value').selectOption('float');
  await editor.properties.getByLabel('Type of the outputs port value').selectOption('float');
  await editor.wire(`${inputs}.index`, `${test}.a`);
  await editor.type(editor.node(test).getByLabel('b', { exact: true }), '3');
  await editor.wire(`${test}.result`, `${branch}.condition`);
  await editor.wire(`${inputs}.sum`, `${branch}.value`);
  await editor.wire(`${inputs}.base`, `${branch}.+`);
  await editor.wire(`${branch}.value`, `${outputs}.sum`);

  await enter(editor, branch);
  await expect(page.getByRole('navigation')).toContainText('GraphLoopBranch');
  const [given, result, sum] = [
    await inner(editor, 'inputs'),
    await inner(editor, 'outputs'),
    await editor.add('add', 380, 100),
  ];
  await editor.wire(`${given}.value`, `${sum}.a`);
  await editor.wire(`${given}.base`, `${sum}.b`);
  await editor.wire(`${sum}.result`, `${result}.value`);
  await editor.expectColors(grey(153));
  await expect(editor.code).toContainText(/for \(int i = 0; i < 8; i\+\+\) \{[^}]*if \(i < 3\) \{/);

  await page.getByRole('button', { name: 'When false' }).click();
  await expect(editor.canvas).toHaveAttribute('data-node-count', '2');
  await leave(editor);
  await editor.type(editor.node(loop).getByLabel('count'), '2');
  await editor.expectColors(grey(102));
  // Two billion iterations would hang the GPU; the preview stops long before.
  await editor.type(editor.node(loop).getByLabel('count'), '2000000000');
  await expect(editor.code).toContainText('i < 2000000000;');
  await editor.expectColors(grey(153));
  await editor.selectNode(loop);
  await page.keyboard.press('Delete');
  expect(Object.keys((await editor.saved()).nodes)).toEqual(Object.keys(CHAIN.nodes));
});

test('a Code node takes its ports from its text, and shows an error on its line', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  const code = await editor.add('code', 330, 400);
  const text = page.getByRole('textbox', { name: 'GLSL of the Code node' });
  await text.click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(
    'float fourfold(float level) {\n    float twice = level * 2.0;\n    return twice * tow;\n}',
  );
  await editor.wire('base.value', `${code}.level`);
  await editor.wire(`${code}.result`, 'grey.color');
  await expect(editor.node(code)).toHaveAttribute('data-problem', 'error');
  await expect(page.locator('.node-code')).toContainText(/Line 3: "tow" is not declared/);
  await expect(text.locator('.cm-line').nth(2).locator('.cm-lintRange-error').first()).toBeVisible();
  await editor.expectColors([0.5, 0.3, [153, 153, 153]]);

  await text.locator('.cm-line').nth(2).click();
  await page.keyboard.press('End');
  for (let left = 'tow;'.length; left > 0; left--) await page.keyboard.press('Backspace');
  await page.keyboard.type('2.0;');
  await editor.expectColors(grey(204));
  await page.keyboard.press('Escape');
  await editor.type(editor.node('base').getByLabel('value'), '1');
  await editor.expectColors([0.5, 0.5, WHITE]);
});

test('a Code node follows a member and an instance name, in the same step of history', async ({
  editor,
  page,
}) => {
  const scaled = { type: 'custom.code', params: { code: 'vec3 f() { return tint * gain; }' } };
  await editor.openWith({ ...TINTED, nodes: { ...TINTED.nodes, scaled } });
  await editor.selectNode('material');
  await editor.type(editor.properties.getByLabel('Name of tint'), 'albedo');
  await editor.type(editor.properties.getByLabel('Instance name'), 'look');
  await editor.type(editor.properties.getByLabel('albedo.y'), '1');
  await editor.expectColors([0.5, 0.5, YELLOW]);
  await editor.selectNode('scaled');
  const text = page.getByRole('textbox', { name: 'GLSL of the Code node' });
  await expect(text).toContainText('look.albedo * look.gain');
  for (let steps = 0; steps < 3; steps++) await page.keyboard.press('ControlOrMeta+Z');
  await expect(text).toHaveText(scaled.params.code);
});
