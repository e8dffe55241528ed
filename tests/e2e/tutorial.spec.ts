// The steps of docs/tutorial.md. `npm run screenshots` runs them and writes the manual's pictures.
import { expect, test } from './editor.ts';

test('the tutorial works as it is written', async ({ editor, page }, info) => {
  test.slow();
  const picture = async (name) => {
    if (info.config.updateSnapshots !== 'all') return;
    await page.waitForTimeout(1200);
    await page.screenshot({ path: `docs/images/${name}.png` });
  };
  const field = (id, label) => editor.node(id).getByLabel(label, { exact: true });
  const arrange = async () => {
    await editor.canvas.getByRole('application').press('Escape');
    await page.keyboard.press('Shift+L');
    await editor.rest();
  };
  const pull = async (from, x, y, search) => {
    await editor.drag(editor.socket('output', from), await editor.at(x, y));
    return editor.pick(search);
  };

  await editor.open();
  await editor.dragBy(editor.preview, 36, 14);
  await picture('editor');

  await editor.menu('File', 'New graph');
  const uv = await editor.add('uv', 80, 60);
  const distance = await pull(`${uv}.value`, 40, 130, 'distance');
  await editor.node(distance).getByLabel('Type of b').selectOption('float');
  await editor.type(field(distance, 'b'), '0.5');
  const scaled = await pull(`${distance}.result`, 230, 60, 'multiply');
  await editor.type(field(scaled, 'b'), '40');
  const wave = await pull(`${scaled}.result`, 420, 60, 'sine');
  const program = await editor.add('fragment', 650, 200);
  await editor.wire(`${wave}.result`, `${program}.color`);
  await expect(editor.code).toContainText('sin(distance(fs_in.uv, vec2(0.5)) * 40.0)');
  await arrange();
  await picture('rings');

  const block = await editor.add('uniform block', 110, 400);
  await editor.properties.getByRole('button', { name: 'Add a member' }).click();
  await editor.type(editor.properties.getByLabel('Name of member'), 'rings');
  await editor.type(editor.properties.getByLabel('rings', { exact: true }), '40');
  await editor.wire(`${block}.rings`, `${scaled}.b`);
  const tinted = await pull(`${block}.tint`, 440, 400, 'multiply');
  await editor.wire(`${wave}.result`, `${tinted}.b`);
  await editor.wire(`${tinted}.result`, `${program}.color`);
  expect(await editor.table()).toEqual(['tint vec3 16 0 12 0', 'rings float 4 12 4 0']);
  await arrange();
  const before = await editor.preview.screenshot();

  await editor.selectNode(block);
  await editor.menu('More for rings', 'Move up');
  await expect.poll(() => editor.table()).toEqual(['rings float 4 0 4 12', 'tint vec3 16 16 12 4']);
  await editor.layout.locator('[data-member="tint"]').hover();
  await picture('padding');
  await page.getByRole('button', { name: 'Shrink 32 → 16 B' }).click();
  await editor.rest();
  expect((await editor.preview.screenshot()).equals(before)).toBe(true);
  await editor.notices.getByRole('button', { name: 'Dismiss' }).click();

  await editor.drag(editor.socket('input', `${program}.vertex`), await editor.at(660, 460));
  await editor.pick('mesh');
  await arrange();
  await page.getByLabel('Mesh', { exact: true }).selectOption('torus');
  await editor.dragBy(editor.preview, 0, 50);
  await expect(editor.status).toContainText('No problems');
  await page.getByRole('button', { name: 'Vertex', exact: true }).click();
  await expect(editor.code).toContainText('gl_Position = projection * view * model * vec4(position, 1.0);');
  await editor.expectColors([0.03, 0.03, [20, 22, 26]]);
  await picture('mesh');

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('button', { name: 'blocks.h' }).click();
  await expect(page.getByTestId('export-text')).toContainText('float tint[3];');
  await picture('export');
});
