import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MESHES, PATTERNS } from '../../src/core/scene.ts';
import { bottomRowFirst, patternPixels } from '../../src/scene/patterns.ts';
import { loadPreset } from '../support/graphs.ts';
import { attributeGraph } from '../support/guarantee-cases.ts';
import { boundsOf, colorDistance, Picture } from '../support/picture.ts';
import { launchPreview } from '../support/preview-browser.ts';
import {
  BLACK,
  BLUE,
  depthScene,
  GREEN,
  meshGraph,
  RED,
  textureGraph,
  WHITE,
  YELLOW,
} from '../support/scenes.ts';
import { dataUrl, lookupGraph, SAMPLER_PROOFS } from '../support/sampler-proofs.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview()));
afterAll(() => preview.close());

async function pictureOf(document, view = {}) {
  const { picture, diagnostics, compilerDiagnostics } = await preview.open(document, view);
  expect([...diagnostics, ...compilerDiagnostics].filter(({ severity }) => severity === 'error')).toEqual([]);
  return picture;
}

describe('draws', () => {
  const sides = {
    cube: [1, 1],
    sphere: [1, 1],
    plane: [1, 1],
    torus: [1.4, 0.4],
    column: [0.4, 2],
    'full-screen': [2, 2],
  };

  test.each(MESHES.filter((mesh) => mesh !== 'none'))('%s has its size, indexed or not', async (mesh) => {
    const [width, height] = sides[mesh].map((side) => side * 20);
    const indexed = await pictureOf(meshGraph([{ mesh }]), { size: [40, 40] });
    const expected = {
      left: 20 - width / 2,
      right: 19 + width / 2,
      bottom: 20 - height / 2,
      top: 19 + height / 2,
    };
    expect(boundsOf(indexed.where(WHITE))).toEqual(expected);
    const plain = await pictureOf(meshGraph([{ mesh, indexed: false }]), { size: [40, 40] });
    expect(plain.shareUnlike(indexed)).toBe(0);
  });

  test('points are the vertices, and lines the edges', async () => {
    // In 65 pixels, these vertices fall on the centres of pixels 16, 32 and 48.
    const grid = (primitive) =>
      pictureOf(meshGraph([{ primitive, segments: 2, scale: [64 / 65, 64 / 65, 1] }]), { size: [65, 65] });
    const stops = [16, 32, 48];
    expect((await grid('points')).where(WHITE)).toEqual(stops.flatMap((y) => stops.map((x) => [x, y])));
    const lit = (await grid('lines')).where(WHITE);
    expect(lit.filter(([x, y]) => !stops.includes(x) && !stops.includes(y))).toEqual([]);
    expect(lit.filter(([x, y]) => !stops.includes(x) || !stops.includes(y))).toHaveLength(12 * 15);
  });

  const [near, far] = [
    { position: [0, 0, -0.5], tint: [1, 0, 0, 1] },
    { position: [0, 0, 0.5], tint: [0, 1, 0, 1] },
  ];

  test.each([
    ['the nearer wins', [near, far], RED],
    ['without the depth test the later wins', [near, { ...far, depthTest: false }], GREEN],
    ['a draw that writes no depth hides nothing', [{ ...near, depthWrite: false }, far], GREEN],
    [
      'depth is cleared after a draw that writes none',
      [far, { ...near, depthWrite: false, position: [5, 0, 0] }],
      GREEN,
    ],
    ['culling backs keeps a front', [{ ...near, cull: 'back' }], RED],
    ['culling backs drops a back', [{ ...near, cull: 'back', rotation: [0, 180, 0] }], BLACK],
    ['culling fronts lasts for one draw', [{ ...near, cull: 'front' }, far], GREEN],
    ['alpha blends', [far, { ...near, tint: [1, 0, 0, 0.2], blend: 'alpha' }], [51, 204, 0]],
    ['additive adds', [far, { ...near, tint: [1, 0, 0, 0.2], blend: 'additive' }], [51, 255, 0]],
    ['a hidden draw is left out', [far, { ...near, hidden: true }], GREEN],
  ])('%s', async (_, draws, color) => {
    await preview.open(meshGraph(draws));
    // A second frame starts with the state that the last draw left.
    await preview.page.evaluate(() => window.rig.preview.setTime(1));
    expect((await preview.look()).picture.centre).toEqual(color);
  });

  test.each(['any', 'greater', 'less', 'unchanged'])(
    'written depth decides, with the condition %s',
    async (condition) => {
      const { document, seen } = depthScene(condition);
      expect((await pictureOf(document)).centre).toEqual(seen);
    },
  );
});

test('the picture is opaque whatever alpha is written, where a default canvas is not', async () => {
  const faint = meshGraph([{ mesh: 'full-screen', tint: [0, 1, 0, 0.2] }]);
  const { data } = await pictureOf(faint, { size: [1, 1] });
  expect([...data]).toEqual([...GREEN, 255]);
  const byDefault = await preview.page.evaluate(() =>
    new OffscreenCanvas(1, 1).getContext('webgl2').getContextAttributes(),
  );
  expect(byDefault).toMatchObject({ alpha: true, antialias: true });
});

describe('the depth view', () => {
  test('shows written depth as it is where there is no projection', async () => {
    const picture = await pictureOf(depthScene('less').document, { showDepth: true });
    // The red sheet lies at 0.7 and writes 0.3.
    expect(colorDistance(picture.centre, Array(3).fill(0.7 * 255))).toBeLessThanOrEqual(1);
    expect(picture.at(1, 1)).toEqual(BLACK);
    expect((await preview.look({ showDepth: false })).picture.centre).toEqual(RED);
  });

  test("under a camera, is mid grey at the target's distance and falls with distance", async () => {
    const cubes = loadPreset('four-cube-ubo');
    const greyAt = async (z) => {
      const scene = {
        camera: { yaw: 0, pitch: 0, distance: 4 },
        draws: [{ program: 'red', mesh: 'plane', position: [0, 0, z] }],
      };
      return (await pictureOf({ ...cubes, scene }, { showDepth: true })).centre[0];
    };
    const [nearer, middle, further] = [await greyAt(0.5), await greyAt(0), await greyAt(-0.5)];
    expect(Math.abs(middle - 128)).toBeLessThan(12);
    expect(Math.min(nearer - middle, middle - further)).toBeGreaterThan(30);
  });
});

describe('textures', () => {
  // Yellow is wholly transparent, and keeps its colour only if alpha is never multiplied in.
  const image = dataUrl(2, 2, [...RED, 255, ...GREEN, 255, ...BLUE, 255, ...YELLOW, 0]);
  const quadrants = (picture) => [picture.at(0, 1), picture.at(1, 1), picture.at(0, 0), picture.at(1, 0)];

  test.each(PATTERNS)('%s is uploaded upright', async (pattern) => {
    const { width, height, data } = bottomRowFirst(patternPixels(pattern));
    const picture = await pictureOf(textureGraph({ pattern, filter: 'nearest' }), { size: [width, height] });
    expect(picture.shareUnlike(new Picture(width, height, data))).toBe(0);
  });

  test.each([
    ['sampler2D', {}],
    ['sampler3D', { third: 0.9 }],
    ['sampler2DArray', { third: 3 }],
    ['samplerCube', { tiling: [2, 2], offset: [-1, -1], third: 1 }],
    ['samplerCube', { tiling: [-2, 2], offset: [1, -1], third: -1 }],
  ])('an image is upright in a %s at %j', async (type, place) => {
    const picture = await pictureOf(textureGraph({ type, image, filter: 'nearest' }, place), {
      size: [2, 2],
    });
    expect(quadrants(picture)).toEqual([RED, GREEN, BLUE, YELLOW]);
  });

  test.each(SAMPLER_PROOFS)('%s', async (_, document, color) => {
    expect((await pictureOf(document)).centre).toEqual(color);
  });

  test.each([
    ['samplerCube', 3, 'texture(picture, vec3(0.0, 0.0, 1.0)).rgb'],
    ['sampler3D', 2048, 'texture(picture, vec3(0.5)).rgb'],
    ['usampler3D', 2048, 'vec3(texture(picture, vec3(0.5)).rgb) / 255.0'],
  ])('a transparent image that is scaled to fit a %s keeps its colour', async (type, width, color) => {
    const image = dataUrl(width, 1, Array(width).fill([200, 100, 50, 0]).flat());
    expect((await pictureOf(lookupGraph([{ name: 'picture', type, image }], color))).centre).toEqual([
      200, 100, 50,
    ]);
  });

  test('an image that is not square fills the faces of a cube', async () => {
    const wide = dataUrl(3, 1, [...GREEN, 255, ...GREEN, 255, ...GREEN, 255]);
    expect((await pictureOf(textureGraph({ type: 'samplerCube', image: wide }))).centre).toEqual(GREEN);
  });

  test.each([
    ['repeat', [RED, GREEN]],
    ['clamp', [GREEN, GREEN]],
    ['mirror', [GREEN, RED]],
  ])('%s wraps', async (wrap, colors) => {
    const picture = await pictureOf(textureGraph({ image, wrap, filter: 'nearest' }, { offset: [1, 0] }), {
      size: [2, 2],
    });
    expect(quadrants(picture).slice(0, 2)).toEqual(colors);
  });

  test('linear blends neighbours, and only mipmaps average what is too fine to see', async () => {
    const blended = await pictureOf(textureGraph({ image, filter: 'linear' }), { size: [1, 1] });
    expect(colorDistance(blended.centre, [127.5, 127.5, 63.75])).toBeLessThan(1);
    const fine = (filter) =>
      pictureOf(textureGraph({ image, filter }, { tiling: [64, 64], offset: [0.25, 0.25] }), {
        size: [2, 2],
      });
    expect((await fine('linear')).centre).toEqual(BLUE);
    expect(colorDistance((await fine('mipmap')).centre, [127.5, 127.5, 63.75])).toBeLessThan(2);
  });

  test.each([
    ['a broken image', 'data:image/png;base64,AAAA', /damaged/],
    ['an image over the limit', dataUrl(4097, 1), /4097 × 1 pixels, over the limit of 4096/],
  ])('%s gives a diagnostic, and the pattern in its place', async (_, bad, cause) => {
    const pattern = await pictureOf(textureGraph({ pattern: 'dots' }));
    const { diagnostics, picture } = await preview.open(textureGraph({ pattern: 'dots', image: bad }));
    const place = { declaration: { kind: 'textures', name: 'picture' } };
    expect(diagnostics).toMatchObject([{ code: 'bad-image', place, message: expect.stringMatching(cause) }]);
    expect(picture.shareUnlike(pattern)).toBe(0);
  });

  test('an image is uploaded once over edits, and a replaced texture is deleted', async () => {
    const first = await preview.open(textureGraph({ image }));
    expect((await preview.edit(textureGraph({ image }, { tiling: [2, 2] }))).counts).not.toHaveProperty(
      'createTexture',
    );
    expect((await preview.edit(textureGraph({ pattern: 'wood' }))).alive).toBe(first.alive);
  });
});

test('an attribute past the locations of the device is named, and one at the last of them draws', async () => {
  const locations = await preview.page.evaluate(() =>
    window.rig.gl.getParameter(window.rig.gl.MAX_VERTEX_ATTRIBS),
  );
  expect((await preview.open(attributeGraph('mat4', locations - 4))).diagnostics).toEqual([]);
  expect((await preview.open(attributeGraph('mat4', locations - 3))).diagnostics).toMatchObject([
    { code: 'device-limit', place: { declaration: { kind: 'attributes', name: 'given' } } },
  ]);
});
