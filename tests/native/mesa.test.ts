import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { loadPreset } from '../support/graphs.ts';
import { SIZE, TIME } from '../support/host-graphs.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { dataUrl, lookupGraph } from '../support/sampler-proofs.ts';
import { BLUE, GREEN, RED, textureGraph, YELLOW } from '../support/scenes.ts';
import { allowedShare, LEVELS, PRESETS, PROOFS, writeExport } from './exports.ts';
import { blockLeaves } from './json-blocks.ts';
import { buildHarness, drawOnMesa } from './mesa-host.ts';
import { workshop } from './workshop.ts';

const TARGETS = ['gl330', 'gl420'];

const harness = workshop().path('mesa');
let preview;

beforeAll(async () => {
  buildHarness(harness);
  preview = await launchPreview();
});

afterAll(() => preview?.close());

/** Draws a graph's export, and checks every offset, stride and size that its layout JSON fixes against Mesa's. */
function onMesa(document, target, size) {
  const folder = scratchFolder();
  writeExport(document, target, folder);
  const { layout, reflections, picture } = drawOnMesa(harness, folder, {
    size,
    time: TIME,
  });
  for (const [at, program] of layout.programs.entries()) {
    const { sizes, places } = reflections[at];
    expect(Object.keys(sizes).sort()).toEqual(program.blocks.toSorted());
    for (const block of layout.blocks.filter(({ name, size }) => name in sizes && size !== null)) {
      expect(sizes[block.name]).toBe(block.size);
      for (const { name, place } of blockLeaves(block)) expect(places[name], name).toEqual(place);
    }
  }
  return picture;
}

const SAMPLERS = ['samplerCube', 'sampler3D', 'sampler2DArray'].map((type) => [
  type,
  textureGraph(
    { type, pattern: 'uv-grid', wrap: 'mirror', filter: 'linear' },
    { tiling: [1.5, 1], offset: [-0.6, -0.3] },
  ),
]);

/** Every direction, by longitude and latitude, so that all six faces show. */
const PANORAMA = [
  'the faces of a cube',
  lookupGraph(
    [
      {
        name: 'picture',
        type: 'samplerCube',
        filter: 'linear',
        image: dataUrl(
          2,
          2,
          [RED, GREEN, BLUE, YELLOW].flatMap((color) => [...color, 255]),
        ),
      },
    ],
    'texture(picture, vec3(sin(gl_FragCoord.x / 50.0), gl_FragCoord.y / 40.0 - 2.5, cos(gl_FragCoord.x / 50.0))).rgb',
  ),
];

const previewOf = async (document) => (await preview.open(document, { size: SIZE, time: TIME })).picture;

describe('gl330 and gl420 on Mesa', () => {
  test.for([...PRESETS, ...SAMPLERS, PANORAMA])(
    'draw %s as the preview does',
    async ([name, document], { annotate }) => {
      const expected = await previewOf(document);
      for (const target of TARGETS) {
        const picture = onMesa(document, target, SIZE);
        const [rough, fine] = [LEVELS, 1].map((levels) => picture.shareUnlike(expected, levels));
        const percent = (share) => `${(share * 100).toFixed(2)}%`;
        await annotate(`${target}: ${percent(fine)} differ by over 1, ${percent(rough)} by over ${LEVELS}`);
        expect(rough).toBeLessThanOrEqual(allowedShare(name));
      }
    },
  );

  test('a camera that is one degree off is outside the tolerance', async () => {
    const cubes = loadPreset('four-cube-ubo');
    const expected = await previewOf(cubes);
    cubes.scene.camera.yaw += 1;
    expect(onMesa(cubes, 'gl330', SIZE).shareUnlike(expected, LEVELS)).toBeGreaterThan(
      allowedShare('four-cube-ubo'),
    );
  });

  test.each(PROOFS)('get %s right', (_, document, color) => {
    for (const target of TARGETS) expect(onMesa(document, target, [8, 8]).centre, target).toEqual(color);
  });
});
