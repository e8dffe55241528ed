import { readFileSync } from 'node:fs';
import { expect, test } from './editor.ts';
import { RED, TINTED } from './graphs.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function paste(editor, text) {
  await editor.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await editor.canvas.getByRole('application').press('ControlOrMeta+V');
  return editor.page.getByRole('dialog');
}

test('a pasted block asks for the size that it lacks, and is at once a node', async ({ editor }) => {
  await editor.openEmpty();
  const dialog = await paste(
    editor,
    '```glsl\nstruct Lamp { vec3 position; float radius; };\nuniform Scene {\n  float gain;\n  Lamp lamps[COUNT];\n};\n```',
  );
  await expect(dialog).toContainText('Line 5, column 14');
  await expect(dialog.getByRole('button', { name: 'Add the block' })).toBeDisabled();
  await dialog.getByLabel('Value of COUNT').fill('3');
  await dialog.getByRole('button', { name: 'Add the block' }).click();
  expect(await editor.table()).toEqual(['gain float 4 0 4 12', 'lamps Lamp[3] 16 16 48 0']);
  await expect(editor.socket('output', 'scene.lamps')).toBeVisible();
  await expect(editor.layout).toContainText('Driver agrees');
  await editor.page.getByRole('button', { name: 'Undo' }).click();
  await expect(editor.canvas).toHaveAttribute('data-node-count', '0');
  await expect(editor.layout).toContainText('The bytes of a uniform block show here');
});

test('dropped files read alike in any encoding, and what the preview cannot run is layout-only', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  const tables = [];
  for (const name of ['clean.glsl', 'utf16.glsl', 'gbk-comments.glsl']) {
    await editor.dropFile(editor.canvas, name, readFileSync(`tests/fixtures/as-typed/${name}`));
    await expect(editor.canvas).toHaveAttribute('data-node-count', '1');
    tables.push(await editor.table());
    await page.getByRole('button', { name: 'Undo' }).click();
  }
  expect(tables[0].length).toBeGreaterThan(2);
  expect(tables).toEqual([tables[0], tables[0], tables[0]]);

  await editor.dropFile(
    editor.canvas,
    'particles.comp',
    '#version 450\nlayout(std430) buffer Particles { uint count; float weights[]; };',
  );
  await expect(editor.layout).toContainText('layout only: WebGL2 has no buffer blocks');
  expect(await editor.table()).toEqual(['count uint 4 0 4 0', 'weights float[] 4 4 … 0']);
  await expect(editor.canvas).toHaveAttribute('data-node-count', '0');
  await expect(editor.status).toContainText('No problems');
});

test('pointing at a member lights its bytes, its line and its port, from each of the three', async ({
  editor,
  page,
}) => {
  await editor.openWith(TINTED);
  const row = editor.layout.locator('[data-member="tint"]');
  const line = editor.code.locator('.code-line', { hasText: 'vec3 tint;' });
  const port = editor.node('material').locator('.row', { hasText: 'tint' });
  for (const pointed of [row, line, port, editor.cell(20)]) {
    await pointed.hover();
    for (const lit of [row, line, port, editor.cell(20)]) await expect(lit).toHaveAttribute('data-lit');
    await expect(editor.cell(0)).not.toHaveAttribute('data-lit');
    await page.mouse.move(700, 20);
    await expect(line).not.toHaveAttribute('data-lit');
  }
  await row.hover();
  await expect(editor.layout).toContainText('vec3 aligns to 16, so bytes 4 to 15 are padding');
});

test('the text and the table of a block stay in step, and a mistake names its line', async ({
  editor,
  page,
}) => {
  await editor.openWith(TINTED);
  await page.getByRole('button', { name: 'GLSL', exact: true }).click();
  const text = page.getByRole('textbox', { name: 'GLSL of Material' });
  await text.getByText('gain').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\nvec2 shift');
  await page.keyboard.type('; vce4 oops;');
  await expect(editor.layout.getByRole('alert')).toContainText(/Line 3: .*vce4/);
  for (let left = ' vce4 oops;'.length; left > 0; left--) await page.keyboard.press('Backspace');
  await expect
    .poll(() => editor.table())
    .toEqual(['gain float 4 0 4 4', 'shift vec2 8 8 8 0', 'tint vec3 16 16 12 4']);
  await editor.selectNode('material');
  await editor.expectColors([0.5, 0.5, RED]);
  await editor.type(editor.properties.getByLabel('Name of shift'), 'scroll');
  await expect(text).toContainText('vec2 scroll;');
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.getByRole('button', { name: 'Undo' }).click();
  expect((await editor.saved()).blocks).toEqual(TINTED.blocks);
});

test('one click shrinks the example block from 160 to 144 bytes with the same picture, and it can be undone', async ({
  editor,
  page,
}) => {
  await editor.open('example-block');
  await expect(editor.layout).toContainText('Driver agrees');
  const before = await editor.preview.screenshot();
  await page.getByRole('button', { name: 'Shrink 160 → 144 B' }).click();
  await expect(editor.layout).toContainText('144 bytes');
  await expect(editor.code).toContainText('144 bytes');
  await editor.rest();
  expect((await editor.preview.screenshot()).equals(before)).toBe(true);
  await editor.notices.getByRole('button', { name: 'Undo' }).click();
  await expect(editor.layout).toContainText('160 bytes');

  // After another edit, the offer would undo something else.
  await page.getByRole('button', { name: 'Shrink 160 → 144 B' }).click();
  expect(await editor.notices.getByRole('button', { name: 'Undo' }).count()).toBe(1);
  await editor.dragBy(editor.canvas.locator('.node-title').first(), 0, 30);
  expect(await editor.notices.getByRole('button', { name: 'Undo' }).count()).toBe(0);
});

test('the comparison marks the first member that a packed C struct gets wrong', async ({ editor, page }) => {
  await editor.open('example-block');
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  const cells = (member) => editor.layout.locator(`[data-member="${member}"]`).getByRole('cell');
  await expect(cells('vector')).toHaveText(['16–27', '16–27', '4–15first wrong']);
  await expect(cells('values')).toHaveText(['96–143', '96–107first wrong', '80–91']);
  await expect(editor.layout).toContainText('vector would be written at 4, but the shader reads it at 16');
});

test('a dump is decoded as the shader would read it, from hex or from a file', async ({ editor, page }) => {
  await editor.openWith(TINTED);
  await page.getByRole('button', { name: 'Decode a dump' }).click();
  await page.getByRole('textbox', { name: 'Hex' }).fill('00 00 00 40 zz');
  await page.getByRole('button', { name: 'Decode', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('zz');
  // A host that wrote the vec3 straight after the float.
  await page.getByRole('textbox', { name: 'Hex' }).fill('00000040 0000803f 0000003f 0000803e 0000c07f');
  await page.getByRole('button', { name: 'Decode', exact: true }).click();
  await expect(editor.layout.locator('.cell')).toHaveText([
    '2',
    '00 00 80 3f',
    '00 00 00 3f',
    '00 00 80 3e',
    'NaN',
    '–',
    '–',
    '–',
  ]);
  await expect(editor.layout).toContainText('8 short of the last member');

  await editor.dropFile(
    editor.layout,
    'buffer.bin',
    new Uint8Array(Float32Array.of(7, 0, 0, 0, 0.5, -1, 3, 0).buffer),
  );
  await expect(editor.layout.locator('.cell')).toHaveText(['7', '', '', '', '0.5', '-1', '3', '']);
  await page.getByRole('button', { name: 'Back to the live bytes' }).click();
  await expect(editor.cell(0)).toHaveText('1');
});

test('a 64 KB block has only the visible rows in the page, and scrolls to its end', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  await (
    await paste(editor, 'layout(std140) uniform Big { vec4 values[4096]; };')
  )
    .getByRole('button', { name: 'Add the block' })
    .click();
  await expect(editor.status).toContainText('guarantees only 16,384 bytes');
  await editor.layout.getByRole('button', { name: 'Parts of values' }).click();
  await editor.cell(0).hover();
  await page.mouse.wheel(0, 100_000);
  await expect(editor.cell(65_532)).toBeInViewport();
  expect(await editor.layout.getByRole('row').count()).toBeLessThan(120);
});
