import { expect, test } from './editor.ts';
import { BLUE, GREEN, RED } from './graphs.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const VERTEX = `#version 330 core
layout(location = 0) in vec3 aPos;
uniform mat4 model, view, projection;
out float height;
void main() { height = aPos.y; gl_Position = projection * view * model * vec4(aPos, 1.0); }`;

const FRAGMENT = `#version 330 core
in float height;
out vec4 FragColor;
void main() { FragColor = height > -2.0 ? vec4(0.0, 0.0, 1.0, 1.0) : vec4(1.0); }`;

const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('a pasted Shadertoy shader opens as a graph that can be edited, and the old graph is kept', async ({
  editor,
  page,
}) => {
  await editor.open();
  await editor.selectNode('blue');
  await page.keyboard.press('Delete');
  const shader = `void mainImage(out vec4 color, in vec2 pixel) {
    float edge = iResolution.x * 0.25;
    color = pixel.x < edge ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1);
  }`;
  await page.evaluate((text) => navigator.clipboard.writeText(text), shader);
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByRole('dialog')).toContainText(/iResolution\s*live resolution/);
  await page.getByRole('button', { name: 'Open as a new graph' }).click();
  await editor.expectColors([0.1, 0.3, RED], [0.4, 0.3, GREEN]);
  await editor.type(
    editor.canvas.getByRole('group', { name: 'edge' }).getByLabel('b', { exact: true }),
    '0.5',
  );
  await editor.expectColors([0.4, 0.3, RED]);
  await editor.menu('File', 'Recent');
  await expect(page.getByRole('dialog')).toContainText('Four cubes');
});

test('a pair of files opens at once, with its interface kept and tied to the mesh and camera', async ({
  editor,
  page,
}) => {
  await editor.open();
  await page.getByTestId('open-file').setInputFiles([file('lit.fs', FRAGMENT), file('lit.vs', VERTEX)]);
  await editor.expectColors([0.5, 0.5, BLUE], [0.02, 0.02, [20, 22, 26]]);
  await page.getByRole('button', { name: 'Vertex', exact: true }).click();
  await expect(editor.code).toContainText('layout(location = 0) in vec3 aPos;');
  await expect(editor.code).toContainText('out float height;');
  await editor.tab('Blocks');
  await page.getByRole('button', { name: /^aPos/ }).click();
  await editor.type(editor.properties.getByLabel('Location of aPos'), '5');
  await expect(editor.code).toContainText('layout(location = 5) in vec3 aPos;');
  await editor.expectColors([0.5, 0.5, BLUE]);
});

test('a vertex shader waits for its fragment shader, and a mistake names its line', async ({
  editor,
  page,
}) => {
  await editor.open();
  await editor.dropFile(editor.canvas, 'lit.vert', VERTEX);
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('No fragment shader');
  await editor.dropFile(dialog, 'lit.frag', FRAGMENT.replace('height >', 'hieght >'));
  await expect(dialog).toContainText(/Line 4, column \d+: .*hieght/);
  await expect(dialog.getByRole('button', { name: 'Open as a new graph' })).toBeDisabled();
  await editor.dropFile(dialog, 'lit.frag', FRAGMENT);
  await dialog.getByRole('button', { name: 'Open as a new graph' }).click();
  await editor.expectColors([0.5, 0.5, BLUE], [0.02, 0.02, [20, 22, 26]]);
});
