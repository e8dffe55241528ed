// Holds what docs/targets.md tells a Vulkan host to what a driver draws.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { bottomRowFirst } from '../../src/scene/patterns.ts';
import { graph, node } from '../support/graphs.ts';
import { Picture } from '../support/picture.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { BLACK } from '../support/scenes.ts';
import { workshop } from './workshop.ts';

const SIDE = 16;
const DRIVERS = '/usr/share/vulkan/icd.d';

const tools = workshop();
let preview;
beforeAll(async () => {
  tools.run('gcc', '-Wall', '-Werror', resolve('tests/native/vulkan.c'), '-o', 'vulkan', '-lvulkan');
  preview = await launchPreview();
});
afterAll(() => preview?.close());

/** One triangle that covers the picture, or one point, whose grey is an expression of `uv`, `id`, `pixel` or `point`. */
function sceneOf(grey, { z = '0.5', points = false } = {}) {
  const place = points ? 'vec2(0.0)' : 'vec2(id & 1, id >> 1) * 4.0 - 1.0';
  const vertex = `vec4 place(int id, out vec2 uv) { vec2 xy = ${place}; uv = xy * 0.5 + 0.5; return vec4(xy, ${z}, 1.0); }`;
  const fragment = `float shade(vec2 uv, int id, vec4 pixel, vec2 point) { return ${grey}; }`;
  const nodes = {
    id: node('builtin.vertex-id'),
    pixel: node('builtin.frag-coord'),
    point: node('builtin.point-coord'),
    place: node('custom.code', { id: 'id.value' }, { code: vertex }),
    link: node('block.interface-block', { uv: 'place.uv' }, { block: 'Link' }),
    shade: node(
      'custom.code',
      { uv: 'link.uv', id: 'id.value', pixel: 'pixel.value', ...(points && { point: 'point.value' }) },
      { code: fragment },
    ),
    vertex: node('output.vertex', { position: 'place.result', ...(points && { pointSize: SIDE }) }),
    out: node('output.fragment', { vertex: 'vertex.vertex', color: 'shade.result' }),
  };
  const draw = { program: 'out', cull: 'back', ...(points && { primitive: 'points', count: 1 }) };
  const interfaces = [{ name: 'Link', members: [{ name: 'uv', type: 'vec2' }] }];
  return graph(nodes, {
    interfaces,
    scene: { background: [0, 0, 0], resolution: [SIDE, SIDE], draws: [draw] },
  });
}

/** The picture as it is seen: Vulkan shows row 0 at the top, unless the image is turned over on its way to the screen. */
function onVulkan(document, { options, turnedOver = false }) {
  const { programs, layout } = compile(document, { target: 'vulkan' });
  const [{ count, primitive }] = layout.scene.draws;
  tools.write('a.vert', programs[0].vertex);
  tools.write('a.frag', programs[0].fragment);
  tools.run('glslangValidator', '-V', 'a.vert', 'a.frag');
  const driver = resolve(
    DRIVERS,
    readdirSync(DRIVERS).find((name) => name.startsWith('lvp_')),
  );
  const data = execFileSync('./vulkan', [`${SIDE}`, `${count}`, primitive, ...options], {
    cwd: tools.path(''),
    env: { ...process.env, VK_ICD_FILENAMES: driver, MESA_SHADER_CACHE_DISABLE: 'true' },
    stdio: 'pipe',
  });
  return new Picture(
    SIDE,
    SIDE,
    turnedOver ? data : bottomRowFirst({ width: SIDE, height: SIDE, data }).data,
  );
}

async function agrees(document, host) {
  const { picture } = await preview.open(document);
  expect(picture.where(BLACK).length).toBeLessThan(SIDE * SIDE);
  return onVulkan(document, host).shareUnlike(picture, 2) === 0;
}

const VIEWPORT = { options: ['flip'] };
const IMAGE = { options: ['clockwise'], turnedOver: true };

describe.each([
  ['geometry and culling', 'uv.y', 'uv.y', 'uv.y'],
  ['gl_FragCoord.y', 'pixel.y / 16.0', '(16.0 - pixel.y) / 16.0', 'pixel.y / 16.0'],
  ['dFdy', '0.5 + 4.0 * dFdy(uv.y)', '0.5 - 4.0 * dFdy(uv.y)', '0.5 + 4.0 * dFdy(uv.y)'],
  ['gl_PointCoord.y', 'point.y', 'point.y', '1.0 - point.y'],
])('%s', (_, inPreview, byViewport, byImage) => {
  test.each([
    ['viewport', VIEWPORT, byViewport],
    ['image', IMAGE, byImage],
  ])('with a flipped %s', async (_, host, grey) => {
    const points = inPreview.includes('point');
    const { picture } = await preview.open(sceneOf(inPreview, { points }));
    expect(picture.where(BLACK)).toEqual([]);
    expect(onVulkan(sceneOf(grey, { points }), host).shareUnlike(picture, 2)).toBe(0);
  });
});

test('with no flip, a front is culled unless fronts are clockwise', () => {
  expect(onVulkan(sceneOf('1.0'), { options: [] }).where(BLACK)).toHaveLength(SIDE * SIDE);
});

test.each([
  ['depth from -1 to 1', sceneOf('pixel.z', { z: '-0.5' }), 'gl-depth'],
  ["the last vertex's flat value", sceneOf('float(id + 1) / 4.0'), 'last-vertex'],
])('%s needs its extension', async (_, document, option) => {
  expect(await agrees(document, VIEWPORT)).toBe(false);
  expect(await agrees(document, { options: ['flip', option] })).toBe(true);
});
