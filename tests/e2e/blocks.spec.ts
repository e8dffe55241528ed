import { expect, test } from './editor.ts';
import { BLUE, GREEN, RED, TINTED, YELLOW } from './graphs.ts';

async function openTinted(editor) {
  await editor.openWith(TINTED);
  await editor.selectNode('material');
  await editor.expectColors([0.5, 0.5, RED]);
}

test('a member edit changes the bytes and the picture', async ({ editor, page }) => {
  await openTinted(editor);
  expect(await editor.table()).toEqual(['gain float 4 0 4 12', 'tint vec3 16 16 12 4']);
  await editor.type(editor.properties.getByLabel('tint.y'), '1');
  await editor.expectColors([0.5, 0.5, YELLOW]);
  await expect(editor.cell(20)).toHaveText('1');
  await expect(editor.cell(4)).toHaveAttribute('data-padding');

  await editor.type(editor.cell(16).getByRole('button'), '0');
  await editor.expectColors([0.5, 0.5, GREEN]);
  await page.getByRole('button', { name: 'Hex' }).click();
  await expect(editor.cell(20)).toHaveText('00 00 80 3f');
  await editor.type(editor.cell(0).getByRole('button'), 'cd cc 4c 3e');
  await editor.expectColors([0.5, 0.5, [0, 51, 0]]);
  await expect(editor.properties.getByLabel('gain', { exact: true })).toHaveValue('0.2');
});

test('members are renamed, reordered, added, retyped and removed, and wires hold on', async ({
  editor,
  page,
}) => {
  await openTinted(editor);
  await editor.type(editor.properties.getByLabel('Name of tint'), 'albedo');
  await editor.drag(
    editor.properties.locator('.grip').first(),
    editor.properties.getByRole('button', { name: 'Add a member' }),
  );
  await expect.poll(() => editor.table()).toEqual(['albedo vec3 16 0 12 0', 'gain float 4 12 4 0']);
  await expect(editor.code).toContainText('albedo * gain');
  await editor.expectColors([0.5, 0.5, RED]);

  await editor.properties.getByRole('button', { name: 'Add a member' }).click();
  await expect(editor.properties.getByLabel('Name of member')).toBeFocused();
  await editor.type(editor.properties.getByLabel('Name of member'), 'frames');
  await editor.properties.getByLabel('Type of frames').selectOption('mat2x3');
  await editor.type(editor.properties.getByLabel('Array length of frames'), '3');
  await expect.poll(async () => (await editor.table())[2]).toBe('frames mat2x3[3] 16 16 96 24');
  await editor.menu('More for frames', 'Make row_major');
  await expect.poll(async () => (await editor.table())[2]).toBe('frames mat2x3[3] 16 16 144 72');
  await expect(editor.layout).toContainText('Driver agrees');

  await editor.type(editor.properties.getByLabel('Binding of Material'), '5');
  await editor.type(editor.properties.getByLabel('Instance name'), 'look');
  await expect(editor.code).toContainText('binding 5');
  await expect(editor.code).toContainText('look.albedo * look.gain');
  await editor.menu('More for frames', 'Move up');
  await expect(page.getByRole('button', { name: 'More for frames' })).toBeFocused();
  await editor.menu('More for frames', 'Move down');
  await editor.menu('More for gain', 'Remove');
  await expect(editor.code).toContainText('look.albedo * 1.0');
  await editor.menu('Live source for albedo', 'Camera position');
  await expect(editor.properties.getByLabel('Source of albedo')).toHaveValue('camera.position');
  await expect(editor.cell(8)).toHaveText('2.4414');
  await expect(page.getByRole('contentinfo')).toContainText('No problems');
});

test('a reserved, duplicate or invalid name is refused with its cause', async ({ editor, page }) => {
  await openTinted(editor);
  const name = editor.properties.getByLabel('Name of tint');
  for (const [typed, cause] of [
    ['gain', 'duplicate'],
    ['sample', 'reserved word'],
    ['gl_Tint', 'starts with gl_'],
    ['my tint', 'not a GLSL name'],
    ['texture', 'built-in GLSL function'],
  ]) {
    await editor.type(name, typed);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(name).toHaveValue(typed);
  }
  await page.keyboard.press('Escape');
  await expect(name).toHaveValue('tint');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('an array of structs is declared, filled, indexed and drawn', async ({ editor, page }) => {
  await openTinted(editor);
  await editor.tab('Blocks');
  await page.getByRole('button', { name: 'New struct' }).click();
  await page.getByRole('button', { name: /^Material/ }).click();
  await editor.properties.getByRole('button', { name: 'Add a member' }).click();
  await editor.properties.getByLabel('Type of member').selectOption('Light');
  await editor.type(editor.properties.getByLabel('Array length of member'), '2');
  await editor.properties.getByLabel('Values of member', { exact: true }).click();
  await editor.properties.getByLabel('Values of member[1]').click();
  await editor.type(editor.properties.getByLabel('member[1].color.z'), '1');
  await editor.layout.getByRole('button', { name: 'Parts of member' }).click();
  await editor.layout.getByRole('button', { name: 'Parts of [1]' }).click();
  expect((await editor.table()).slice(2)).toEqual([
    'member Light[2] 16 32 64 16',
    '[0] Light 16 32 32 8',
    '[1] Light 16 64 32 8',
    'position vec3 16 64 12 4',
    'color vec3 16 80 12 4',
  ]);
  await expect(editor.cell(88)).toHaveText('1');

  await editor.drag(editor.socket('output', 'material.member'), await editor.at(200, 380));
  const index = await editor.pick('index');
  await editor.type(editor.node(index).getByLabel('index', { exact: true }), '1');
  await editor.drag(editor.socket('output', `${index}.result`), await editor.at(400, 380));
  await editor.wire(`${await editor.pick('Light')}.color`, 'paint.color');
  await editor.expectColors([0.5, 0.5, BLUE]);

  await page.getByRole('button', { name: /^Light/ }).click();
  await editor.type(editor.properties.getByLabel('Name of color'), 'glow');
  await editor.type(editor.properties.getByLabel('Name of the struct'), 'Lamp');
  await expect(editor.code).toContainText('Lamp member[2];');
  await expect(editor.code).toContainText('member[1].glow');
  await editor.expectColors([0.5, 0.5, BLUE]);
  await editor.properties.getByRole('button', { name: 'Delete the struct Lamp' }).click();
  await expect(editor.notices).toContainText('Lamp is still used by Material');
});

test('an interface block is declared and edited, and its ints and bools cross without help', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  const [block, uv, paint] = [
    await editor.add('interface block', 330, 100),
    await editor.add('uv', 90, 100),
    await editor.add('fragment', 620, 100),
  ];
  await editor.wire(`${uv}.value`, `${block}.uv`);
  await editor.selectNode(block);
  await editor.properties.getByRole('button', { name: 'centroid' }).click();
  await editor.properties.getByRole('button', { name: 'Add a member' }).click();
  await editor.properties.getByLabel('Type of member').selectOption('bool');
  await editor.type(editor.properties.getByLabel('Instance name in the fragment stage'), 'given');
  await editor.wire(`${block}.uv`, `${paint}.color`);
  await page.getByRole('button', { name: 'Fragment', exact: true }).click();
  await expect(editor.code).toContainText(/in VS_OUT \{\s+centroid vec2 uv;\s+flat int member;\s+\} given;/);
  await expect
    .poll(async () => (await editor.picture()).at(0.99, 0.99).map((level) => Math.round(level / 255)))
    .toEqual([1, 0, 0]);
});

test('toggling boolean in the example block flashes bytes 144 to 147 alone', async ({ editor, page }) => {
  await editor.open('example-block');
  expect((await editor.table()).map((row) => row.split(' ')[3])).toEqual([
    '0',
    '16',
    '32',
    '96',
    '144',
    '148',
  ]);
  await expect(editor.layout).toContainText('160 bytes');
  await page.evaluate(() => {
    const { animate } = Element.prototype;
    globalThis.flashed = [];
    Element.prototype.animate = function (...args) {
      globalThis.flashed.push(this.dataset.offset);
      return animate.apply(this, args);
    };
  });
  await editor.tab('Blocks');
  await page.getByRole('button', { name: /^ExampleBlock/ }).click();
  const before = (await editor.picture()).at(0.5, 0.4);
  await editor.properties.getByLabel('boolean', { exact: true }).click();
  await expect(editor.cell(144)).toBeInViewport();
  await expect.poll(() => page.evaluate(() => globalThis.flashed)).toEqual(['144']);
  await expect.poll(async () => (await editor.picture()).at(0.5, 0.4)).not.toEqual(before);
});

test('the Bindings view rebinds, shares a buffer, shows a clash and lists the calls', async ({
  editor,
  page,
}) => {
  await editor.open('binding-points');
  await editor.tab('Bindings');
  const view = page.getByTestId('bindings');
  const lit = (await editor.picture()).at(0.25, 0.72);
  await expect(view.locator('.range')).toHaveText(['scene0–127', '256–319']);
  await editor.dragBy(editor.preview, 0, 0);
  await editor.type(view.getByLabel('Binding of Lights'), '7');
  await expect(view.getByRole('list', { name: 'Calls of the last frame' })).toContainText(
    'bindBufferRange(UNIFORM_BUFFER, 7',
  );
  await expect(view).toContainText(/With plain uniforms alone: \d+ calls/);
  await view.getByLabel('Buffer of Lights').selectOption({ label: 'its own' });
  await expect(view.locator('.range')).toHaveText(['scene0–127', 'Lights0–63']);
  await editor.expectColors([0.25, 0.72, lit]);
  await editor.type(view.getByLabel('Binding of Lights'), '0');
  await expect(view).toContainText('Matrices and Lights clash at binding 0');
  await expect(view.locator('[data-clash="error"]')).toHaveCount(2);

  await view.getByRole('button', { name: 'Lights', exact: true }).click();
  await editor.type(editor.properties.getByLabel('Descriptor set of Lights'), '2');
  await expect(view.locator('[data-clash]')).toHaveCount(0);
  await expect(view.locator('.moved-point')).toHaveText(['', '→ 1']);
  await expect(editor.status).toContainText('No problems· 1 note');
  await editor.expectColors([0.25, 0.72, lit]);
  await editor.tab('Blocks');
  await expect(page.getByRole('button', { name: 'Lights set 2 · binding 0' })).toBeVisible();

  await page.setViewportSize({ width: 1024, height: 700 });
  await expect(page.getByRole('button', { name: 'Copy this shader' })).toBeInViewport({ ratio: 1 });
  const name = view.getByRole('button', { name: 'Matrices', exact: true });
  expect(await name.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await editor.tab('Bytes');
  await expect(page.getByRole('button', { name: 'Decode a dump' })).toBeInViewport({ ratio: 1 });
  await expect(editor.layout.locator('.member-row .offset').first()).toBeInViewport({ ratio: 1 });
});

test('a shared block says that the driver decides, and runs as std140', async ({ editor }) => {
  await openTinted(editor);
  await editor.properties.getByLabel('Layout', { exact: true }).selectOption('shared');
  await expect(editor.layout).toContainText('The driver decides the offsets of a shared block');
  await expect(editor.code).toContainText('layout(shared) uniform Material');
  await editor.expectColors([0.5, 0.5, RED]);
});
