import { describe, expect, test } from 'vitest';
import { compile, parseDocument } from '../../src/index.ts';
import { compilationOf, graph, loadPreset, node } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';

const floats = (...names) => names.map((name) => ({ name, type: 'float' }));
const uniform = (name) => node('block.uniform', undefined, { uniform: name });

/** The statements of `main` in the fragment shader that shows `out.result`, with float uniforms a, b and c. */
function mainOf(nodes, inputs = {}, rest = {}) {
  const document = graph(
    {
      a: uniform('a'),
      b: uniform('b'),
      c: uniform('c'),
      ...nodes,
      program: node('output.fragment', { color: 'out.result', ...inputs }),
    },
    { uniforms: floats('a', 'b', 'c'), ...rest },
  );
  const lines = sourcesOf(document, 'gl330').fragment.split('void main() {\n')[1].split('\n');
  return lines.slice(0, -2).map((line) => line.slice(4));
}

test('a file written by hand gives one program, named by the id of its output', () => {
  const { document, diagnostics } = parseDocument(`{
    "format": "blockwire",
    "version": 1,
    "nodes": {
      "pixel": { "type": "builtin.frag-coord" },
      "scaled": { "type": "math.multiply", "inputs": { "a": "pixel.value", "b": 0.05 } },
      "wave": { "type": "math.sin", "inputs": { "x": "scaled.result" } },
      "ripple": { "type": "output.fragment", "inputs": { "color": "wave.result" } }
    },
    "positions": { "pixel": [0, 0], "scaled": [260, 0] }
  }`);
  const compiled = compile(document, { target: 'webgl2' });
  expect([...diagnostics, ...compiled.diagnostics]).toEqual([]);
  expect(compiled.programs).toEqual([
    {
      name: 'ripple',
      vertex: expect.stringContaining('gl_VertexID'),
      fragment: `#version 300 es

precision highp float;
precision highp int;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = sin(gl_FragCoord * 0.05);
}
`,
    },
  ]);
});

test('a vertex shader reads as a person would write it', () => {
  const cubes = loadPreset('four-cube-ubo');
  const nodes = {
    matrices: node('block.uniform-block', undefined, { block: 'Matrices' }),
    model: uniform('model'),
    position: node('attribute.position'),
    uv: node('attribute.uv'),
    camera: node('math.multiply', { a: 'matrices.projection', b: 'matrices.view' }),
    placed: node('math.multiply', { a: 'camera.result', b: 'model.value' }),
    point: node('vector.convert', { value: 'position.value' }),
    clip: node('math.multiply', { a: 'placed.result', b: 'point.result' }),
    vertex: node('output.vertex', { position: 'clip.result' }),
    color: node('vector.convert', { value: 'uv.value' }),
    program: node('output.fragment', { vertex: 'vertex.vertex', color: 'color.result' }),
  };
  expect(sourcesOf(graph(nodes, { blocks: cubes.blocks, uniforms: cubes.uniforms }), 'gl330').vertex)
    .toBe(`#version 330 core

layout(location = 0) in vec3 position;
layout(location = 2) in vec2 uv;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

out VS_OUT {
    vec2 uv;
} vs_out;

void main() {
    vs_out.uv = uv;
    gl_Position = projection * view * model * vec4(position, 1.0);
}
`);
});

describe('names', () => {
  test('a value used once is inlined, a shared one is named once, and an unused one is gone', () => {
    const nodes = {
      wave: node('math.sin', { x: 'a.value' }),
      unused: node('math.exp', { x: 'wave.result' }),
      square: node('math.multiply', { a: 'wave.result', b: 'wave.result' }),
      out: node('vector.combine', { x: 'square.result' }, { type: 'vec4' }),
    };
    expect(mainOf(nodes)).toEqual(['float wave = sin(a);', 'fragColor = vec4(wave * wave, 0.0, 0.0, 1.0);']);
  });

  test.each([
    ['Wave height', 'waveHeight'],
    ['Café crème', 'cafeCreme'],
    ['sin', 'sinValue'],
    ['2nd', 'value2nd'],
    ['gl_Position', 'glPosition'],
    ['a', 'a2'],
    ['波', 'value'],
  ])('the label %s becomes the variable %s', (label, name) => {
    expect(mainOf({ out: { ...node('math.cos', { x: 'a.value' }), label } })[0]).toBe(
      `float ${name} = cos(a);`,
    );
  });

  test('a function is written once however many nodes call it, and overloaded by type', () => {
    const nodes = {
      one: node('noise.value'),
      two: node('noise.value', { scale: 3 }),
      solid: node('noise.value', { position: [1, 2, 3] }),
      out: node('vector.combine', { x: 'one.result', y: 'two.result', z: 'solid.result' }),
      program: node('output.fragment', { color: 'out.result' }),
    };
    expect(sourcesOf(graph(nodes)).fragment.match(/^float valueNoise.*/gm)).toEqual([
      'float valueNoise(vec2 p) {',
      'float valueNoise(vec3 p) {',
    ]);
  });

  test('a parameter keeps its name beside a uniform that has it too', () => {
    const nodes = {
      angle: uniform('angle'),
      turned: node('uv.rotate', { angle: 'angle.value' }),
      out: node('vector.length', { x: 'turned.result' }),
      program: node('output.fragment', { color: 'out.result' }),
    };
    expect(sourcesOf(graph(nodes, { uniforms: floats('angle') })).fragment).toContain(
      'vec2 rotateUv(vec2 uv, vec2 center, float angle) {',
    );
  });
});

test('a long matrix has a column on each line', () => {
  const matrix = Array.from({ length: 16 }, (_, at) => at);
  expect(
    mainOf({
      m: { ...node('constant.mat4', { value: matrix }), label: 'm' },
      out: node('math.multiply', { a: 'm.value', b: [1, 0, 0, 0] }),
    }),
  ).toEqual([
    'mat4 m = mat4(',
    '    0.0, 1.0, 2.0, 3.0,',
    '    4.0, 5.0, 6.0, 7.0,',
    '    8.0, 9.0, 10.0, 11.0,',
    '    12.0, 13.0, 14.0, 15.0',
    ');',
    'fragColor = m * vec4(1.0, 0.0, 0.0, 0.0);',
  ]);
});

describe('derivatives', () => {
  const textures = [{ name: 'image' }];
  const nodes = {
    image: node('texture.texture', undefined, { texture: 'image' }),
    texel: node('texture.sample', { sampler: 'image.sampler' }),
    low: node('logic.compare', { a: 'a.value', b: 'b.value' }),
  };

  test('are taken outside the arms of ?:', () => {
    const out = node('logic.select', { condition: 'low.result', whenTrue: 'texel.result' });
    expect(mainOf({ ...nodes, out }, {}, { textures })).toEqual([
      'vec4 texel = texture(image, fs_in.uv);',
      'fragColor = a < b ? texel : vec4(0.0);',
    ]);
  });

  test('are taken before a discard, which otherwise comes first', () => {
    const discarding = (x) =>
      mainOf({ ...nodes, out: node('math.abs', { x }) }, { discard: 'low.result' }, { textures });
    expect(discarding('texel.result').at(-1)).toBe('if (a < b) discard;');
    expect(discarding('c.value')[0]).toBe('if (a < b) discard;');
  });
});

test('each line of main leads back to the nodes computed on it', () => {
  const nodes = {
    wave: { ...node('math.sin'), label: 'wave' },
    half: node('math.multiply', { a: 'wave.result' }),
    program: node('output.fragment', { color: 'half.result' }),
  };
  const { lines, text } = compilationOf(graph(nodes)).programs[0].fragment;
  expect(lines.map((line) => `${line.text}\n`).join('')).toBe(text);
  expect(lines.filter((line) => line.nodes?.length).map((line) => line.nodes)).toEqual([
    ['wave'],
    ['program', 'half'],
  ]);
});

test('a light does not normalise what is normalised already', () => {
  const nodes = {
    normal: node('attribute.normal'),
    unit: node('vector.normalize', { x: 'normal.value' }),
    lit: node('light.lambert', { normal: 'unit.result', light: [0, 2, 0] }),
    program: node('output.fragment', { color: 'lit.result' }),
  };
  expect(compilationOf(graph(nodes)).programs[0].fragment.text).toContain(
    'max(dot(normalize(v_normal), normalize(vec3(0.0, 2.0, 0.0))), 0.0)',
  );
});

test('a long array that is left to its default has its element once', () => {
  const structs = [
    {
      name: 'Rig',
      members: [
        { name: 'bones', type: 'mat4[40]' },
        { name: 'gain', type: 'float' },
      ],
    },
  ];
  const nodes = {
    rig: node('data.make-struct', {}, { struct: 'Rig' }),
    parts: node('data.split-struct', { value: 'rig.result' }, { struct: 'Rig' }),
    program: node('output.fragment', { color: 'parts.gain' }),
  };
  const { text } = compilationOf(graph(nodes, { structs })).programs[0].fragment;
  expect(text.match(/mat4\(1\.0\)/g)).toHaveLength(1);
});

test.each([
  [[0, 1, 0], 'v_position.y'],
  [[-3, 0, 0], '-v_position.x'],
  [[0, 1, 1], 'dot(v_position, normalize(vec3(0.0, 1.0, 1.0)))'],
])('the distance to a plane with the normal %j is %s', (normal, code) => {
  const nodes = {
    plane: node('shape.plane', { normal }),
    program: node('output.fragment', { color: 'plane.result' }),
  };
  expect(compilationOf(graph(nodes)).programs[0].fragment.text).toContain(`vec3(${code})`);
});
