import { describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { compilationOf, graph, node } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';

const members = (entries) => Object.entries(entries).map(([name, type]) => ({ name, type }));

describe('an interface block', () => {
  const document = graph(
    {
      uv: node('attribute.uv'),
      across: node('block.interface-block', { uv: 'uv.value', lit: true }, { block: 'VS_OUT' }),
      instance: node('builtin.instance-id'),
      out: node('logic.select', {
        condition: 'across.lit',
        whenTrue: 'across.id',
        whenFalse: 'instance.value',
      }),
      program: node('output.fragment', { color: 'out.result' }),
    },
    {
      interfaces: [
        {
          name: 'VS_OUT',
          members: [
            { name: 'uv', type: 'vec2', interpolation: 'centroid' },
            ...members({ id: 'int', lit: 'bool' }),
          ],
        },
      ],
    },
  );
  const body = '    centroid vec2 uv;\n    flat int id;\n    flat int lit;\n    flat int instanceId;\n';

  test('is a real block on gl330, with flat integers, bools as ints and carried values at the end', () => {
    const { vertex, fragment } = sourcesOf(document, 'gl330');
    expect(vertex).toContain(`\nout VS_OUT {\n${body}} vs_out;`);
    expect(vertex).toContain('vs_out.lit = 1;');
    expect(fragment).toContain(`\nin VS_OUT {\n${body}} fs_in;`);
    expect(fragment).toContain('bool(fs_in.lit) ? fs_in.id : fs_in.instanceId');
  });

  test('is plain varyings on webgl2', () => {
    const { vertex, fragment } = sourcesOf(document, 'webgl2');
    const varyings = (way) =>
      `centroid ${way} vec2 v_uv;\nflat ${way} int v_id;\nflat ${way} int v_lit;\nflat ${way} int v_instanceId;\n`;
    expect(vertex).toContain(varyings('out'));
    expect(fragment).toContain(varyings('in'));
    expect(vertex + fragment).not.toMatch(/vs_out|fs_in|VS_OUT \{/);
  });

  test('has a location on vulkan, which also renames the built-ins', () => {
    const { vertex, fragment } = sourcesOf(document, 'vulkan');
    expect(vertex).toContain('layout(location = 0) out VS_OUT {');
    expect(fragment).toContain('layout(location = 0) in VS_OUT {');
    expect(new Set(vertex.match(/gl_(Vertex|Instance)\w+/g))).toEqual(
      new Set(['gl_VertexIndex', 'gl_InstanceIndex']),
    );
  });

  test('cannot be read from two nodes in one program', () => {
    const nodes = {
      ...document.nodes,
      again: document.nodes.across,
      out: node('math.add', { a: 'across.id', b: 'again.id' }),
    };
    expect(compilationOf({ ...document, nodes })).toMatchObject({
      programs: [],
      diagnostics: [{ code: 'duplicate-interface' }],
    });
  });
});

describe('blocks, uniforms and textures', () => {
  const document = (layout) =>
    graph(
      {
        scene: node('block.uniform-block', undefined, { block: 'Scene' }),
        tint: node('block.uniform', undefined, { uniform: 'tint' }),
        image: node('texture.texture', undefined, { texture: 'image' }),
        texel: node('texture.sample', { sampler: 'image.sampler' }),
        out: node('math.mix', { a: 'texel.rgb', b: 'tint.value', t: 'scene.fade' }),
        program: node('output.fragment', { color: 'out.result' }),
      },
      {
        blocks: [{ name: 'Scene', layout, binding: 1, members: members({ fade: 'float' }) }],
        uniforms: members({ gain: 'float', tint: 'vec3' }),
        textures: [{ name: 'image' }],
      },
    );
  const declared = (target, layout) =>
    sourcesOf(document(layout), target)
      .fragment.match(/^.*\buniform\b[^{;]*/gm)
      .map((line) => line.trim());

  test.each([
    ['webgl2', ['layout(std140) uniform Scene', 'uniform vec3 tint', 'uniform sampler2D image']],
    ['gl330', ['layout(std140) uniform Scene', 'uniform vec3 tint', 'uniform sampler2D image']],
    [
      'gl420',
      [
        'layout(std140, binding = 1) uniform Scene',
        'uniform vec3 tint',
        'layout(binding = 0) uniform sampler2D image',
      ],
    ],
    [
      'vulkan',
      [
        'layout(std140, set = 0, binding = 1) uniform Scene',
        'layout(std140, set = 0, binding = 0) uniform DrawUniforms',
        'layout(set = 0, binding = 2) uniform sampler2D image',
      ],
    ],
  ])('are declared as %s wants them', (target, expected) => {
    expect(declared(target)).toEqual(expected);
  });

  test("Vulkan's gathered block holds every plain uniform, and the layout describes it", () => {
    const { layout } = compile(document(), { target: 'vulkan' });
    expect(layout.blocks.find(({ name }) => name === 'DrawUniforms')).toMatchObject({
      binding: 0,
      size: 32,
      members: [
        { name: 'gain', offset: 0 },
        { name: 'tint', offset: 16 },
      ],
    });
    expect(compilationOf(document(), 'gl420').gathered).toBeNull();
  });

  test.each([
    ['gl330', 'packed', []],
    ['webgl2', 'std140', ['layout-replaced']],
    ['vulkan', 'std140', ['layout-replaced']],
  ])('a packed block on %s is %s', (target, packing, codes) => {
    expect(declared(target, 'packed')[0]).toContain(`layout(${packing}`);
    expect(compilationOf(document('packed'), target).diagnostics.map(({ code }) => code)).toEqual(codes);
  });
});

describe('a depth condition', () => {
  const document = graph({ program: node('output.fragment', { depth: 0.5 }, { depthCondition: 'greater' }) });

  test.each(['gl420', 'vulkan'])('is a layout qualifier on %s', (target) => {
    expect(sourcesOf(document, target).fragment).toContain(
      '\n\nlayout(location = 0) out vec4 fragColor;\nlayout(depth_greater) out float gl_FragDepth;',
    );
  });

  test('stands behind its extension on webgl2', () => {
    expect(sourcesOf(document).fragment).toContain(
      '#ifdef GL_EXT_conservative_depth\nlayout(depth_greater) out highp float gl_FragDepth;\n#endif',
    );
  });

  test('is left out on gl330, with a note', () => {
    const { programs, diagnostics } = compilationOf(document, 'gl330');
    expect(programs[0].fragment.text).not.toContain('depth_');
    expect(diagnostics).toMatchObject([
      { severity: 'note', code: 'target-differs', place: { port: 'depth' } },
    ]);
  });
});
