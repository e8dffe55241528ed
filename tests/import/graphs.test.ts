import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { iterationsIn } from '../../src/ir/iterations.ts';
import { parseDocument, serializeDocument } from '../../src/index.ts';
import { longShader } from '../support/random-shaders.ts';
import { exported, imported, nodesOf, sample, SAMPLES, shader } from './importing.ts';

const graphOf = (body, before) => imported(shader(body, before));
const typesOf = ({ document }) => Object.values(document.nodes).map(({ type }) => type);
const names = (ports) => ports.map(({ name }) => name);

describe('expressions', () => {
  test('literals are inline, variables are labels, and dead values are gone', () => {
    const { document } = graphOf(
      'float dead = cos(u); float wave = sin(u * 2.5); color = vec4(vec3(wave), 1.0);',
    );
    expect(Object.values(document.nodes)).toEqual([
      { type: 'block.uniform', params: { uniform: 'u' } },
      { type: 'math.multiply', statement: 3, inputs: { a: 'u.value', b: 2.5 } },
      { type: 'math.sin', label: 'wave', statement: 3, inputs: { x: 'multiply.result' } },
      { type: 'vector.convert', params: { type: 'vec3' }, inputs: { value: 'wave.result' } },
      { type: 'vector.append', label: 'color', statement: 4, inputs: { a: 'convert.result', b: 1 } },
      expect.objectContaining({ type: 'output.fragment', inputs: { color: 'color.result' } }),
    ]);
  });

  test('a number with a name of its own is a labelled constant, unless it only starts a loop', () => {
    const result = graphOf(
      'float gain = 0.25, sum = 1.5; for (int i = 0; i < n; i++) sum += u; color = vec4(gain * sum);',
    );
    expect(nodesOf(result, 'constant.float')).toEqual([
      { type: 'constant.float', label: 'gain', statement: 2, inputs: { value: 0.25 } },
    ]);
    expect(nodesOf(result, 'flow.loop')[0].inputs.sum).toBe(1.5);
  });

  test.each([
    ['u + (0.1 + u * u)', 'u + (0.1 + u * u)'],
    ['n / 2 * u', 'float(n / 2) * u'],
    ['n * 2.0', 'float(n) * 2.0'],
    ['min(7, 9) / n', 'min(7, 9) / n'],
    ['(u > 0.5 ? 3 : 4) / n', '(u > 0.5 ? 3 : 4) / n'],
    ['1.0 / 3.0', '1.0 / 3.0'],
  ])('%s keeps its order and types', (written, printed) => {
    expect(exported(shader(`color = vec4(${written});`)).fragment).toContain(`vec4(${printed})`);
  });

  test.each([
    ['g + (g = 2.0)', ['evaluation-order']],
    ['g * 2.0 + next()', ['evaluation-order']],
    ['g += next()', ['evaluation-order']],
    ['next() + next() + g', []],
  ])('the order of %s gets the warnings %j', (expression, codes) => {
    const { diagnostics } = graphOf(
      `color = vec4(${expression});`,
      'float g = 1.0; float next() { return g *= u; }',
    );
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  });
});

describe('choices', () => {
  test('a cheap if is a Select', () => {
    const types = typesOf(graphOf('float x = u; if (u > 0.5) x = 1.0 - u; color = vec4(x);'));
    expect(types).toContain('logic.select');
    expect(types).not.toContain('flow.branch');
  });

  test.each([
    ['a texture look-up', 'x = texture(image, vec2(u)).r;'],
    ['a loop', 'for (int i = 0; i < n; i++) x *= u;'],
    ['an index that the condition guards', 'x = table[n];'],
  ])('%s stays inside a Branch', (_, statement) => {
    const result = graphOf(
      `float x = 1.0; if (n < 4) ${statement} color = vec4(x);`,
      'uniform sampler2D image; uniform float table[4];',
    );
    expect(nodesOf(result, 'flow.branch').map(({ params }) => names(params.outputs))).toEqual([['x']]);
  });

  test('an early return needs no flag', () => {
    const result = graphOf(
      'color = vec4(f(u));',
      'float f(float x) { if (x < 0.0) return 0.0; float y = x * x; return y; }',
    );
    expect(typesOf(result).filter((type) => type.startsWith('logic.'))).toEqual([
      'logic.compare',
      'logic.select',
    ]);
  });

  const cases = (count, value) =>
    `float f(int k) { switch (k) { ${Array.from({ length: count }, (_, at) => `case ${at}: return ${value(at)};`).join(' ')} } return 0.0; }`;

  test('a long table of cheap values stays flat, and one too deep for a graph becomes a Code node', () => {
    const flat = graphOf(
      'color = vec4(f(n));',
      cases(100, (at) => `${at}.5`),
    );
    // Each case chooses the result and whether it has returned, and one more chooses after the switch.
    expect([nodesOf(flat, 'logic.select').length, nodesOf(flat, 'flow.branch').length]).toEqual([201, 0]);
    const deep = graphOf(
      'color = vec4(f(n));',
      cases(100, (at) => `fwidth(u * ${at}.5)`),
    );
    expect(deep.report.codeNodes).toMatchObject([{ name: 'f', reason: expect.stringContaining('limit') }]);
  });

  test('a discard is its condition on the output', () => {
    const result = graphOf('if (u < 0.1) discard; color = vec4(u);');
    expect(nodesOf(result, 'output.fragment')[0].inputs.discard).toBe('compare.result');
  });
});

describe('loops', () => {
  const loopOf = (loop) =>
    nodesOf(graphOf(`float sum = 0.0, unused = 0.0; ${loop} color = vec4(sum);`), 'flow.loop')[0];

  test.each([
    ['int i = 0; i < 5; i++', 5],
    ['int i = 0; i < n; i++', 'n.value'],
  ])('for (%s) has a count', (header, count) => {
    const { params, inputs } = loopOf(`for (${header}) { sum += float(i); unused += u; }`);
    expect(params).toEqual({ carried: [{ name: 'sum', type: 'float' }], counter: 'i' });
    expect(inputs).toEqual({ count, sum: 0 });
  });

  test.each([
    ['int i = -1; i <= 1; ++i', 3],
    ['int i = 9; i > 0; i -= 2', 5],
    ['int i = 4; i < 2; i++', 0],
    ['float i = 0.0; i < 1.0; i += 0.25', 4],
  ])('for (%s) carries its counter, and is known to run %i times', (header, count) => {
    const { document } = graphOf(`float sum = 0.0; for (${header}) sum += float(i); color = vec4(sum);`);
    const [loop] = nodesOf({ document }, 'flow.loop');
    expect(names(loop.params.carried)).toEqual(['sum', 'i']);
    expect(iterationsIn([analyze(document).nodes.get('main').values.color])).toBe(count);
  });

  test('a break before any change needs no flag, and one after a change has one', () => {
    expect(
      names(
        loopOf('for (int i = 0; i < 9; i++) { float d = sum * u; if (d > 1.0) break; sum += d; }').params
          .carried,
      ),
    ).toEqual(['sum']);
    expect(
      names(loopOf('for (int i = 0; i < 9; i++) { sum += u; if (sum > 1.0) break; }').params.carried),
    ).toEqual(['sum', 'done']);
  });

  test('a look-up that takes derivatives is not put off until after a break', () => {
    const { params } = loopOf(
      'for (int i = 0; i < 9; i++) { float slope = dFdx(sum); if (u > sum) break; sum += slope; }',
    );
    expect(names(params.carried)).toEqual(['sum', 'done']);
  });

  test('a loop that changes its own counter or bound is endless', () => {
    expect(loopOf('for (int i = 0; i < 9; i++) { sum += u; i += n; }').params.endless).toBe(true);
    expect(loopOf('int end = 9; for (int i = 0; i < end; i++) { sum += u; end--; }').params.endless).toBe(
      true,
    );
  });
});

describe('functions', () => {
  test('only the globals and outputs that matter become ports', () => {
    const { document } = graphOf(
      'float spare; color = vec4(f(u, spare) + total);',
      'in vec2 uv; const float K = 2.0; float total = 0.0, lost;\nfloat f(float x, out float y) { y = x; lost = x; total += x * K; return uv.x * u; }',
    );
    expect(document.functions.map(({ inputs, outputs }) => [names(inputs), names(outputs)])).toEqual([
      [
        ['x', 'total', 'uv'],
        ['result', 'total'],
      ],
    ]);
  });

  test('overloads are named after the types in which they differ, and mainImage is the graph itself', () => {
    expect(names(imported(sample('march')).document.functions)).toEqual([
      'box_vec3',
      'box_float',
      'scene',
      'shadow',
    ]);
  });

  test('the report says which code became a Code node, where and why', () => {
    const { report, document, diagnostics } = imported(sample('grid'));
    expect(report.codeNodes.map(({ name, reason, place }) => [name, reason, place.line])).toEqual([
      ['cellAt', 'a wire cannot carry an array of arrays', 11],
      ['textureGather', 'the library has no node for this call in main()', 21],
      ['bitCount', 'the library has no node for this call in main()', 21],
    ]);
    for (const { node } of report.codeNodes) expect(document.nodes[node].type).toBe('custom.code');
    expect(diagnostics.filter(({ code }) => code === 'code-node')).toHaveLength(3);
  });

  test('a shader of 500 lines has a function for each of its own', () => {
    const text = longShader();
    expect(text.split('\n').length).toBeGreaterThan(500);
    expect(imported(text).document.functions).toHaveLength(text.match(/^vec3 layer/gm).length);
  });
});

test.each(SAMPLES)('$name gives the same graph each time, which survives a save', ({ sources }) => {
  const text = serializeDocument(imported(sources).document);
  expect(parseDocument(text)).toEqual({ document: imported(sources).document, diagnostics: [] });
});
