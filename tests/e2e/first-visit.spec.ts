import { expect, test } from './editor.ts';
import { BLUE, GREEN, RED, YELLOW } from './graphs.ts';

/** The box around all pixels of one colour. */
function boxOf({ width, height, pixel }, color) {
  const box = { left: Infinity, right: -1, top: Infinity, bottom: -1 };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (String(pixel(x, y)) !== String(color)) continue;
      Object.assign(box, {
        left: Math.min(box.left, x),
        right: Math.max(box.right, x),
        top: Math.min(box.top, y),
        bottom: Math.max(box.bottom, y),
      });
    }
  }
  return box;
}

const CUBES = [
  [0.3, 0.3, RED],
  [0.7, 0.3, GREEN],
  [0.3, 0.7, YELLOW],
  [0.7, 0.7, BLUE],
];

test('a first visit shows four cubes, each whole in its own quarter', async ({ editor }) => {
  await editor.open();
  await editor.expectColors(...CUBES);
  const picture = await editor.picture();
  for (const [u, v, color] of CUBES) {
    const { left, right, top, bottom } = boxOf(picture, color);
    expect(left).toBeGreaterThan(u < 0.5 ? 1 : picture.width / 2);
    expect(right).toBeLessThan(u < 0.5 ? picture.width / 2 : picture.width - 2);
    expect(top).toBeGreaterThan(v < 0.5 ? 1 : picture.height / 2);
    expect(bottom).toBeLessThan(v < 0.5 ? picture.height / 2 : picture.height - 2);
  }
  await expect(editor.code).toContainText('#version 330 core');
  await expect(editor.code).toContainText('layout(std140) uniform Matrices {');
  await expect(editor.code).toContainText('gl_Position = projection * view * model * vec4(position, 1.0);');
  expect(await editor.table()).toEqual(['projection mat4 16 0 64 0', 'view mat4 16 64 64 0']);
  await expect(editor.layout).toContainText('Driver agrees');
  await expect(editor.status).toContainText('No problems');
});

test('orbiting writes one buffer, moves all four cubes, and changes only the bytes of view', async ({
  editor,
  page,
}) => {
  // The real calls go through; they are only written down.
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    const upload = prototype.bufferSubData;
    globalThis.written = { buffers: new Set(), floats: [] };
    prototype.bufferSubData = function (target, ...rest) {
      upload.call(this, target, ...rest);
      if (target !== this.UNIFORM_BUFFER) return;
      const floats = new Float32Array(32);
      this.getBufferSubData(target, 0, floats);
      globalThis.written.buffers.add(this.getParameter(this.UNIFORM_BUFFER_BINDING));
      globalThis.written.floats = [...floats];
    };
  });
  await editor.open();
  await editor.expectColors(...CUBES);
  const cells = async () => (await editor.layout.locator('.cell').allTextContents()).map(Number);
  const [before, pictureBefore] = [await cells(), await editor.picture()];

  await editor.dragBy(editor.preview, 70, 30);
  await expect.poll(async () => (await cells()).slice(16)).not.toEqual(before.slice(16));
  const [after, picture] = [await cells(), await editor.picture()];
  expect(after.slice(0, 16)).toEqual(before.slice(0, 16));
  for (const [, , color] of CUBES) expect(boxOf(picture, color)).not.toEqual(boxOf(pictureBefore, color));

  const { count, floats } = await page.evaluate(() => ({
    count: globalThis.written.buffers.size,
    floats: globalThis.written.floats,
  }));
  expect(count).toBe(1);
  for (const [at, shown] of (await cells()).entries()) expect(shown).toBeCloseTo(floats[at], 3);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

for (const [width, height] of [
  [1440, 900],
  [1280, 720],
]) {
  test(`canvas, preview, code and bytes are all visible at ${width} × ${height}`, async ({
    editor,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await editor.open();
    for (const panel of [editor.canvas, editor.preview, editor.code, editor.layout]) {
      await expect(panel).toBeInViewport({ ratio: 0.99 });
      expect((await panel.boundingBox()).height).toBeGreaterThan(160);
    }
    for (const node of await editor.canvas.locator('[data-node-id]').all())
      await expect(node).toBeInViewport({ ratio: 0.99 });
  });
}

test('the code pane shows real interface blocks for OpenGL and varyings for WebGL2', async ({
  editor,
  page,
}) => {
  await editor.open('interface-block');
  await page.getByRole('button', { name: 'Vertex', exact: true }).click();
  await expect(editor.code).toContainText(/out VS_OUT \{[^}]+\} vs_out;/);
  await page.getByRole('button', { name: 'Fragment', exact: true }).click();
  await expect(editor.code).toContainText(/in VS_OUT \{[^}]+\} fs_in;/);
  await page.getByLabel('Target').selectOption('webgl2');
  await expect(editor.code).toContainText('#version 300 es');
  await expect(editor.code).toContainText(/in vec2 v_\w+;/);
  await expect(editor.code).not.toContainText('fs_in');
  await expect(editor.code.locator('.code-keyword').first()).toBeVisible();
});

test('every preset opens from the gallery, arranged, with a thumbnail and no problem', async ({
  editor,
  page,
}) => {
  test.slow();
  await editor.open();
  await page.getByRole('button', { name: 'Presets' }).click();
  await page.locator('[data-preset]').first().waitFor();
  const ids = await page
    .locator('[data-preset]')
    .evaluateAll((cards) => cards.map((card) => card.dataset.preset));
  expect(ids.length).toBeGreaterThanOrEqual(16);
  await expect
    .poll(() =>
      page
        .locator('[data-preset] img')
        .evaluateAll((images) => images.every((image) => image.naturalWidth > 0)),
    )
    .toBe(true);
  await page.keyboard.press('Escape');
  for (const id of ids) {
    await page.getByRole('button', { name: 'Presets' }).click();
    await page.locator(`[data-preset="${id}"]`).click();
    await expect(page).toHaveURL(new RegExp(`preset=${id}$`));
    await editor.rest();
    await expect(editor.status).toContainText('No problems');
    const cut = await editor.canvas
      .locator('.port-label, .node-title')
      .evaluateAll((texts) =>
        texts
          .filter(
            (text) =>
              text.checkVisibility({ visibilityProperty: true }) && text.scrollWidth > text.clientWidth,
          )
          .map((text) => text.textContent),
      );
    expect(cut, `text that is cut off in ${id}`).toEqual([]);
  }
});

test('without WebGL2 the preview says so and all else works', async ({ editor, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
  });
  await editor.open();
  await expect(page.getByText('This browser offers no WebGL2')).toBeVisible();
  await expect(editor.code).toContainText('uniform Matrices');
  await expect(editor.cell(44)).toHaveText('-1');
  await editor.selectNode('blue');
  await page.keyboard.press('Delete');
  await expect(editor.status).toContainText('3 programs');
});
