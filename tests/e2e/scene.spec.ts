import { PNG } from 'pngjs';
import { expect, test } from './editor.ts';
import { BLUE, graph, GREEN, RED, WHITE } from './graphs.ts';

const BACKGROUND = [20, 22, 26];

/** A mesh in the colour of a plain uniform, seen from straight ahead. */
const MESH = graph(
  {
    camera: { type: 'block.uniform', params: { uniform: 'camera' } },
    model: { type: 'block.uniform', params: { uniform: 'model' } },
    position: { type: 'attribute.position' },
    clip: {
      type: 'matrix.object-to-clip',
      inputs: { projection: 'camera.value', model: 'model.value', position: 'position.value' },
    },
    vertex: { type: 'output.vertex', inputs: { position: 'clip.result' } },
    tint: { type: 'block.uniform', params: { uniform: 'tint' } },
    paint: { type: 'output.fragment', inputs: { vertex: 'vertex.vertex', color: 'tint.value' } },
  },
  undefined,
  {
    uniforms: [
      { name: 'camera', type: 'mat4', source: 'camera.view-projection' },
      { name: 'model', type: 'mat4', source: 'draw.model' },
      { name: 'tint', type: 'vec3', value: [1, 0, 0] },
    ],
    scene: { camera: { yaw: 0, pitch: 0, distance: 5 } },
  },
);

test('draws are duplicated, moved, given their own values, blended, culled and hidden', async ({
  editor,
  page,
}) => {
  await editor.openWith(MESH);
  await editor.expectColors([0.5, 0.5, RED], [0.85, 0.5, BACKGROUND]);
  await editor.tab('Scene');
  await page.getByRole('button', { name: /^paint/ }).click();
  await editor.properties.getByRole('button', { name: 'Duplicate the draw' }).click();
  await editor.properties.getByLabel('Mesh of the draw').selectOption('plane');
  await editor.type(editor.properties.getByLabel('Position.x'), '1.7');
  await editor.properties.getByLabel('Own value for tint').check();
  await editor.type(editor.properties.getByLabel('tint.x'), '0');
  await editor.type(editor.properties.getByLabel('tint.y'), '1');
  await editor.expectColors([0.5, 0.5, RED], [0.85, 0.5, GREEN]);

  await editor.properties.getByLabel('Cull').selectOption('front');
  await editor.expectColors([0.85, 0.5, BACKGROUND]);
  await editor.properties.getByLabel('Cull').selectOption('none');
  await editor.type(editor.properties.getByLabel('Position.x'), '0');
  await editor.expectColors([0.5, 0.5, RED]);
  await editor.properties.getByLabel('Depth test').uncheck();
  await editor.expectColors([0.5, 0.5, GREEN]);
  await editor.properties.getByLabel('Blend').selectOption('additive');
  await editor.expectColors([0.5, 0.5, [255, 255, 0]]);
  await page.getByRole('button', { name: 'Hide the draw of paint' }).last().click();
  await editor.expectColors([0.5, 0.5, RED]);

  await page
    .getByRole('button', { name: /^paint/ })
    .first()
    .click();
  await editor.properties.getByLabel('Primitive').selectOption('points');
  await editor.expectColors([0.5, 0.5, BACKGROUND]);
  await page.getByRole('button', { name: 'Vertex', exact: true }).click();
  await expect(editor.code).toContainText('gl_PointSize = 1.0;');
});

test('the camera zooms, depth can be seen, and a PNG has the fixed resolution', async ({ editor, page }) => {
  await editor.openWith(MESH);
  await editor.expectColors([0.68, 0.5, BACKGROUND]);
  await editor.preview.hover();
  for (let notch = 0; notch < 3; notch++) await page.mouse.wheel(0, -200);
  await editor.expectColors([0.68, 0.5, RED]);
  await page.getByRole('button', { name: 'Reset the camera' }).click();
  await editor.expectColors([0.68, 0.5, BACKGROUND]);

  await page.getByRole('button', { name: 'Show depth' }).click();
  await expect.poll(async () => new Set((await editor.picture()).at(0.5, 0.5)).size).toBe(1);
  const depth = await editor.picture();
  expect(depth.at(0.5, 0.5)).not.toEqual(depth.at(0.1, 0.1));
  await page.getByRole('button', { name: 'Show depth' }).click();

  await editor.tab('Scene');
  await page.getByRole('button', { name: 'Camera and picture' }).click();
  await editor.properties.getByRole('button', { name: 'Fixed' }).click();
  await editor.type(editor.properties.getByLabel('Width'), '64');
  await editor.type(editor.properties.getByLabel('Height'), '48');
  await expect(page.getByText('64 × 48')).toBeVisible();
  const { bytes } = await editor.downloaded(() => page.getByRole('button', { name: 'Save a PNG' }).click());
  const { width, height, data } = PNG.sync.read(bytes);
  expect([width, height, ...data.subarray((24 * 64 + 32) * 4, (24 * 64 + 33) * 4)]).toEqual([
    64, 48, 255, 0, 0, 255,
  ]);
});

test('time is paused and scrubbed', async ({ editor, page }) => {
  await editor.openEmpty();
  const [time, paint] = [await editor.add('time', 200, 100), await editor.add('fragment', 500, 100)];
  await editor.wire(`${time}.value`, `${paint}.color`);
  await page.getByRole('button', { name: 'Pause' }).click();
  await editor.type(page.getByLabel('Time in seconds'), '0.4');
  await editor.expectColors([0.5, 0.5, [102, 102, 102]]);
  await page.getByLabel('Scrub time').press('Home');
  await editor.expectColors([0.5, 0.5, [0, 0, 0]]);
  await page.getByRole('button', { name: 'Play' }).click();
  await editor.expectColors([0.5, 0.5, WHITE]);
});

test('a dropped image becomes a texture that is kept in the file, the right way up', async ({
  editor,
  page,
}) => {
  const image = new PNG({ width: 2, height: 2 });
  image.data.set([RED, GREEN, BLUE, WHITE].flatMap((color) => [...color, 255]));
  await editor.openEmpty();
  await editor.dropFile(editor.canvas, 'broken.png', 'not an image', 'image/png');
  await expect(editor.notices).toContainText('broken.png is not an image that this browser can read');
  await editor.dropFile(editor.canvas, 'my photo.png', PNG.sync.write(image), 'image/png');
  await editor.properties.getByLabel('Filter').selectOption('nearest');
  await editor.drag(editor.socket('output', 'myPhoto.sampler'), await editor.at(480, 60));
  const sample = await editor.pick('sample texture');
  const paint = await editor.add('fragment', 640, 380);
  await editor.drag(
    editor.node(sample).locator('.socket.output').first(),
    editor.socket('input', `${paint}.color`),
  );
  const corners = [
    [0.25, 0.25, RED],
    [0.75, 0.25, GREEN],
    [0.25, 0.75, BLUE],
    [0.75, 0.75, WHITE],
  ];
  await editor.expectColors(...corners);

  const saved = await editor.saved();
  expect(saved.textures).toEqual([
    { name: 'myPhoto', filter: 'nearest', image: expect.stringMatching(/^data:image\/png;base64,/) },
  ]);
  await editor.menu('File', 'New graph');
  await editor.openGraph(saved);
  await editor.expectColors(...corners);
  await editor.selectNode('myPhoto');
  await editor.properties.getByLabel('Pattern').selectOption('checker');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    editor.properties.getByRole('button', { name: 'Choose an image' }).click(),
  ]);
  await chooser.setFiles({ name: 'again.png', mimeType: 'image/png', buffer: PNG.sync.write(image) });
  await editor.expectColors(...corners);
});
