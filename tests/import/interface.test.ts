import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { PREVIEW_TARGET } from '../../src/compiler/targets.ts';
import { compile, importShader } from '../../src/index.ts';
import { graph, node } from '../support/graphs.ts';
import { exported, imported, sample, shader } from './importing.ts';
import { BOUND_APART, INITIALIZERS, UNLIKE_STAGES, withInitializer } from './interface-cases.ts';

const lines = (text) => text.split('\n').map((line) => line.replace(/\s*\/\/.*/, '').trim());
const expectLines = (text, wanted) => expect(lines(text)).toEqual(expect.arrayContaining(wanted));

describe('the export declares what the shader did', () => {
  test('attributes, blocks and interface blocks, used or not', () => {
    const { vertex, fragment, json } = exported(sample('shadows'));
    expectLines(vertex, [
      'layout(location = 3) in vec3 aNormal;',
      'layout(location = 6) in vec3 aSpare;',
      'layout(std140) uniform Matrices {',
      '} vs_out;',
    ]);
    expectLines(fragment, [
      'in VS_OUT {',
      'flat int Side;',
      '} fs_in;',
      'uniform sampler2DShadow comparedMap;',
      'layout(location = 0) out vec4 FragColor;',
    ]);
    expect(json.attributes.at(-1)).toEqual({
      name: 'aSpare',
      type: 'vec3',
      location: 6,
      mesh: null,
      value: [0, 0, 0],
    });
  });

  test('an attribute with no location gets one only in Vulkan', () => {
    expectLines(exported(sample('sprites')).vertex, ['in vec3 a_position;', 'out vec4 v_color;']);
    expect(exported(sample('sprites'), 'vulkan').json.attributes.map(({ location }) => location)).toEqual([
      0, 1,
    ]);
  });

  test('samplers inside a struct', () => {
    const { fragment, json } = exported(sample('lamps'));
    expectLines(fragment, [
      'struct Material {',
      'sampler2D diffuse;',
      'float shininess;',
      'uniform Material material;',
      'uniform float neverUsed;',
    ]);
    expect(json.samplers.map(({ name, unit }) => [name, unit])).toEqual([
      ['material.diffuse', 0],
      ['material.specular', 1],
    ]);
    expect(exported(sample('lamps'), 'vulkan').json.uniforms).toContainEqual(
      expect.objectContaining({
        name: 'material.shininess',
        block: 'DrawUniforms',
        member: 'material_shininess',
      }),
    );
  });

  test('bindings, locations and interpolation', () => {
    const { vertex, fragment } = exported(sample('skinned'), 'gl420');
    expectLines(vertex, [
      'layout(std140, binding = 2) uniform Frame {',
      'layout(row_major) mat4 view;',
      'layout(location = 1) noperspective out vec2 screen;',
    ]);
    expectLines(fragment, [
      'layout(binding = 3) uniform sampler2D layers[2];',
      'layout(binding = 7) uniform sampler2D spare;',
      'layout(location = 0) out vec4 outColor;',
      'layout(depth_greater) out float gl_FragDepth;',
    ]);
    expect(fragment).toMatch(/layout\(location = 3\) in vec4/);
  });

  test('several outputs, a block with no instance name, and initializers', () => {
    const { fragment, json } = exported(sample('parallax'));
    expectLines(fragment, ['in Surface {', '};', 'uniform float weight[3] = float[3](0.5, 0.3, 0.2);']);
    expect(json.outputs).toEqual([
      { name: 'color', type: 'vec4', location: 0 },
      { name: 'normal', type: 'vec3', location: 1 },
      { name: 'depth', type: 'float', location: 3 },
    ]);
  });

  test('varyings that the fragment stage never reads', () => {
    const vertex = {
      text: '#version 330\nin vec4 p; out vec2 spare; void main() { spare = p.xy; gl_Position = p; }',
    };
    expectLines(exported({ vertex, fragment: { text: shader('color = vec4(u);') } }).vertex, [
      'out vec2 spare;',
      'spare = p.xy;',
    ]);
  });

  test('a name that a target reserves is changed, and said to be', () => {
    const { report, diagnostics } = imported(sample('sprites'));
    expect(report.renamed).toEqual({ texture: 'textureValue' });
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'renamed', place: { line: 6 } }]);
  });
});

describe('stages that are not alike', () => {
  const renamings = (sources) =>
    imported(sources)
      .diagnostics.filter(({ code }) => code === 'renamed')
      .map(({ severity, place, hint }) => `${severity} ${place.line}: ${hint}`);

  test.each([
    ['an unread varying named like an output', ['warning 3: This one is "color2" in the graph.']],
    ['an unwritten varying named like an attribute', ['warning 3: This one is "position2" in the graph.']],
    ['a varying named like a member behind an instance', []],
  ])('%s gives %j', (name, said) => expect(renamings(UNLIKE_STAGES[name])).toEqual(said));

  test('a binding and an initializer hold for both stages, and two initializers are refused', () => {
    const sources = UNLIKE_STAGES['a binding and an initializer in the second stage only'];
    expect(imported(sources).document).toMatchObject({
      uniforms: [{ name: 'gain', value: 0.75, initializer: true }],
      textures: [{ name: 'map', binding: 2 }],
    });
    const vertex = { text: sources.vertex.text.replace('gain;', 'gain = 0.5;') };
    expect(importShader({ ...sources, vertex }).diagnostics.at(-1).message).toMatch(/another initializer/);
  });

  test('resources of one name that are bound apart stay apart, and members meet by location', () => {
    const { vertex, fragment } = exported(BOUND_APART, 'vulkan');
    expectLines(vertex, [
      'layout(std140, set = 0, binding = 0) uniform UBO {',
      'layout(set = 0, binding = 1) uniform sampler2D map;',
    ]);
    expectLines(fragment, [
      'layout(std140, set = 1, binding = 0) uniform UBO2 {',
      'layout(set = 1, binding = 1) uniform sampler2D map2;',
      'color = ubo2.tint * received.seen * texture(map2, vec2(0.5));',
    ]);
    expect(imported(BOUND_APART).diagnostics.map(({ code }) => code)).toEqual(['renamed', 'renamed']);
  });

  test('with no descriptor sets, the later set gets free bindings', () => {
    const { vertex, fragment } = exported(BOUND_APART, 'gl420');
    expectLines(vertex, [
      'layout(std140, binding = 0) uniform UBO {',
      'layout(binding = 1) uniform sampler2D map;',
    ]);
    expectLines(fragment, [
      'layout(std140, binding = 1) uniform UBO2 {',
      'layout(binding = 0) uniform sampler2D map2;',
    ]);
  });

  test('two blocks with the same set and binding are refused', () => {
    const text = BOUND_APART.fragment.text.replace(
      '1, binding = 0) uniform UBO',
      '0, binding = 0) uniform Own',
    );
    const { document, diagnostics } = importShader({ ...BOUND_APART, fragment: { text } });
    expect([document, diagnostics.at(-1).code]).toEqual([null, 'binding-clash']);
  });
});

test.each([
  ['precise float x = u; color = vec4(x);', '', /"precise"/],
  ['color = vec4(x);', 'noperspective centroid in float x;', /not "centroid"/],
])('a qualifier that is left out gets a warning: %s %s', (body, before, message) => {
  expect(imported(shader(body, before)).diagnostics).toMatchObject([
    { code: 'not-kept', message: expect.stringMatching(message) },
  ]);
});

describe('initializers', () => {
  test.each(INITIALIZERS)('%s start = %s', (type, initializer, value) => {
    const [start] = imported(withInitializer(type, initializer)).document.uniforms;
    expect([start.value].flat()).toEqual([value].flat().map((part) => expect.closeTo(part, 6)));
  });

  test('a long chain of constants that each use the last twice', () => {
    const links = Array.from(
      { length: 3000 },
      (_, at) => `const float c${at + 1} = max(c${at}, c${at} + 1.0);`,
    );
    const before = `const float c0 = 0.0; ${links.join('\n')} uniform mat2 m = mat2(c3000);`;
    const { document } = imported(shader('color = vec4(c3000);', before));
    expect(document.uniforms.at(-1).value).toEqual([3000, 0, 0, 3000]);
  });

  test.each(['u', 'g', '1.0 / 0.0', '(mat2(1, 2, 3, 4) * vec2(1)).x'])(
    '%s is refused, not guessed',
    (value) => {
      const before = `float f(); float g = f(); float f() { return g; } uniform float start = ${value};`;
      const { diagnostics } = importShader({ fragment: { text: shader('', before) } });
      expect(diagnostics).toMatchObject([{ severity: 'error', code: 'not-constant' }]);
    },
  );
});

describe('a picture at once', () => {
  const tiesOf = (sources) =>
    Object.fromEntries(imported(sources).report.ties.map(({ name, to }) => [name, to]));

  test('usual names are tied to sources and to the mesh', () => {
    expect(tiesOf(sample('lamps'))).toMatchObject({
      model: 'draw.model',
      view: 'camera.view',
      projection: 'camera.projection',
      viewPos: 'camera.position',
      aPos: 'position',
      aNormal: 'normal',
      aTexCoords: 'uv',
    });
    const vertex = {
      text: 'attribute vec4 aVertexPosition, aVertexColor; void main() { gl_Position = aVertexPosition; }',
    };
    expect(tiesOf({ vertex, fragment: { text: shader('') } })).toEqual({
      aVertexPosition: 'position',
      aVertexColor: 'color',
    });
    expect(tiesOf(sample('march'))).toMatchObject({
      iResolution: 'resolution',
      iTime: 'time',
      iFrame: 'frame',
      iMouse: 'pointer',
    });
    expect(tiesOf(sample('surface'))).toMatchObject({
      vNormal: 'normal',
      vWorldPos: 'position',
      vTexCoord: 'uv',
    });
  });

  test.each([
    ['lamps', { mesh: 'sphere' }],
    ['kernel', { mesh: 'full-screen' }],
    ['sprites', { primitive: 'points' }],
    ['skinned', { mesh: 'column' }],
  ])('%s is drawn with %o', (name, draw) => {
    expect(imported(sample(name)).document.scene.draws).toMatchObject([draw]);
  });

  test('the preview shows the first output, whatever its type and location', () => {
    const { document } = imported(
      '#version 330\nlayout(location = 2) out uvec2 id;\nvoid main() { id = uvec2(0, 1); }',
    );
    const [{ fragment }] = compileAnalysis(analyze(document), PREVIEW_TARGET).programs;
    expectLines(fragment.text, [
      'layout(location = 0) out vec4 id;',
      'uvec2 id2 = uvec2(0u, 1u);',
      'id = vec4(vec2(id2), 0.0, 1.0);',
    ]);
  });

  test('a comment behind a uniform gives its value', () => {
    const { document } = imported(
      shader(
        'color = vec4(size, cells, 1);',
        'uniform float size; // = 0.04\nuniform ivec2 cells /* = ivec2(10, 4) */;',
      ),
    );
    expect(document.uniforms.slice(2).map(({ value }) => value)).toEqual([0.04, [10, 4]]);
  });
});

describe('the same keys, written by hand', () => {
  const errorsOf = (declarations, nodes = {}, params = undefined) =>
    compile(
      graph(
        {
          vertex: node('output.vertex'),
          program: node('output.fragment', { vertex: 'vertex.vertex' }, params),
          ...nodes,
        },
        declarations,
      ),
    )
      .diagnostics.filter(({ severity }) => severity === 'error')
      .map(({ message }) => message);
  const kept = (name, type, location) => ({ name, type, location, keep: true });

  test.each([
    [{ attributes: [kept('a', 'mat2', 0), kept('b', 'vec2', 1)] }, /a and b clash at location 1/],
    [{ attributes: [{ name: 'a', type: 'bool' }] }, /cannot be a bool/],
    [{ attributes: [{ name: 'a', type: 'ivec2', mesh: 'uv' }] }, /cannot feed an ivec2/],
    [{ textures: [{ name: 'maps[1]' }] }, /numbered from 0/],
    [{ textures: [{ name: 'a.b' }, { name: 'a[0]' }] }, /declared in two ways/],
    [{ textures: [{ name: 'a.b' }], uniforms: [{ name: 'a', type: 'float' }] }, /duplicate/],
    [{ uniforms: [{ name: 'a.b', type: 'float' }] }, /holds no texture/],
  ])('%j is refused', (declarations, message) => {
    expect(errorsOf(declarations)[0]).toMatch(message);
  });

  test('outputs may not share a location, or a name with what the fragment stage declares', () => {
    const outputs = [
      { name: 'a', type: 'vec4' },
      { name: 'b', type: 'vec4', location: 0 },
    ];
    expect(errorsOf({}, {}, { outputs })).toEqual(['Two outputs are at location 0.']);
    expect(errorsOf({ uniforms: [kept('a', 'float')] }, {}, { outputs: outputs.slice(0, 1) })[0]).toMatch(
      /name of a declaration/,
    );
  });

  test("the library's attributes give way to a declared location", () => {
    const { layout } = compile(
      graph(
        {
          uv: node('attribute.uv'),
          vertex: node('output.vertex'),
          length: node('vector.length', { x: 'uv.value' }),
          program: node('output.fragment', { vertex: 'vertex.vertex', color: 'length.result' }),
        },
        { attributes: [kept('mine', 'vec3', 2)] },
      ),
    );
    expect(layout.programs[0].attributes.map(({ name, location }) => [name, location])).toEqual([
      ['mine', 2],
      ['uv', 3],
    ]);
  });
});

test('a varying keeps its name beside a block member of that name', () => {
  const { vertex, fragment } = exported({
    vertex: {
      text: `#version 330 core
        in vec2 aPos; out vec2 uv; out VS_OUT { vec2 uv; } vs_out;
        void main() { uv = aPos; vs_out.uv = -aPos; gl_Position = vec4(aPos, 0, 1); }`,
    },
    fragment: {
      text: `#version 330 core
        in VS_OUT { vec2 uv; } fs_in; out vec4 color;
        void main() { color = vec4(0, 0, fs_in.uv); }`,
    },
  });
  expectLines(vertex, ['out vec2 uv;', 'uv = aPos;', 'vs_out.uv = -aPos;']);
  expect(fragment).toContain('fs_in.uv');
});
