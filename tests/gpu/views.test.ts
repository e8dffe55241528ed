import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SAMPLER_TYPES } from '../../src/core/scene.ts';
import { graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';
import { Picture } from '../support/picture.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { BLACK, depthScene, meshGraph } from '../support/scenes.ts';
import {
  add,
  branch,
  call,
  code,
  compare,
  declared,
  inside,
  loop,
  partsOf,
  ports,
  STRUCTURES,
  times,
  uniform,
} from '../support/structures.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview('tests/support/views-page.ts')));
afterAll(() => preview.close());

const rig = (method, ...args) =>
  preview.page.evaluate(([name, given]) => window.rig[name](...given), [method, args]);
const atPixel = (x, y) => rig('probe', { stage: 'fragment', pixel: [x, y] });
const atVertex = (draw, vertex, instance = 0) => rig('probe', { stage: 'vertex', draw, vertex, instance });
const fullScreenGraph = (nodes, color = 0.5, rest = {}) =>
  graph({ ...nodes, out: node('output.fragment', { color }) }, rest);
const swizzle = (vector, components) => node('vector.swizzle', { vector }, { components });
const PIXEL = { pixel: node('builtin.frag-coord'), x: swizzle('pixel.value', 'x') };
/** Valid GLSL that only a driver refuses, as the range of offsets is its own. */
const BEYOND_DRIVER = 'textureOffset(s, vec2(0), ivec2(999, 0)).r';
const BITS = code('float fromBits(uint bits) { return uintBitsToFloat(bits); }');

describe('the pixel probe', () => {
  test('keeps every bit, of nodes that feed the program and of those that feed nothing', async () => {
    const floats = { nan: 0x7fc00000, low: 0xff800000, zero: 0x80000000, next: 0x3f800001 };
    const uniforms = [
      ...Object.entries(floats).map(([name, value]) => ({ name, type: 'uint', value })),
      { name: 'whole', type: 'ivec2', value: [-(2 ** 31), 16777217] },
      { name: 'wide', type: 'mat3x2', value: [1, 2, 30, 4, 5, -6] },
      { name: 'lamps', type: 'Lamp[2]', value: [{ on: true }, { power: 0.1 }] },
      { name: 'many', type: 'vec4[40]' },
    ];
    const nodes = Object.fromEntries([
      ...uniforms.map(({ name }) => [name, uniform(name)]),
      ...Object.keys(floats).map((name) => [`${name}Float`, { ...BITS, inputs: { bits: `${name}.value` } }]),
    ]);
    const structs = [{ name: 'Lamp', members: ports('bool on, float power') }];
    await preview.open(
      fullScreenGraph({ ...nodes, ...PIXEL, large: times('x.result', 1024) }, 'large.result', {
        uniforms,
        structs,
      }),
    );
    const { exact, flag, brief } = await atPixel(10, 63);
    expect(exact).toMatchObject({
      '': '10752, 10752, 10752, 1',
      'pixel.value': '10.5, 63.5, 0.5, 1',
      'nanFloat.result': 'NaN',
      'lowFloat.result': '-∞',
      'zeroFloat.result': '-0',
      'nextFloat.result': '1.0000001',
      'low.value': '4286578688',
      'whole.value': '-2147483648, 16777217',
      'wide.value': '1  30   5\n2   4  -6',
      'lamps.value': '[0].on = true\n[0].power = 0\n[1].on = false\n[1].power = 0.1',
    });
    expect(exact['many.value'].split('\n').slice(15)).toEqual(['[15] = 0, 0, 0, 0', '…']);
    expect(brief).toMatchObject({ 'whole.value': '-2147483648, 16777217', 'wide.value': '1, 2 …' });
    expect(Object.entries(flag).filter(([, each]) => each)).toEqual([
      ['nanFloat.result', 'NaN'],
      ['lowFloat.result', 'infinite'],
    ]);
  });

  test('finds the draw that depth, discard and order leave visible', async () => {
    const nodes = {
      ...PIXEL,
      right: compare('x.result', '>', 32),
      cut: node('output.fragment', { vertex: 'vertex.vertex', color: 'tint.value', discard: 'right.result' }),
    };
    const draws = [
      { program: 'cut', tint: [1, 0, 0, 1], position: [0, 0, -0.5] },
      { tint: [0, 1, 0, 1] },
      { tint: [0, 0, 1, 1], position: [0, 0, 0.5] },
      { tint: [1, 1, 0, 1], position: [0, 0.75, 0.9], depthTest: false },
      { tint: [1, 0, 1, 0.5], position: [0, -0.75, -0.25], depthWrite: false, blend: 'alpha' },
    ];
    await preview.open(meshGraph(draws, { nodes }));
    const found = [];
    for (const pixel of [
      [24, 32],
      [40, 32],
      [40, 46],
      [40, 18],
      [24, 18],
      [2, 2],
    ])
      found.push(await atPixel(...pixel));
    expect(found.map(({ draw, exact }) => [draw, exact['tint.value']])).toEqual([
      [0, '1, 0, 0, 1'],
      [1, '0, 1, 0, 1'],
      [3, '1, 1, 0, 1'],
      [4, '1, 0, 1, 0.5'],
      [0, '1, 0, 0, 1'],
      [null, undefined],
    ]);
    // Nodes of another program, and of the vertex stage, are not computed there.
    expect(Object.keys(found[1].exact)).toEqual(['', 'tint.value']);
    expect(found[0].exact['right.result']).toBe('false');
  });

  test('reads the near side of a mesh that hides itself, and follows a written depth', async () => {
    const cube = meshGraph([{ mesh: 'cube' }], {
      nodes: { normal: node('attribute.normal') },
      out: { color: 'normal.value' },
    });
    await preview.open(cube);
    // With no projection, -z is near.
    expect((await atPixel(30, 35)).exact['normal.value']).toMatch(/^-?0, -?0, -1$/);
    for (const [condition, draw] of [
      ['less', 1],
      ['greater', 0],
    ]) {
      await preview.open(depthScene(condition).document);
      expect((await atPixel(32, 32)).draw).toBe(draw);
    }
  });

  test('gives inner nodes for the first call, iteration and arm, and no value discards the pixel', async () => {
    const nodes = {
      ...PIXEL,
      ...inside(
        'f.function',
        { repeated: loop('float sum', 'float by', { count: 3, sum: '@x', by: 2 }) },
        { result: 'repeated.sum' },
      ),
      ...inside(
        'repeated.body',
        {
          next: add('@sum', '@by'),
          either: branch('float v', 'float v', { condition: false, v: 'next.result' }),
        },
        { sum: 'either.v' },
      ),
      ...inside(
        'either.then',
        { tenfold: times('@v', 10), cut: code('float cut() { discard; return 0.0; }') },
        { v: 'cut.result' },
      ),
      ...inside('unused.function', { idle: add(1, 2) }, {}),
      first: call('f', { x: 'x.result' }),
      second: call('f', { x: 'first.result' }),
      stray: code('float stray() { discard; return 0.0; }'),
    };
    const functions = ['f', 'unused'].map((name) => declared(name, 'float x', 'float result'));
    await preview.open(fullScreenGraph(nodes, 'second.result', { functions }));
    const { draw, exact } = await atPixel(4, 0);
    expect(draw).toBe(0);
    expect(exact).toMatchObject({
      'second.result': '16.5',
      'f_function_in.x': '4.5',
      'repeated_body_in.index': '0',
      'next.result': '6.5',
    });
    expect(exact).toMatchObject({ 'first.result': '10.5', 'tenfold.result': '65' });
    for (const key of ['cut.result', 'repeated.sum', 'stray.result', 'idle.result'])
      expect(exact[key]).toBeUndefined();
  });

  test.each([4, 5, 7].map((at) => Object.entries(STRUCTURES)[at]))(
    'agrees with the values known for %s',
    async (_, structure) => {
      const { nodes, declarations } = partsOf(structure);
      await preview.open(fullScreenGraph(nodes, 0.5, declarations));
      const { exact } = await atPixel(0, 0);
      for (const [wire, value] of Object.entries(structure.gives)) {
        // The preview's texture is not the one that the known values are for.
        if (structure.textures) expect(exact[wire]).toMatch(/, 2$/);
        else expect(exact[wire]).toBe([value].flat().join(', '));
      }
    },
  );
});

test('the vertex probe reads a chosen vertex of a chosen instance and draw, even one that is clipped', async () => {
  const nodes = { vertexId: node('builtin.vertex-id'), instance: node('builtin.instance-id'), ...PIXEL };
  await preview.open(meshGraph([{}, { position: [10, 20, 30], instances: 4, segments: 1 }], { nodes }));
  const { exact } = await atVertex(1, 3, 2);
  expect(exact).toMatchObject({
    '': '10.5, 20.5, 30, 1',
    'position.value': '0.5, 0.5, 0',
    'vertexId.value': '3',
    'instance.value': '2',
  });
  expect(exact['model.value'].split('\n')[0]).toBe('1  0  0  10');
  expect(exact['x.result']).toBeUndefined();
  expect((await atVertex(0, 0)).exact['']).toBe('-0.5, -0.5, 0, 1');
  expect((await atVertex(9, 99, 99)).exact).toMatchObject({ 'vertexId.value': '3', 'instance.value': '3' });
});

describe('a picture of one output', () => {
  const thumbnail = async (...output) => {
    const { width, height, data } = await rig('thumbnail', ...output);
    return new Picture(width, height, Buffer.from(data));
  };

  test('lies on the mesh, and is there while the program has an error after it', async () => {
    const nodes = { uv: node('attribute.uv'), broken: add('uv.value', [1, 2, 3]) };
    await preview.open(meshGraph([{}], { nodes, out: { color: 'broken.result' } }));
    await rig('alone', 'uv', 'value');
    const { picture } = await preview.look();
    // The plane covers pixels 16 to 47.
    expect([picture.at(23, 39), picture.at(4, 4)]).toEqual([[60, 187, 0], BLACK]);
    await rig('alone', null);
    expect(await rig('thumbnail', 'broken', 'result')).toMatch(/error/);
  });

  test('is a true miniature of a shader that counts pixels, with its top row first', async () => {
    const nodes = {
      ...PIXEL,
      xy: swizzle('pixel.value', 'xy'),
      size: uniform('size'),
      share: node('math.divide', { a: 'xy.result', b: 'size.value' }),
    };
    await preview.open(
      fullScreenGraph(nodes, 0, { uniforms: [{ name: 'size', type: 'vec2', source: 'resolution' }] }),
      { size: [896, 448] },
    );
    const picture = await thumbnail('share', 'result');
    expect([picture.width, picture.at(0, 0), picture.at(223, 111)]).toEqual([224, [1, 254, 0], [254, 1, 0]]);
  });

  test('can be made of every sampler, and of every node of every preset', async () => {
    const textures = SAMPLER_TYPES.map((type, at) => ({ name: `picture${at}`, type }));
    const samplers = textures.map(({ name }) => [
      name,
      node('texture.texture', undefined, { texture: name }),
    ]);
    await preview.open(graph(Object.fromEntries(samplers), { textures }), { size: [8, 8] });
    for (const [id] of samplers) expect((await thumbnail(id, 'sampler')).width).toBe(8);
    for (const id of PRESET_IDS) {
      await preview.open(loadPreset(id), { size: [8, 8] });
      expect(await rig('refusedViews'), id).toEqual([]);
    }
  });

  test('stripes NaN, needs no program, and is refused alone when its code is wrong', async () => {
    const nodes = {
      nan: { ...BITS, inputs: { bits: 0x7fc00000 } },
      wrong: code(`float far(sampler2D s) { return ${BEYOND_DRIVER}; }\nfloat f() { return 1.0; }`),
    };
    await preview.open(graph(nodes));
    const picture = await thumbnail('nan', 'result');
    expect(
      [picture.where([255, 0, 255]).length, picture.where(BLACK).length].map((n) => Math.round(n / 400)),
    ).toEqual([5, 5]);
    expect(await rig('thumbnail', 'wrong', 'result')).toBeNull();
  });
});

test("a driver's errors stand on the lines of their Code nodes, among others and under the bound on loops", async () => {
  const nodes = {
    fine: code('#define A 1.0\nfloat helper() { return A; }\nfloat f() { return helper(); }'),
    wrong: code(
      `/* one\r\ntwo */\r\nfloat helper() { return 2.0; }\r\nfloat far(sampler2D s, float x) {\r\n  while (x < 1.0) x++;\r\n  return x + ${BEYOND_DRIVER};\r\n}\r\nfloat f(float x) { return x; }`,
      { x: 'fine.result' },
    ),
  };
  const { diagnostics } = await preview.open(fullScreenGraph(nodes, 'wrong.result'));
  expect(diagnostics).toMatchObject([
    { message: expect.stringMatching(/^Line 6: .*offset/i), place: { node: 'wrong', codeLine: 6 } },
  ]);
});

describe("a node's numbers as uniforms", () => {
  test.each([
    ['lit-mesh', 'diffuse', { light: [-1, 0.2, 0.4] }],
    ['marble', 'ink', { octaves: 2, scale: 1.5 }],
    ['raymarch', 'height', { toHigh: 0.1, fromLow: -2 }],
    ['raymarch', 'march', { count: 6 }],
  ])('give the picture of %s with those of %s typed in', async (id, name, inputs) => {
    const document = loadPreset(id);
    const later = { ...document.nodes[name], inputs: { ...document.nodes[name].inputs, ...inputs } };
    const typed = await preview.open({ ...document, nodes: { ...document.nodes, [name]: later } });
    const before = await preview.open(document);
    expect(await rig('tune', name, later)).toBe(true);
    const { picture } = await preview.look();
    expect(picture.shareUnlike(typed.picture, 1)).toBe(0);
    expect(picture.shareUnlike(before.picture, 8)).toBeGreaterThan(0.02);
  });

  test('are given up where a new value changes a type or more than a number', async () => {
    const nodes = { n: node('constant.int'), sum: add('n.value', 2), shade: times('sum.result', 0.1) };
    await preview.open(fullScreenGraph(nodes, 'shade.result'));
    const followed = (later) => rig('tune', 'sum', later);
    expect(await followed(add('n.value', 3))).toBe(true);
    expect([
      await followed(add('n.value', 2.5)),
      await followed(add(1, 2)),
      await followed(times('n.value', 2)),
    ]).toEqual([false, false, false]);
  });
});
