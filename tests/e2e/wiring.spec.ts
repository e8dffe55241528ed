import { PNG } from 'pngjs';
import { expect, test } from './editor.ts';
import { BLUE, CHAIN, graph, GREEN, grey, RED } from './graphs.ts';

test('a red and green split is built from an empty graph with gl_FragCoord', async ({ editor, page }) => {
  await editor.openEmpty();
  await page.getByPlaceholder('Search nodes').fill('fragment');
  await editor.drag(page.getByRole('option', { name: 'Fragment Output' }), await editor.at(660, 200));
  await expect(editor.node('program')).toBeVisible();
  const pixel = await editor.add('fragcoord', 90, 60);
  const split = await editor.add('split', 110, 150);
  const compare = await editor.add('less', 300, 100);
  const select = await editor.add('select', 470, 200);
  const color = await editor.add('colour', 280, 330);
  await editor.wire(`${pixel}.value`, `${split}.vector`);
  await editor.wire(`${split}.x`, `${compare}.a`);
  await editor.wire(`${compare}.result`, `${select}.condition`);
  await editor.wire(`${color}.value`, `${select}.whenTrue`);
  await editor.wire(`${select}.result`, 'program.color');
  await editor.type(editor.node(compare).getByLabel('b', { exact: true }), '200');

  await editor.node(color).getByRole('button', { name: 'as a colour' }).click();
  await editor.type(page.getByLabel('Hex colour'), '#f00');
  await editor.node(select).getByLabel('Type of false').selectOption('vec3');
  await editor.type(editor.node(select).getByLabel('false.y'), '1');

  await editor.expectColors([0.1, 0.5, RED], [0.9, 0.5, GREEN]);
  const picture = await editor.picture();
  expect([picture.pixel(198, 50), picture.pixel(202, 50)]).toEqual([RED, GREEN]);
  await expect(editor.code).toContainText('gl_FragCoord.x < 200.0');
});

test('wires are moved, pulled off, selected and deleted, and each is one step to undo', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  await editor.expectColors(grey(153));
  await editor.wire('twice.result', 'grey.color');
  await editor.expectColors(grey(102));
  await editor.drag(editor.socket('input', 'twice.a'), editor.socket('input', 'twice.b'));
  await editor.expectColors(grey(51));
  await editor.drag(editor.socket('input', 'grey.color'), await editor.at(600, 480));
  await editor.expectColors(grey(255));
  for (const level of [51, 102, 153]) {
    await page.keyboard.press('ControlOrMeta+Z');
    await editor.expectColors(grey(level));
  }
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await editor.expectColors(grey(102));

  const middle = await editor.point(editor.canvas.locator('.wire[data-to="twice.a"] .wire-line'));
  await page.mouse.click(middle.x, middle.y);
  await page.keyboard.press('Delete');
  await editor.expectColors(grey(255));
  await editor.socket('output', 'base.value').click();
  await editor.socket('input', 'grey.color').click();
  await editor.expectColors(grey(51));
});

const STAGES = graph(
  {
    pixel: { type: 'builtin.frag-coord' },
    scaled: { type: 'math.multiply', inputs: { a: 'pixel.value' } },
    wave: { type: 'math.sin', inputs: { x: 'scaled.result' } },
    position: { type: 'attribute.position' },
    vertex: { type: 'output.vertex' },
    paint: { type: 'output.fragment' },
  },
  {
    pixel: [0, 0],
    scaled: [200, 0],
    wave: [400, 0],
    position: [0, 220],
    vertex: [300, 220],
    paint: [540, 120],
  },
);

test('sockets that can take a wire light up, and a refused wire says why', async ({ editor, page }) => {
  await editor.openWith(STAGES);
  await editor.hold(editor.socket('output', 'wave.result'), editor.socket('input', 'vertex.position'));
  for (const [port, fit] of Object.entries({
    'paint.color': 'yes',
    'paint.depth': 'convert',
    'paint.vertex': 'no',
    'vertex.position': 'no',
    'scaled.b': 'no',
  })) {
    await expect(editor.socket('input', port), port).toHaveAttribute('data-fit', fit);
  }
  await expect(editor.canvas.getByRole('status')).toContainText(
    'gl_FragCoord exists only in the fragment stage',
  );
  await page.mouse.up();
  await expect(editor.notices).toContainText('Use Position instead');

  await editor.wire('wave.result', 'scaled.b');
  await expect(editor.notices).toContainText('would close a cycle');
  await editor.wire('vertex.vertex', 'paint.color');
  await expect(editor.notices).toContainText('carries a Vertex Output');
  await editor.hold(editor.socket('output', 'wave.result'), editor.socket('input', 'paint.color'));
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();

  await editor.wire('position.value', 'vertex.position');
  await expect(editor.node('converted')).toContainText('To vec4');
  await editor.wire('vertex.vertex', 'paint.vertex');
  await page.getByRole('button', { name: 'Vertex', exact: true }).click();
  await expect(editor.code).toContainText('gl_Position = vec4(position, 1.0);');
});

test('numbers are dragged and typed, and a checkbox and a colour picker change the picture', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  const field = editor.node('lifted').getByLabel('b', { exact: true });
  await editor.dragBy(field, 40, 0);
  await expect(field).toHaveValue('0.6');
  await editor.expectColors(grey(255));
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field).toHaveValue('0.2');

  for (const [typed, shown] of [
    ['0,5', '0.5'],
    ['.25', '0.25'],
    ['1e-3', '0.001'],
    ['1/3', '0.333'],
  ]) {
    await editor.type(field, typed);
    await expect(field).toHaveValue(shown);
  }
  await editor.type(field, '');
  await expect(page.getByRole('alert')).toContainText('Type a number');
  await page.keyboard.press('Escape');
  await expect(field).toHaveValue('0.333');

  await editor.drag(editor.socket('input', 'grey.color'), await editor.at(600, 480));
  await editor.node('grey').getByRole('button', { name: 'as a colour' }).click();
  const square = await page.locator('.react-colorful__saturation').boundingBox();
  await editor.drag(
    { x: square.x + 20, y: square.y + 60 },
    { x: square.x + square.width + 30, y: square.y - 30 },
  );
  await editor.expectColors([0.5, 0.5, RED]);
  await page.keyboard.press('Escape');
  await editor.node('grey').getByLabel('discard').check();
  await editor.expectColors([0.5, 0.5, [20, 22, 26]]);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.getByRole('button', { name: 'Undo' }).click();
  await editor.expectColors(grey(255));
});

test("a ramp's stop is dragged along its bar, past another, and moved by keys", async ({ editor, page }) => {
  const stops = [
    { at: 0, color: [0, 0, 0] },
    { at: 0.8, color: [1, 1, 1] },
  ];
  const ramp = { type: 'color.ramp', params: { stops }, inputs: { x: 0.16 } };
  const paint = { type: 'output.fragment', inputs: { color: 'ramp.result' } };
  await editor.openWith(graph({ ramp, paint }, { ramp: [0, 0], paint: [300, 200] }));
  await editor.expectColors(grey(51));
  await editor.node('ramp').getByRole('button', { name: 'stops' }).click();
  const [black, white] = await page.getByRole('slider', { name: 'on the bar' }).all();
  const { width } = await page.locator('.ramp-bar').boundingBox();
  await editor.dragBy(white, -0.4 * width, 0);
  await editor.expectColors(grey(102));
  await editor.dragBy(black, 2 * width, 0);
  await editor.expectColors(grey(255));
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByLabel('Stop 1 position')).toHaveValue('0.99');

  await editor.hold(white, black);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(page.getByLabel('Stop 2 position')).toHaveValue('0.4');
  for (let steps = 0; steps < 3; steps++) await page.keyboard.press('ControlOrMeta+Z');
  await editor.expectColors(grey(51));
});

test("a ramp's bar has the colours that the shader gives, in every interpolation", async ({ editor }) => {
  const stops = [
    { at: 0.8, color: [1, 1, 1] },
    { at: 0, color: [0, 0, 0] },
  ];
  await editor.openWith(graph({ ramp: { type: 'color.ramp', params: { stops } } }, { ramp: [0, 0] }));
  // A quarter of the way between the stops, smoothstep gives 5/32.
  for (const [interpolation, early] of Object.entries({ linear: 64, smooth: 40, constant: 0 })) {
    await editor.node('ramp').getByLabel('interpolation').selectOption(interpolation);
    await editor.rest();
    const bar = PNG.sync.read(await editor.node('ramp').getByRole('button', { name: 'stops' }).screenshot());
    const redAt = (x) => bar.data[((bar.height >> 1) * bar.width + Math.floor(x * bar.width)) * 4];
    expect(Math.abs(redAt(0.2) - early)).toBeLessThan(6);
    expect(redAt(0.9)).toBe(255);
  }
});

test('nodes are moved and box-selected, and the view pans and zooms about the pointer', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  await editor.dragBy(editor.node('base').locator('.node-title'), 30, -50);
  await page.keyboard.press('Escape');
  await page.keyboard.down('Shift');
  const [twice, last] = [await editor.node('twice').boundingBox(), await editor.node('grey').boundingBox()];
  await editor.drag({ x: twice.x - 10, y: last.y + last.height + 20 }, { x: last.x + 20, y: last.y + 60 });
  await page.keyboard.up('Shift');
  await editor.dragBy(editor.node('twice').locator('.node-title'), 0, 40);
  expect((await editor.saved()).positions).toEqual({
    base: [30, -50],
    twice: [170, 160],
    lifted: [350, 0],
    grey: [530, 160],
  });

  const before = await editor.node('lifted').boundingBox();
  await editor.dragBy(await editor.at(400, 30), -25, 35);
  expect(await editor.node('lifted').boundingBox()).toMatchObject({ x: before.x - 25, y: before.y + 35 });
  await page.mouse.move(Math.round(before.x - 25), Math.round(before.y + 35));
  await page.mouse.wheel(0, 100);
  await expect
    .poll(async () => (await editor.node('lifted').boundingBox()).width)
    .toBeCloseTo(before.width / 1.2, 1);
  const zoomed = await editor.node('lifted').boundingBox();
  expect(Math.hypot(zoomed.x - before.x + 25, zoomed.y - before.y - 35)).toBeLessThan(1);

  // Two fingers on a trackpad give small steps, sideways too.
  await page.mouse.wheel(6, 9);
  await expect
    .poll(async () => Math.round((await editor.node('lifted').boundingBox()).y - zoomed.y))
    .toBe(-9);
  await page.keyboard.press('Delete');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '2');
});

test('a problem keeps the last good picture, marks its node, and the list leads there', async ({
  editor,
  page,
}) => {
  await editor.open();
  const nodes = {
    tint: { type: 'constant.vec3', inputs: { value: [0, 0, 1] } },
    mixed: { type: 'vector.swizzle', params: { components: 'xyz' }, inputs: { vector: 'tint.value' } },
    paint: { type: 'output.fragment', inputs: { color: 'mixed.result' } },
  };
  await editor.openGraph(graph(nodes, { tint: [0, 0], mixed: [220, 0], paint: [460, 0] }));
  await editor.expectColors([0.5, 0.3, BLUE]);
  await editor.type(editor.node('mixed').getByLabel('components'), 'xyw');
  await expect(editor.node('mixed')).toHaveAttribute('data-problem', 'error');
  await expect(editor.node('paint')).not.toHaveAttribute('data-problem');
  await expect(page.getByText('This is the last good picture')).toBeVisible();
  await editor.expectColors([0.5, 0.3, BLUE]);

  await editor.dragBy(await editor.at(700, 30), -690, 0);
  await expect(editor.node('mixed')).not.toBeInViewport();
  await editor.tab('Problems');
  await page
    .getByTestId('problems')
    .getByRole('button', { name: /no w in a vec3/ })
    .click();
  await expect(editor.node('mixed')).toHaveAttribute('data-selected');
  await expect(editor.node('mixed')).toBeInViewport({ ratio: 0.99 });
  await editor.type(editor.node('mixed').getByLabel('components'), 'zyx');
  await editor.expectColors([0.5, 0.3, RED]);
});

function seeded(seed) {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return (seed >>> 8) % below;
  };
}

/** Each node's place and each wire's ends, as they are on the screen. */
function onScreen(editor) {
  return editor.canvas.evaluate((canvas) => {
    const nodes = [...canvas.querySelectorAll('[data-node-id]')];
    const centre = (ref, side) => {
      const [id, port] = ref.split('.');
      const { x, y, width, height } = canvas
        .querySelector(`[data-node-id="${id}"] [data-side="${side}"][data-port="${port}"]`)
        .getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    };
    const meets = (path, length, point) => {
      const end = path.getPointAtLength(length).matrixTransform(path.getScreenCTM());
      return Math.hypot(end.x - point.x, end.y - point.y) < 1.5;
    };
    const wires = [...canvas.querySelectorAll('.wire')].map(
      ({ dataset: { from, to }, lastElementChild: path }) => {
        const attached =
          meets(path, 0, centre(from, 'output')) && meets(path, path.getTotalLength(), centre(to, 'input'));
        return `${from} ${attached ? '→' : 'is adrift from'} ${to}`;
      },
    );
    const places = nodes.map((node) => {
      const { e, f } = new DOMMatrix(node.parentElement.parentElement.style.transform);
      return [node.dataset.nodeId, [e, f]];
    });
    return { positions: Object.fromEntries(places), count: nodes.length, wires: wires.sort() };
  });
}

for (const seed of [1, 2]) {
  test(`after random edits and undos the canvas equals the document, seed ${seed}`, async ({
    editor,
    page,
  }) => {
    test.slow();
    const random = seeded(seed);
    await editor.openWith(CHAIN);
    const anywhere = () => editor.at(60 + random(600), 30 + random(380));
    const any = async (selector) => {
      const all = await editor.canvas.locator(selector).all();
      return all.length > 0 ? editor.point(all[random(all.length)]) : anywhere();
    };
    const press = (key) => () => page.keyboard.press(key);
    const add = async () => {
      const { x, y } = await anywhere();
      await page.mouse.move(x, y);
      await editor.canvas.getByRole('application').press('Space');
      await editor.pick(['add', 'sine', 'mix', 'uv', 'split', 'fragcoord'][random(6)]);
    };
    const wire = async () => editor.drag(await any('.socket.output'), await any('.socket.input'));
    const move = async () => editor.drag(await any('.node-title'), await anywhere());
    const pull = async () => editor.drag(await any('.socket.input'), await any('.socket.input'));
    const steps = [
      add,
      add,
      wire,
      wire,
      wire,
      move,
      move,
      pull,
      press('Delete'),
      press('ControlOrMeta+D'),
      press('ControlOrMeta+Z'),
      press('ControlOrMeta+Z'),
      press('ControlOrMeta+Shift+Z'),
    ];
    const compare = async () => {
      await editor.rest();
      const { nodes, positions = {} } = await editor.saved();
      const wires = Object.entries(nodes).flatMap(([id, { inputs = {} }]) =>
        Object.entries(inputs).flatMap(([port, input]) =>
          typeof input === 'string' ? `${input} → ${id}.${port}` : [],
        ),
      );
      expect(await onScreen(editor)).toEqual({
        positions,
        count: Object.keys(nodes).length,
        wires: wires.sort(),
      });
      return nodes;
    };
    for (let step = 1; step <= 45; step++) {
      await steps[random(steps.length)]();
      if (await page.locator('.quick-add, .held').count()) await page.keyboard.press('Escape');
      await editor.canvas.getByRole('application').focus();
      if (step % 15 === 0) await compare();
    }
    expect(await compare()).not.toEqual(CHAIN.nodes);
    while (await page.getByRole('button', { name: 'Undo' }).isEnabled())
      await page.keyboard.press('ControlOrMeta+Z');
    expect(await compare()).toEqual(CHAIN.nodes);
  });
}
