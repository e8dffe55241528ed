import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';

const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

/** The editor as a user handles it: with the real mouse and keys, and by looking at the screen. */
export class Editor {
  constructor(page) {
    this.page = page;
    this.canvas = page.getByTestId('canvas');
    this.code = page.getByTestId('code');
    this.layout = page.getByTestId('layout');
    this.preview = page.getByTestId('preview');
    this.properties = page.getByTestId('properties');
    this.status = page.getByRole('contentinfo');
    this.notices = page.locator('.notices');
  }

  async open(preset) {
    await this.page.goto(preset ? `./?preset=${preset}` : './');
    await this.canvas.waitFor();
    await this.rest();
  }

  /** Waits for two frames, by when the canvas has followed the document. */
  rest() {
    return this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  async menu(title, item) {
    await this.page.getByRole('button', { name: title, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
    await this.page.getByRole('menu').waitFor({ state: 'detached' });
  }

  async openEmpty() {
    await this.open();
    await this.menu('File', 'New graph');
    await expect(this.canvas).toHaveAttribute('data-node-count', '0');
  }

  chooseFile(name, content, mimeType = 'application/octet-stream') {
    return this.page.getByTestId('open-file').setInputFiles({ name, mimeType, buffer: Buffer.from(content) });
  }

  async openGraph(document) {
    const title = document.title ?? 'Test graph';
    await this.chooseFile('test.blockwire.json', JSON.stringify({ ...document, title }));
    await expect(this.page.getByLabel('Title', { exact: true })).toHaveValue(title);
    await this.rest();
  }

  /** A first visit, on which a graph file is opened. */
  async openWith(document) {
    await this.open();
    await this.openGraph(document);
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  node(id) {
    return this.canvas.locator(`[data-node-id="${id}"]`);
  }

  selectNode(id) {
    return this.node(id).locator('.node-title').click();
  }

  socket(side, ref) {
    const dot = ref.lastIndexOf('.');
    return this.node(ref.slice(0, dot)).locator(
      `.socket[data-side="${side}"][data-port="${ref.slice(dot + 1)}"]`,
    );
  }

  /** The point of the page at pixels from the canvas's top left. */
  async at(x, y) {
    const box = await this.canvas.boundingBox();
    return { x: box.x + x, y: box.y + y };
  }

  async point(target) {
    return 'x' in target ? target : middle(await target.boundingBox());
  }

  /** Presses on one thing and moves to another, still holding the button. */
  async hold(from, to) {
    const [start, end] = [await this.point(from), await this.point(to)];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 4 });
  }

  async drag(from, to) {
    await this.hold(from, to);
    await this.page.mouse.up();
    await this.rest();
  }

  async dragBy(target, dx, dy) {
    const start = await this.point(target);
    await this.drag(start, { x: start.x + dx, y: start.y + dy });
  }

  wire(from, to) {
    return this.drag(this.socket('output', from), this.socket('input', to));
  }

  /** Double-clicks the canvas, searches and takes the first match. Gives the new node's id. */
  async add(search, x, y) {
    const point = await this.at(x, y);
    await this.page.mouse.dblclick(point.x, point.y);
    return this.pick(search);
  }

  async pick(search) {
    await this.page.getByRole('dialog', { name: 'Add a node' }).getByRole('combobox').waitFor();
    await this.page.keyboard.type(search);
    await this.rest();
    await this.page.keyboard.press('Enter');
    await this.rest();
    return this.canvas.locator('[data-node-id][data-selected]').getAttribute('data-node-id');
  }

  async type(field, text) {
    await field.click();
    await this.rest();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press('Backspace');
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  /** The preview as it is on the screen: `at(u, v)` is the RGB at fractions from its top left. */
  async picture() {
    const { width, height, data } = PNG.sync.read(await this.preview.screenshot());
    const pixel = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
    return { width, height, pixel, at: (u, v) => pixel(Math.floor(u * width), Math.floor(v * height)) };
  }

  /** Waits until the preview has these colours at these fractions. */
  expectColors(...probes) {
    const read = async () => {
      const picture = await this.picture();
      return probes.map(([u, v]) => picture.at(u, v));
    };
    return expect.poll(read).toEqual(probes.map(([, , color]) => color));
  }

  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** The open document, by saving it. */
  async saved() {
    const { bytes } = await this.downloaded(() => this.page.keyboard.press('ControlOrMeta+S'));
    return JSON.parse(bytes.toString());
  }

  cell(offset) {
    return this.layout.locator(`.cell[data-offset="${offset}"]`);
  }

  /** The inspector's table as rows of member, type, alignment, offset, size and padding. */
  table() {
    return this.layout
      .locator('.member-row[data-member]')
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join(' ')));
  }

  /** Drops a file from the desktop, which no mouse of a test can reach. */
  async dropFile(target, name, content, type = '') {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, bytes, mime]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], fileName, { type: mime }));
        return transfer;
      },
      [name, [...Buffer.from(content)], type],
    );
    const { x, y } = await this.point(target);
    await target.dispatchEvent('drop', { dataTransfer, clientX: x, clientY: y });
  }
}

/** Every test also fails on an uncaught exception or an error in the console. */
export const test = base.extend({
  editor: async ({ page }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await provide(new Editor(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
