import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { exportFiles } from '../../src/export/bundle.ts';
import { compile, TARGET_IDS } from '../../src/index.ts';
import { blockwire } from '../support/cli.ts';
import { compilationOf, graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';
import { EVERY_KEY } from '../support/host-graphs.ts';
import { blocksProof, interfaceProof, uniformsProof } from '../support/proof-graphs.ts';
import { blockGraph, textureGraph } from '../support/scenes.ts';

const layoutOf = (document, target = 'gl330') => compile(document, { target }).layout;

test('the blocks of a graph have the published form', () => {
  const typed = (text) =>
    text.split(', ').map((each) => ({ type: each.split(' ')[0], name: each.split(' ')[1] }));
  const members = typed('mat3 basis, vec3 tint, float gain, float[4] weights, Lamp[2] lamps, bool lit');
  const structs = [{ name: 'Lamp', members: typed('vec3 position, float radius') }];
  const { format, version, blocks } = layoutOf(
    graph({}, { structs, blocks: [{ name: 'Scene', binding: 0, members }] }),
  );
  const at = (name, type, offset, size, align, rest) => ({ name, type, offset, size, align, ...rest });
  expect([format, version]).toEqual(['blockwire-layout', 1]);
  expect(blocks).toEqual([
    {
      ...{ name: 'Scene', instance: null, layout: 'std140', binding: 0, size: 176, end: 164, padding: 72 },
      members: [
        at('basis', 'mat3', 0, 48, 16, { matrixStride: 16, rowMajor: false }),
        at('tint', 'vec3', 48, 12, 16),
        at('gain', 'float', 60, 4, 4),
        at('weights', 'float', 64, 64, 16, { dimensions: [4], arrayStride: 16 }),
        at('lamps', 'Lamp', 128, 32, 16, {
          dimensions: [2],
          arrayStride: 16,
          members: [at('position', 'vec3', 128, 12, 16), at('radius', 'float', 140, 4, 4)],
        }),
        at('lit', 'bool', 160, 4, 4),
      ],
    },
  ]);
});

test('a program lists what a host has to supply', () => {
  expect(layoutOf(loadPreset('four-cube-ubo')).programs[0]).toMatchObject({
    name: 'red',
    files: { vertex: 'red.vert', fragment: 'red.frag' },
    attributes: [{ name: 'position', type: 'vec3', location: 0 }],
    blocks: ['Matrices'],
    uniforms: [{ name: 'model', type: 'mat4', source: 'draw.model' }],
    samplers: [],
  });
});

describe('two blocks in one buffer', () => {
  const second = {
    name: 'More',
    buffer: 'both',
    members: [{ name: 'clock', type: 'float', source: 'time' }],
  };
  const shared = (layout) =>
    blockGraph({ value: [1, 2, 3] }, { buffer: 'both', layout }, { blocks: [second] });

  test('lie 256 bytes apart, and say what fills them', () => {
    expect(layoutOf(shared('std140')).buffers).toEqual([
      {
        name: 'both',
        size: 272,
        ranges: [
          { block: 'Look', offset: 0, size: 16 },
          { block: 'More', offset: 256, size: 16 },
        ],
        contents: { Look: { tint: { value: [1, 2, 3] } }, More: { clock: { source: 'time' } } },
      },
    ]);
  });

  test('have null for whatever follows from a size that the driver decides', () => {
    const ranges = [
      { offset: 0, size: null },
      { offset: null, size: 16 },
    ];
    expect(layoutOf(shared('shared')).buffers).toMatchObject([{ size: null, ranges }]);
    expect(layoutOf(shared('shared'), 'webgl2').buffers[0].size).toBe(272);
  });
});

test('a sampler names its pattern, and its image if it has one', () => {
  const image = 'data:image/png;base64,AAAA';
  const samplers = (texture) => layoutOf(textureGraph(texture)).programs[0].samplers;
  expect(samplers({ pattern: 'wood', wrap: 'clamp' })).toEqual([
    { name: 'picture', type: 'sampler2D', unit: 0, wrap: 'clamp', filter: 'mipmap', pattern: 'wood' },
  ]);
  expect(samplers({ image })).toMatchObject([{ image }]);
});

test("layout.json is the library's layout, even where a label looks like a list", () => {
  const document = graph({ out: { ...node('output.fragment'), label: '[\n  1,\n  2\n]' } });
  const { text } = exportFiles(compilationOf(document, 'gl330')).at(-1);
  expect(JSON.parse(text)).toEqual(layoutOf(document));
});

describe('the JSON Schemas', () => {
  /** With `closed`, a key that the schema does not name is an error too. */
  const problemsBy = (name, { closed }) => {
    const close = (key, part) =>
      closed && part?.type === 'object' && part.properties ? { ...part, additionalProperties: false } : part;
    const schema = JSON.parse(readFileSync(`dist/schema/${name}.schema.json`, 'utf8'), close);
    const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
    return (data) =>
      validate(JSON.parse(JSON.stringify(data)))
        ? []
        : validate.errors.map(({ instancePath }) => instancePath);
  };
  const [graphProblems, layoutProblems] = ['graph', 'layout'].map((name) =>
    problemsBy(name, { closed: true }),
  );

  test.each([
    ...PRESET_IDS.map((id) => [id, loadPreset(id)]),
    ['every key', JSON.parse(readFileSync(EVERY_KEY, 'utf8'))],
    ['packed blocks', blocksProof('packed')],
    ['uniforms', uniformsProof({ perDraw: true })],
    ['interfaces', interfaceProof('structs', 'flat')],
  ])('name every key of %s and of its layouts', (_, document) => {
    expect(graphProblems(document)).toEqual([]);
    for (const target of TARGET_IDS) expect(layoutProblems(layoutOf(document, target)), target).toEqual([]);
  });

  test('take the layout of a GLSL file', () => {
    const input = 'layout(std430, set = 1, binding = 2) buffer Data { dvec2 first; mat2 rest[]; } data[2];';
    expect(layoutProblems(JSON.parse(blockwire(['layout', '-', '-f', 'json'], { input }).stdout))).toEqual(
      [],
    );
  });

  test('refuse wrong values, and leave room for later keys', () => {
    const [cubes, layout] = [loadPreset('four-cube-ubo'), layoutOf(loadPreset('four-cube-ubo'))];
    expect(problemsBy('graph', { closed: false })({ ...cubes, later: 1 })).toEqual([]);
    expect(problemsBy('layout', { closed: false })({ ...layout, later: 1 })).toEqual([]);
    cubes.scene.draws[0].mesh = 'teapot';
    layout.blocks[0].members[1].offset = '64';
    expect(graphProblems(cubes)).toContain('/scene/draws/0/mesh');
    expect(layoutProblems(layout)).toContain('/blocks/0/members/1/offset');
  });
});
