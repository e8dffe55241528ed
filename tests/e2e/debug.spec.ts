import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './editor.ts';

const node = (type, inputs, params) => ({ type, inputs, params });

/** Red is `level`, a fifth of `gain`, and green is gl_FragCoord.x over 256. `broken` is infinite in one column. */
const GRAPH = {
  format: 'blockwire',
  version: 1,
  uniforms: [{ name: 'gain', type: 'float', value: 1 }],
  nodes: {
    pixel: node('builtin.frag-coord'),
    parts: node('vector.split', { vector: 'pixel.value' }),
    across: node('math.divide', { a: 'parts.x', b: 256 }),
    gain: node('block.uniform', undefined, { uniform: 'gain' }),
    level: node('math.multiply', { a: 'gain.value', b: 0.2 }),
    color: node('vector.combine', { x: 'level.result', y: 'across.result', z: 0 }, { type: 'vec3' }),
    out: node('output.fragment', { color: 'color.result' }),
    broken: node(
      'custom.code',
      { x: 'parts.x' },
      { code: 'float pole(float x) { return 1.0 / (x - 64.5); }' },
    ),
  },
  scene: { resolution: [256, 128] },
  positions: {
    pixel: [0, 0],
    parts: [170, 0],
    across: [400, 0],
    gain: [170, 260],
    level: [400, 260],
    color: [600, 120],
    out: [790, 120],
    broken: [0, 380],
  },
};

const pictured = (...ids) => ({
  ...GRAPH,
  nodes: {
    ...GRAPH.nodes,
    ...Object.fromEntries(ids.map((id) => [id, { ...GRAPH.nodes[id], thumbnail: true }])),
  },
});

/** In the page. It only watches: the calls that reach GL, the objects that are alive, and React's commits. */
function watch() {
  const seen = (window.seen = { links: 0, draws: 0, commits: 0, contexts: new Set(), alive: new Set() });
  const { prototype } = WebGL2RenderingContext;
  for (const name of Object.getOwnPropertyNames(prototype).filter((each) =>
    /^(create|delete|linkProgram|draw(Arrays|Elements))/.test(each),
  )) {
    const method = prototype[name];
    prototype[name] = function (...args) {
      const result = method.apply(this, args);
      seen.contexts.add(this);
      if (name === 'linkProgram') seen.links++;
      else if (name.startsWith('draw')) seen.draws++;
      else if (name.startsWith('create')) seen.alive.add(result);
      else seen.alive.delete(args[0]);
      return result;
    };
  }
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => seen.commits++,
  };
}

const counts = (page) =>
  page.evaluate(() => {
    const { links, draws, commits, contexts, alive } = window.seen;
    return { links, draws, commits, contexts: contexts.size, alive: alive.size };
  });

/** The counts, once they have stood still for twenty frames. */
async function atRest({ page }) {
  await page.evaluate(async () => {
    for (let [still, last] = [0, -1]; still < 20;) {
      await new Promise(requestAnimationFrame);
      const now = window.seen.links + window.seen.draws + window.seen.commits;
      [still, last] = [now === last ? still + 1 : 0, now];
    }
  });
  return counts(page);
}

/** The red of the preview's drawing buffer, on the next frame. */
const nextRed = (editor) =>
  editor.preview.evaluate(async (canvas) => {
    await new Promise(requestAnimationFrame);
    const [gl, pixel] = [canvas.getContext('webgl2'), new Uint8Array(4)];
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return pixel[0];
  });

const thumbnailColor = (editor, id) => () =>
  editor
    .node(id)
    .locator('.thumbnail canvas')
    .evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);

const readout = (editor, wire) => editor.canvas.locator(`[data-readout="${wire}"]`);
const probeBar = ({ page }) => page.getByRole('group', { name: 'Probe', exact: true });

async function start(editor, document = GRAPH) {
  await editor.page.addInitScript(watch);
  await editor.open();
  await editor.openGraph(document);
}

test('thumbnails follow the graph, make room, and are one step of history', async ({ editor, page }) => {
  await start(editor, { ...GRAPH, positions: { ...GRAPH.positions, across: [400, 360] } });
  await editor.selectNode('level');
  await page.keyboard.press('t');
  await expect.poll(thumbnailColor(editor, 'level')).toEqual([51, 51, 51, 255]);
  const [above, below] = [
    await editor.node('level').boundingBox(),
    await editor.node('across').boundingBox(),
  ];
  expect(below.y).toBeGreaterThan(above.y + above.height);
  await editor.type(editor.node('level').getByLabel('b', { exact: true }), '0.6');
  await expect.poll(thumbnailColor(editor, 'level')).toEqual([153, 153, 153, 255]);
  await editor.selectNode('level');
  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(editor.canvas.locator('.thumbnail')).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  expect((await counts(page)).contexts).toBe(1);
});

test('an output is viewed alone, and a pixel and a vertex are probed, by mouse and keys', async ({
  editor,
  page,
}) => {
  await start(editor);
  await editor.selectNode('parts');
  await page.keyboard.press('v');
  const bar = page.getByRole('group', { name: 'Viewed alone' });
  await bar.getByLabel('Output to view').selectOption('w');
  await editor.expectColors([0.5, 0.5, [255, 255, 255]]);
  await editor.selectNode('level');
  await page.keyboard.press('v');
  await expect(bar).toContainText('Multiply');
  await editor.expectColors([0.5, 0.5, [51, 51, 51]]);
  await bar.getByRole('button', { name: 'Back to the scene' }).click();

  await page.keyboard.press('p');
  await expect(readout(editor, 'pixel.value')).toHaveText('128.5, 64.5, 0.5, 1');
  const box = await editor.preview.boundingBox();
  await page.mouse.click(box.x + (box.width * 63.5) / 256, box.y + box.height / 2 - 1);
  await expect(readout(editor, 'parts.x')).toHaveText('63.5');
  await expect(readout(editor, 'broken.result')).toHaveText('-1');
  const { links } = await atRest(editor);
  await page.keyboard.press('ArrowRight');
  await expect(readout(editor, 'broken.result')).toHaveAttribute('data-flag', 'infinite');
  await expect(page.getByRole('region', { name: 'Probed values' })).toContainText('0.2, 0.25195313, 0, 1');
  expect((await counts(page)).links).toBe(links);

  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page })
      .include('.debug-bar')
      .include('.probe-card')
      .include('.readout')
      .analyze();
    expect(violations.map(({ id }) => id)).toEqual([]);
  }

  await probeBar(editor).getByRole('button', { name: 'Vertex' }).click();
  await editor.type(probeBar(editor).getByLabel('Vertex number'), '1');
  await expect(page.getByRole('region', { name: 'Probed values' })).toContainText('3, -1, 0, 1');
  await expect(readout(editor, 'pixel.value')).toHaveCount(0);
  await probeBar(editor).getByRole('button', { name: 'Stop probing' }).click();
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('a thumbnail out of view costs nothing, and one inside a loop says which iteration it shows', async ({
  editor,
  page,
}) => {
  // A small graph is mounted whole.
  const crowd = (value) => Object.fromEntries(Array.from({ length: 55 }, (_, at) => [`extra${at}`, value]));
  await start(editor, {
    ...GRAPH,
    nodes: { ...pictured('across').nodes, ...crowd(node('builtin.vertex-id')) },
    positions: { ...GRAPH.positions, ...crowd([0, 260]) },
  });
  await expect(editor.canvas.locator('.thumbnail')).toHaveCount(1);
  const shown = await atRest(editor);
  await editor.dragBy(await editor.at(700, 20), -680, 0);
  await editor.dragBy(await editor.at(700, 20), -680, 0);
  await expect(editor.canvas.locator('.thumbnail')).toHaveCount(0);
  expect((await atRest(editor)).alive).toBeLessThan(shown.alive);

  const inner = (entry) => ({ ...entry, in: 'repeat.body' });
  const nodes = {
    repeat: node('flow.loop', { sum: 0.2 }, { carried: [{ name: 'sum', type: 'float' }] }),
    begin: inner(node('flow.inputs')),
    next: inner({ ...node('math.add', { a: 'begin.sum', b: 0.4 }), thumbnail: true }),
    end: inner(node('flow.outputs', { sum: 'next.result' })),
    out: node('output.fragment', { color: 'repeat.sum' }),
  };
  await editor.openGraph({ format: 'blockwire', version: 1, title: 'Iterations', nodes });
  await editor.node('repeat').locator('.node-title').dblclick();
  await expect.poll(thumbnailColor(editor, 'next')).toEqual([153, 153, 153, 255]);
  await expect(editor.node('next')).toContainText('in the first iteration of the loop');
  await page.keyboard.press('p');
  await expect(readout(editor, 'begin.index')).toHaveText('0');
});

test('resting on a number links its program, so that pressing, dragging and cancelling link nothing', async ({
  editor,
  page,
}) => {
  await start(editor);
  const { links } = await atRest(editor);
  const { x, y } = await editor.point(editor.node('level').getByLabel('b', { exact: true }));
  await page.mouse.move(x, y);
  await expect.poll(async () => (await counts(page)).links).toBe(links + 1);
  await page.mouse.down();
  await page.mouse.move(x + 20, y, { steps: 5 });
  expect(await nextRed(editor)).toBe(102);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect((await atRest(editor)).links).toBe(links + 1);
  expect(await nextRed(editor)).toBe(51);
});

test('a loose node that the driver refuses does not stop the probe', async ({ editor, page }) => {
  const code =
    'vec4 far(sampler2D s) { return textureOffset(s, vec2(0), ivec2(999)); }\nfloat f() { return 1.0; }';
  const broken = node('custom.code', {}, { code });
  await start(editor, { ...GRAPH, nodes: { ...GRAPH.nodes, broken: { ...broken, thumbnail: true } } });
  await page.keyboard.press('p');
  await expect(readout(editor, 'level.result')).toHaveText('0.2');
  await expect(editor.node('broken')).toContainText('The driver refused its code');
});

test('dragging a literal or a uniform links nothing, and the picture follows on the next frame', async ({
  editor,
  page,
}) => {
  await start(editor, pictured('level'));
  await page.keyboard.press('p');
  await expect(readout(editor, 'level.result')).toHaveText('0.2');

  /** Drags a field, and gives the number of links from the first move to the last. */
  async function drag(field, redOf) {
    const { x, y } = await editor.point(field);
    await page.mouse.move(x, y);
    await page.mouse.down();
    const before = await atRest(editor);
    for (const dx of [10, 20, 30, 40]) {
      await page.mouse.move(x + dx, y);
      expect(Math.abs((await nextRed(editor)) - redOf(dx))).toBeLessThan(0.6);
    }
    return (await atRest(editor)).links - before.links;
  }

  expect(
    await drag(editor.node('level').getByLabel('b', { exact: true }), (dx) => 255 * (0.2 + dx / 100)),
  ).toBe(0);
  await expect(readout(editor, 'level.result')).toHaveText('0.6');
  expect(await thumbnailColor(editor, 'level')()).toEqual([153, 153, 153, 255]);
  await page.mouse.up();
  await expect(editor.code).not.toContainText('dragged');
  await atRest(editor);
  expect(await nextRed(editor)).toBe(153);

  await editor.selectNode('gain');
  const { links } = await atRest(editor);
  await drag(editor.properties.locator('.number').first(), (dx) => 153 * (1 + dx / 100));
  await page.mouse.up();
  expect((await atRest(editor)).links).toBe(links);
});

test('at rest nothing is drawn or rendered, GL objects do not pile up, and a lost context comes back', async ({
  editor,
  page,
}) => {
  await start(editor, pictured('level', 'across'));
  await page.keyboard.press('p');
  await expect(readout(editor, 'level.result')).toHaveText('0.2');
  await expect(page.getByTestId('save-state')).toContainText('Saved');
  const rested = await atRest(editor);
  expect(rested.commits).toBeGreaterThan(0);
  expect(await atRest(editor)).toEqual(rested);

  await editor.node('level').getByLabel('b', { exact: true }).click();
  const raise = async (times) => {
    for (let left = times; left > 0; left--) {
      await page.keyboard.press('ArrowUp');
      await editor.rest();
    }
    return atRest(editor);
  };
  const [early, late] = [await raise(3), await raise(10)];
  expect(late.links).toBeGreaterThanOrEqual(early.links + 10);
  expect(late.alive).toBe(early.alive);

  await editor.preview.evaluate((canvas) =>
    (window.loser = canvas.getContext('webgl2').getExtension('WEBGL_lose_context')).loseContext(),
  );
  await expect(page.getByText('The browser took the WebGL context away')).toBeVisible();
  await editor.type(editor.node('level').getByLabel('b', { exact: true }), '0.4');
  await page.evaluate(() => window.loser.restoreContext());
  await expect(readout(editor, 'level.result')).toHaveText('0.4');
  await expect.poll(thumbnailColor(editor, 'level')).toEqual([102, 102, 102, 255]);
  expect(await nextRed(editor)).toBe(102);
});
