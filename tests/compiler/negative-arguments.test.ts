import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { problemsOf } from '../../src/editor/derived.ts';
import { compile } from '../../src/index.ts';
import { imported, SAMPLES } from '../import/importing.ts';
import { graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';
import { NEGATIVE_BASES, toy, UNPROVEN_BASES } from '../support/pow-cases.ts';
import { meshGraph } from '../support/scenes.ts';

const warningsIn = ({ diagnostics }) => diagnostics.filter(({ code }) => code === 'negative-argument');

describe('an import and its graph', () => {
  test('have a warning for each call, at its place', () => {
    const result = imported(
      'void mainImage(out vec4 o, in vec2 p) {\n' +
        '  o = vec4(pow(p / iResolution.xy - 0.5, vec2(2.0)),\n' +
        '    pow(-0.5, 2.0), 1.0);\n}',
    );
    expect(warningsIn(result)).toMatchObject([
      {
        severity: 'warning',
        place: { line: 2, column: 12 },
        message: expect.stringContaining('about -0.49'),
      },
      {
        severity: 'warning',
        place: { line: 3, column: 5 },
        message: expect.stringContaining('this one is -0.5'),
      },
    ]);
    const types = warningsIn(compile(result.document)).map(
      ({ place }) => result.document.nodes[place.node].type,
    );
    expect(types).toEqual(['math.pow', 'math.pow']);
  });

  test.each(NEGATIVE_BASES)('have one for the base %s', (base) => {
    const result = imported(toy(`o = vec4(pow(${base}, 2.0));`));
    expect([warningsIn(result).length, warningsIn(compile(result.document)).length]).toEqual([1, 1]);
  });

  test.each(['sqrt', 'inversesqrt', 'log', 'log2'])('have one for %s', (name) => {
    expect(warningsIn(imported(toy(`o = vec4(${name}(uv.x - 0.5));`)))).toMatchObject([
      { message: expect.stringContaining(`${name}() is undefined`) },
    ]);
  });

  test.each([
    ...UNPROVEN_BASES.map((base) => `o = vec4(pow(${base}, 2.0));`),
    'float x = uv.x - 0.5; o = vec4(x > 0.0 ? pow(x, 2.0) : 0.0);',
    'float x = uv.x - 0.5; o = vec4(mix(0.0, pow(x, 2.0), x > 0.0));',
    'float x = uv.x - 0.5; float y = pow(x, 2.0); o = vec4(0.0); if (x > 0.0) o = texture(iChannel0, uv) * y;',
    'o = vec4(0.0); if (uv.x < 0.5) return; o = vec4(pow(gl_FragCoord.x / iResolution.x - 0.5, 2.0));',
    'if (uv.x < 0.5) discard; o = vec4(pow(uv.x - 0.5, 2.0));',
    'o = vec4(pow(uv.x, -2.0));',
  ])('have none for %s', (body) => {
    expect(warningsIn(imported(toy(body)))).toEqual([]);
  });
});

describe('a wired graph', () => {
  const centred = {
    uv: node('attribute.uv'),
    centred: node('math.subtract', { a: 'uv.value', b: 0.5 }),
    power: node('math.pow', { x: 'centred.result' }),
    length: node('vector.length', { x: 'power.result' }),
  };

  test('has a warning on the port, on a mesh too', () => {
    const flat = graph({ ...centred, out: node('output.fragment', { color: 'length.result' }) });
    for (const document of [flat, meshGraph([{}], { nodes: centred, out: { color: 'length.result' } })])
      expect(warningsIn(compile(document))).toMatchObject([{ place: { node: 'power', port: 'x' } }]);
  });

  test("has it among the editor's problems", () => {
    const analysis = analyze(graph({ ...centred, out: node('output.fragment', { color: 'length.result' }) }));
    expect(problemsOf({ analysis, driverDiagnostics: [] }).byNode.get('power')).toMatchObject([
      { code: 'negative-argument' },
    ]);
  });

  test('has one for a typed-in number before the node is wired to anything', () => {
    const withBase = (x) => warningsIn(compile(graph({ power: node('math.pow', { x }) })));
    expect([withBase([1, -0.0001]).length, withBase([1, 0]).length]).toEqual([1, 0]);
  });

  test('counts only the centres of pixels', () => {
    const nodes = {
      ...centred,
      uv: node('builtin.frag-coord'),
      out: node('output.fragment', { color: 'length.result' }),
    };
    expect(warningsIn(compile(graph(nodes, { scene: { resolution: [8, 8] } })))).toEqual([]);
  });

  test('has none for pixels that a mesh need not cover', () => {
    const nodes = {
      ...centred,
      uv: node('builtin.frag-coord'),
      centred: node('math.subtract', { a: 'uv.value', b: 99 }),
    };
    expect(warningsIn(compile(meshGraph([{}], { nodes, out: { color: 'length.result' } })))).toEqual([]);
  });
});

test('the presets and the sample shaders have none', () => {
  const results = [
    ...PRESET_IDS.map((id) => compile(loadPreset(id))),
    ...SAMPLES.map(({ sources }) => imported(sources)),
  ];
  expect(results.flatMap(warningsIn)).toEqual([]);
});
