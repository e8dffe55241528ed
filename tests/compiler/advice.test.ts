import { describe, expect, test } from 'vitest';
import { compilationOf, graph, node } from '../support/graphs.ts';

const brief = ({ diagnostics }) =>
  diagnostics.map(
    ({ severity, code, place }) => `${severity} ${code} ${place.node ?? place.declaration.name}`,
  );

/** A mesh program that reads a built-in, drawn once for each of `draws`. */
function reading(builtin, draws, { vertex, fragment } = {}) {
  const nodes = {
    position: node('attribute.position'),
    point: node('vector.convert', { value: 'position.value' }),
    vertex: node('output.vertex', { position: 'point.result', ...vertex }),
    builtin: node(builtin),
    color: node('vector.convert', { value: 'builtin.value' }),
    program: node('output.fragment', { vertex: 'vertex.vertex', color: 'color.result', ...fragment }),
  };
  return compilationOf(
    graph(nodes, { scene: { draws: draws.map((draw) => ({ program: 'program', ...draw })) } }),
  );
}

describe.each([
  ['builtin.front-facing', { cull: 'back' }, {}, /always true.*back faces culled/],
  ['builtin.front-facing', { cull: 'front' }, {}, /always false/],
  ['builtin.front-facing', { primitive: 'lines' }, {}, /points or lines/],
  ['builtin.point-coord', {}, { primitive: 'points' }, /not drawn as points/],
  ['builtin.instance-id', {}, { instances: 2 }, /always 0/],
])('%s drawn with %j', (builtin, idle, useful, says) => {
  test('is warned of', () => {
    const compilation = reading(builtin, [idle]);
    expect(brief(compilation)).toEqual(['warning no-effect builtin']);
    expect(compilation.diagnostics[0].message).toMatch(says);
  });

  test('is not once any draw can use it', () => {
    expect(brief(reading(builtin, [idle, useful]))).toEqual([]);
  });
});

test('gl_PointSize is warned of on triangles, and always written for points', () => {
  expect(brief(reading('constant.float', [{}], { vertex: { pointSize: 4 } }))).toEqual([
    'warning no-effect vertex',
  ]);
  expect(reading('constant.float', [{ primitive: 'points' }]).programs[0].vertex.text).toContain(
    'gl_PointSize = 1.0;',
  );
});

test('writing depth is noted for its cost, and warned of with the depth test off', () => {
  const writing = (draw) => brief(reading('constant.float', [draw], { fragment: { depth: 0.5 } }));
  expect(writing({})).toEqual(['note early-depth program']);
  expect(writing({ depthTest: false })).toEqual(['warning no-effect program', 'note early-depth program']);
});

test('a Vertex Output with no position is warned of', () => {
  const nodes = {
    vertex: node('output.vertex'),
    program: node('output.fragment', { vertex: 'vertex.vertex' }),
  };
  expect(brief(compilationOf(graph(nodes)))).toEqual(['warning no-effect vertex']);
});

describe('two blocks', () => {
  const withBlocks = (first, second, programs) =>
    compilationOf(
      graph(
        {
          a: node('block.uniform-block', undefined, { block: 'A' }),
          b: node('block.uniform-block', undefined, { block: 'B' }),
          ...(programs.includes('both.result') && { both: node('math.add', { a: 'a.x', b: 'b.y' }) }),
          ...Object.fromEntries(programs.map((color, at) => [`p${at}`, node('output.fragment', { color })])),
        },
        {
          blocks: [
            { name: 'A', members: [{ name: 'x', type: 'float' }], ...first },
            { name: 'B', members: [{ name: 'y', type: 'float' }], ...second },
          ],
        },
      ),
    );

  test('at one binding are an error in one program', () => {
    const compilation = withBlocks({ binding: 2 }, { binding: 2 }, ['both.result']);
    expect(brief(compilation)).toEqual(['error binding-clash B']);
    expect(compilation.diagnostics[0].message).toMatch(/A and B clash at binding 2.*p0/);
    expect(compilation.complete).toBe(false);
  });

  test('at one binding are a warning in separate programs', () => {
    expect(brief(withBlocks({ binding: 2 }, { binding: 2 }, ['a.x', 'b.y']))).toEqual([
      'warning binding-clash B',
    ]);
  });

  test('at one binding of different sets are parted, with a note', () => {
    const compilation = withBlocks({ set: 1, binding: 0 }, { binding: 0 }, ['both.result']);
    expect(brief(compilation)).toEqual(['note target-differs A']);
    expect(compilation.blocks.map(({ point, layout }) => [point, layout.block.binding])).toEqual([
      [1, 1],
      [0, 0],
    ]);
  });

  test('at one binding of one later set still clash', () => {
    const both = { set: 1, binding: 0 };
    expect(brief(withBlocks(both, both, ['both.result']))).toEqual(['error binding-clash B']);
  });

  test('do not clash when one leaves its binding open', () => {
    const compilation = withBlocks({}, { binding: 0 }, ['both.result']);
    expect(brief(compilation)).toEqual([]);
    expect(compilation.blocks.map(({ point }) => point)).toEqual([1, 0]);
  });

  test.each([
    [{ binding: 23 }, []],
    [{ binding: 24 }, ['warning beyond-guarantee B']],
    [{ members: [{ name: 'y', type: 'vec4[1024]' }] }, []],
    [{ members: [{ name: 'y', type: 'vec4[1025]' }] }, ['warning beyond-guarantee B']],
    [{ rowMajor: true }, []],
    [{ rowMajor: true, members: [{ name: 'y', type: 'mat2' }] }, ['note row-major B']],
  ])('of which the second has %j give %j', (second, expected) => {
    expect(brief(withBlocks({}, second, ['a.x']))).toEqual(expected);
  });
});

test.each([
  [
    { binding: 3 },
    ['warning binding-clash b'],
    [3, 3],
    /a and b clash at texture unit 3, so out reads the same texture/,
  ],
  [{ binding: 3, type: 'samplerCube' }, ['warning binding-clash b'], [3, 3], /refuse to draw/],
  [{ binding: 3, set: 2 }, ['note target-differs b'], [3, 0], /no descriptor sets.* b is at binding 0/],
])('beside a texture at unit 3, one with %j gives %j', (second, expected, units, says) => {
  const textures = [
    { name: 'a', binding: 3 },
    { name: 'b', ...second },
  ].map((each) => ({ ...each, keep: true }));
  const compilation = compilationOf(graph({ out: node('output.fragment') }, { textures }));
  expect(brief(compilation)).toEqual(expected);
  expect(compilation.diagnostics[0].message).toMatch(says);
  expect(compilation.programs[0].textures.map(({ binding }) => binding)).toEqual(units);
});
