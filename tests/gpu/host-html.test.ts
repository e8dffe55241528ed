import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { graph, loadPreset, node } from '../support/graphs.ts';
import { hostileGraph, hostOf, sceneGraphs, SIZE, TIME } from '../support/host-graphs.ts';
import { Picture } from '../support/picture.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { blocksProof, negativeZeroProof, uniformsProof } from '../support/proof-graphs.ts';
import { dataUrl, SAMPLER_PROOFS } from '../support/sampler-proofs.ts';
import { GREEN, textureGraph } from '../support/scenes.ts';

let preview, page;
const [requests, complaints] = [[], []];

beforeAll(async () => {
  preview = await launchPreview();
  const [width, height] = SIZE;
  page = await preview.page.context().browser().newPage({ viewport: { width, height } });
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
});
afterAll(() => preview?.close());

async function picture() {
  const { width, height, pixels } = await page.evaluate(() => {
    const gl = document.querySelector('canvas').getContext('webgl2');
    const { width, height } = gl.canvas;
    const pixels = new Uint8Array(width * height * 4);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { width, height, pixels: pixels.toBase64() };
  });
  return new Picture(width, height, Buffer.from(pixels, 'base64'));
}

/** Opens the page from the disk, alone in its folder. */
async function open(document, { hash = `#t=${TIME}`, edit = (text) => text } = {}) {
  const file = join(scratchFolder(), 'scene.html');
  writeFileSync(file, edit(hostOf('html', document).text));
  requests.length = 0;
  await page.goto(pathToFileURL(file) + hash);
  await page.waitForSelector('canvas:not([aria-busy])');
  expect(requests.filter((url) => !url.startsWith('data:'))).toHaveLength(1);
  expect(complaints.splice(0)).toEqual([]);
  return picture();
}

const image = dataUrl(2, 2, [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 0, 255]);

test.each([...sceneGraphs(), ['an embedded image', textureGraph({ image })]])(
  'draws %s with the very pixels of the preview',
  async (_, document) => {
    const expected = (await preview.open(document, { size: SIZE, time: TIME })).picture;
    const seen = await open(document);
    expect([seen.width, seen.height]).toEqual([expected.width, expected.height]);
    expect(seen.shareUnlike(expected)).toBe(0);
  },
);

test.each([
  ['uniforms', uniformsProof({ perDraw: true })],
  ['blocks', blocksProof('std140')],
])('carries %s of every type', async (_, document) => {
  expect((await open(document)).centre).toEqual(GREEN);
});

test.each(SAMPLER_PROOFS)('%s', async (_, document, color) => {
  expect((await open(document)).centre).toEqual(color);
});

test.each([
  ['vec4', 7, [0, 1, 0, 1]],
  ['ivec2', 0, [0, 1]],
])('shows a first output that is a %s at location %i', async (type, location, color) => {
  const out = node('output.fragment', { color }, { outputs: [{ name: 'first', type, location }] });
  expect((await open(graph({ out }))).centre).toEqual(GREEN);
});

test('has White Noise that is the same for -0.0 as for 0.0', async () => {
  expect((await open(negativeZeroProof())).centre).toEqual(GREEN);
});

test('keeps hostile text as text', async () => {
  const document = hostileGraph();
  expect((await open(document)).centre).toEqual(GREEN);
  const seen = await page.evaluate(() => ({
    escaped: window.escaped,
    title: window.document.title,
    body: [...window.document.body.children].map(({ localName }) => localName),
  }));
  const title = document.title.replace(/[\n\r]/g, ' ');
  expect(seen).toEqual({ escaped: undefined, title, body: ['canvas', 'output', 'script', 'script'] });
});

test('orbits with a drag, and runs when it is given no time', async () => {
  const differsFrom = (before) =>
    expect.poll(async () => (await picture()).shareUnlike(before), { timeout: 30_000 });
  const still = await open(loadPreset('four-cube-ubo'));
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(160, 100, { steps: 2 });
  await page.mouse.up();
  await differsFrom(still).toBeGreaterThan(0.05);
  await differsFrom(await open(loadPreset('skinning'), { hash: '' })).toBeGreaterThan(0);
});

test("shows the driver's words when a shader in the page is edited wrongly", async () => {
  await open(loadPreset('four-cube-ubo'), { edit: (text) => text.replace('fragColor = ', 'mistyped = ') });
  expect(await page.textContent('output')).toContain('mistyped');
});
