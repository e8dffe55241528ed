import AxeBuilder from '@axe-core/playwright';
import { Editor, expect, test } from './editor.ts';
import { CHAIN, graph, grey, RED, TINTED } from './graphs.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const wireTo = (editor, to) => editor.point(editor.canvas.locator(`.wire[data-to="${to}"] .wire-line`));

test('the search knows synonyms, and a wire let go on the canvas offers what fits', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  const at = await editor.at(300, 60);
  await page.mouse.move(at.x, at.y);
  await page.keyboard.press('Space');
  const search = page.getByRole('dialog', { name: 'Add a node' });
  for (const [typed, title] of [
    ['lerp', /^Mix/],
    ['frac', /^Fract/],
    ['saturate', /^Saturate/],
    ['smthstp', /^Smooth ?step/i],
  ]) {
    await search.getByRole('combobox').fill(typed);
    await expect(search.getByRole('option').first()).toHaveText(title);
  }
  await page.keyboard.press('Escape');

  await editor.drag(editor.socket('input', 'grey.vertex'), await editor.at(420, 450));
  await expect(search.getByRole('option', { name: 'Vertex Output' })).toBeVisible();
  await expect(search.getByRole('option', { name: 'Multiply' })).toHaveCount(0);
  await page.keyboard.press('Escape');
  await editor.drag(editor.socket('input', 'lifted.b'), await editor.at(250, 60));
  await editor.pick('float');
  await editor.expectColors(grey(255));
});

test('a node dropped on a wire goes into it, and deleting can reconnect', async ({ editor, page }) => {
  await editor.openWith(CHAIN);
  const inverse = await editor.add('one minus', 300, 450);
  await editor.drag(editor.node(inverse).locator('.node-title'), await wireTo(editor, 'grey.color'));
  await editor.expectColors(grey(102));
  await page.keyboard.press('Shift+Delete');
  await editor.expectColors(grey(153));

  const { x, y } = await wireTo(editor, 'twice.a');
  await page.mouse.dblclick(x, y);
  await expect(editor.node('reroute')).toBeVisible();
  expect((await editor.saved()).nodes).toMatchObject({
    reroute: { inputs: { value: 'base.value' } },
    twice: { inputs: { a: 'reroute.value' } },
  });
  await editor.expectColors(grey(153));
});

test('nodes are copied into another tab with the block that they need, and cut and pasted', async ({
  editor,
  page,
  context,
}) => {
  await editor.openWith(TINTED);
  await editor.canvas.getByRole('application').press('ControlOrMeta+A');
  await page.keyboard.press('ControlOrMeta+C');
  const other = new Editor(await context.newPage());
  await other.openEmpty();
  await other.canvas.getByRole('application').press('ControlOrMeta+V');
  await other.expectColors([0.5, 0.5, RED]);
  expect(await other.table()).toEqual(['gain float 4 0 4 12', 'tint vec3 16 16 12 4']);

  await other.page.keyboard.press('ControlOrMeta+X');
  await expect(other.canvas).toHaveAttribute('data-node-count', '0');
  await other.page.keyboard.press('ControlOrMeta+V');
  await expect(other.canvas).toHaveAttribute('data-node-count', '3');
  await other.page.keyboard.press('ControlOrMeta+D');
  await expect(other.status).toContainText('2 programs · 6 nodes');
  expect((await other.saved()).blocks).toEqual(TINTED.blocks);
});

test('a label becomes the GLSL name, and code and nodes lead to each other', async ({ editor, page }) => {
  await editor.openWith(CHAIN);
  await editor.selectNode('twice');
  await page.keyboard.press('F2');
  await expect(editor.properties.getByLabel('Label')).toBeFocused();
  await editor.rest();
  await page.keyboard.type('Twice as bright');
  await page.keyboard.press('Enter');
  await expect(editor.code.locator('[data-lit]')).toHaveText(/float twiceAsBright = 0.2 \* 2.0;/);
  await editor.code.getByText('fragColor =').click();
  await expect(editor.node('grey')).toHaveAttribute('data-selected');
});

test('a frame carries its nodes, a note keeps its text, and both come from the context menu', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  await editor.node('base').locator('.node-title').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Add a frame' }).click();
  await editor.type(page.getByLabel('Title of the frame'), 'Input */ <b>');
  await editor.dragBy(editor.canvas.getByText('Input */ <b>'), 20, -60);
  const at = await editor.at(300, 420);
  await page.mouse.click(at.x, at.y, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Add a note' }).click();
  await expect(page.getByLabel('Text of the note')).toBeFocused();
  await page.keyboard.type('Try 0.4\nnext');
  await page.keyboard.press('Escape');
  await editor.dragBy(editor.canvas.locator('[data-list="notes"] .annotation-corner'), 40, 10);
  const { positions, frames, notes } = await editor.saved();
  expect(positions).toEqual({ ...CHAIN.positions, base: [20, -60] });
  expect(frames).toMatchObject([{ title: 'Input */ <b>' }]);
  expect(notes).toMatchObject([
    { text: 'Try 0.4\nnext', box: [expect.anything(), expect.anything(), 240, 90] },
  ]);

  await expect(page.getByTestId('minimap')).toHaveCount(0);
  await editor.dragBy(editor.canvas.getByText('Try 0.4'), 380, 0);
  await expect(page.getByTestId('minimap')).toBeVisible();
});

test('a large graph mounts only what is in view; find, the minimap and painted nodes get around it', async ({
  editor,
  page,
}) => {
  const count = 1500;
  const ids = Array.from({ length: count }, (_, at) => `n${at}`);
  const nodes = Object.fromEntries(
    ids.map((id, at) => [id, { type: 'math.add', ...(at > 0 && { inputs: { a: `n${at - 1}.result` } }) }]),
  );
  const positions = Object.fromEntries(
    ids.map((id, at) => [id, [(at % 40) * 220, Math.floor(at / 40) * 140]]),
  );
  await editor.openWith(graph(nodes, positions));
  const mounted = editor.canvas.locator('[data-node-id]');
  await expect(editor.canvas).toHaveAttribute('data-node-count', String(count));
  await expect(mounted).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('n777');
  await page.keyboard.press('Enter');
  await expect(editor.node('n777')).toBeInViewport();
  expect(await mounted.count()).toBeLessThan(60);
  const map = await page.getByTestId('minimap').boundingBox();
  await page.mouse.click(map.x + 8, map.y + 8);
  await expect(editor.node('n0')).toBeInViewport();

  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('n777');
  await page.keyboard.press('Enter');
  await page.keyboard.press('f');
  for (let times = 0; times < 7; times++) await page.keyboard.press('-');
  await expect(mounted).toHaveCount(0);
  await editor.dragBy(editor.canvas, 0, 21);
  expect((await editor.saved()).positions.n777).toEqual([positions.n777[0], positions.n777[1] + 100]);
});

test('a shader is built by keyboard alone', async ({ editor, page }) => {
  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
      await editor.rest();
    }
  };
  const choose = async (key, words) => {
    await press(key);
    await page.keyboard.type(words);
    await editor.rest();
    await press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  };
  await editor.open();
  await choose('ControlOrMeta+K', 'new graph');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '0');
  await choose('Space', 'fragment');
  await choose('Space', 'float');
  await choose('w', 'program.color');
  await press('Enter');
  await page.keyboard.type('0.4');
  await press('Enter', 'Shift+L');
  await editor.expectColors(grey(102));

  await press('Escape', 'ArrowRight', 'ArrowRight');
  await expect(editor.node('program')).toHaveAttribute('data-selected');
  const before = (await editor.saved()).positions.program;
  await press('Shift+ArrowDown');
  expect((await editor.saved()).positions.program).toEqual([before[0], before[1] + 16]);
  await choose('w', 'remove');
  await editor.expectColors(grey(255));
  await press('?');
  await expect(page.getByRole('dialog')).toContainText('Collapse into a function');
});

test('shortcuts leave text fields alone, and work on a Cyrillic layout', async ({
  editor,
  page,
  context,
}) => {
  await editor.openWith(CHAIN);
  await editor.selectNode('twice');
  await editor.properties.getByLabel('Label').click();
  await page.keyboard.type('n f w?');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Delete');
  await expect(editor.properties.getByLabel('Label')).toHaveValue('n f w');
  await page.keyboard.press('Enter');
  await expect(editor.node('twice')).toContainText('n f w');
  const devtools = await context.newCDPSession(page);
  for (const type of ['rawKeyDown', 'keyUp'])
    await devtools.send('Input.dispatchKeyEvent', { type, key: 'я', code: 'KeyZ', modifiers: 2 });
  await expect(editor.node('twice')).toContainText('Multiply');
  await expect(editor.canvas).toHaveAttribute('data-node-count', '4');
});

for (const colorScheme of ['dark', 'light']) {
  test(`axe finds no serious violation in the ${colorScheme} theme`, async ({ editor, page }) => {
    test.slow();
    const check = async (where) => {
      const { violations } = await new AxeBuilder({ page })
        .options({ resultTypes: ['violations'] })
        .setLegacyMode()
        .analyze();
      const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          grave.flatMap(({ id, nodes }) =>
            nodes.map(
              ({ html, failureSummary }) => `${id}: ${html.slice(0, 140)} ${failureSummary.slice(0, 220)}`,
            ),
          ),
          where,
        )
        .toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await editor.open();
    await check('a first visit');
    await editor.open('example-block');
    await editor.tab('Blocks');
    await page.getByRole('button', { name: /^ExampleBlock/ }).click();
    await check('a block');
    await editor.tab('Bindings');
    await editor.tab('Scene');
    await page.getByRole('button', { name: /full screen$/ }).click();
    await check('a draw and the bindings');
    for (const key of ['ControlOrMeta+E', 'ControlOrMeta+K']) {
      await page.keyboard.press(key);
      await page.getByRole('dialog').waitFor();
      await check(key);
      await page.keyboard.press('Escape');
    }
  });
}

test('a press on a socket takes the keyboard from a field, and one on a splitter does not pan', async ({
  editor,
  page,
}) => {
  await editor.openWith(CHAIN);
  await editor.selectNode('twice');
  await editor.properties.getByLabel('Label').fill('half typed');
  await editor.wire('base.value', 'grey.color');
  await page.keyboard.press('ControlOrMeta+Z');
  await editor.expectColors(grey(153));
  await expect(editor.node('twice')).toContainText('half typed');

  const inset = async () =>
    (await editor.node('base').boundingBox()).x - (await editor.canvas.boundingBox()).x;
  const before = await inset();
  await editor.dragBy(await editor.at(1, 300), 60, 0);
  expect([Math.round((await editor.canvas.boundingBox()).x / 10), await inset()]).toEqual([31, before]);
  await editor.selectNode('base');
  await page.keyboard.press('[');
  await expect.poll(async () => (await editor.canvas.boundingBox()).x).toBeLessThan(5);
  await page.keyboard.press('F2');
  await expect(editor.properties.getByLabel('Label')).toBeInViewport();
});

test('new nodes land in view with what they need, and a sampler is offered textures first', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  const sample = await editor.add('sample texture', 400, 200);
  await editor.drag(editor.socket('input', `${sample}.sampler`), await editor.at(200, 300));
  const options = page.getByRole('dialog').getByRole('option');
  await expect(options.first()).toHaveText(/^Texture/);
  await expect(options.filter({ hasText: 'Multiply' })).toHaveCount(0);
  await page.keyboard.press('Escape');
  const screen = await editor.add('screen uv', 70, 30);
  await expect(editor.canvas.locator(`.wire[data-to="${screen}.resolution"]`)).toHaveCount(1);
  await expect(editor.node('resolution')).toBeInViewport({ ratio: 0.99 });
  expect((await editor.node('resolution').boundingBox()).x).toBeGreaterThan(
    (await editor.canvas.boundingBox()).x,
  );
});
