import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { fullMessage, isError } from '../../src/core/diagnostics.ts';
import { compilationOf, graph, node } from '../support/graphs.ts';

const float = (name) => ({ name, type: 'float' });
const vec = (size) => node(`constant.vec${size}`);
const uniform = node('block.uniform', undefined, { uniform: 'gain' });
const view = node('block.uniform-block', undefined, { block: 'Scene' });
const member = (kind, name, part) => ({ declaration: { kind, name, ...(part && { member: part }) } });

/** In each graph the value on `wire` is broken by one cause. */
const CASES = [
  {
    name: 'a cycle',
    nodes: { bad: node('math.sin', { x: 'other.result' }), other: node('math.cos', { x: 'bad.result' }) },
    code: 'cycle',
    place: { node: expect.stringMatching(/^(bad|other)$/), port: 'x' },
    says: /bad → other → bad|other → bad → other/,
  },
  {
    name: 'a node that feeds itself',
    nodes: { bad: node('math.sin', { x: 'bad.result' }) },
    code: 'cycle',
    place: { node: 'bad', port: 'x' },
    says: /bad → bad/,
  },
  {
    name: 'vectors of two sizes',
    nodes: { a: vec(2), b: vec(3), bad: node('math.add', { a: 'a.value', b: 'b.value' }) },
    code: 'type-mismatch',
    place: { node: 'bad', port: 'b' },
    says: /a is a vec2 and b is a vec3.*Convert/,
  },
  {
    name: 'a bool into a number',
    nodes: { a: node('constant.bool'), bad: node('math.sin', { x: 'a.value' }) },
    code: 'type-mismatch',
    place: { node: 'bad', port: 'x' },
    says: /Sine takes float.*carries a bool/,
  },
  {
    name: 'a matrix that does not fit a vector',
    nodes: {
      m: node('constant.mat4'),
      v: vec(3),
      bad: node('math.multiply', { a: 'm.value', b: 'v.value' }),
    },
    code: 'type-mismatch',
    place: { node: 'bad' },
    says: /mat4 \* vec3.*4 columns.*3 rows/,
  },
  {
    name: 'a number typed into a matrix input',
    nodes: { bad: node('matrix.determinant', { matrix: 2 }) },
    code: 'invalid-value',
    place: { node: 'bad', port: 'matrix' },
    says: /square matrix, but got 2/,
  },
  {
    name: 'a fraction typed into an int',
    nodes: { bad: node('bits.not', { x: 0.5 }) },
    code: 'invalid-value',
    place: { node: 'bad', port: 'x' },
    says: /whole number/,
  },
  {
    name: 'a wire from no node',
    nodes: { wave: node('math.sin'), bad: node('math.cos', { x: 'wvae.result' }) },
    code: 'dangling-wire',
    place: { node: 'bad', port: 'x' },
    says: /no node "wvae"/,
  },
  {
    name: 'a wire from no port',
    nodes: { wave: node('math.sin'), bad: node('math.cos', { x: 'wave.value' }) },
    code: 'dangling-wire',
    place: { node: 'bad', port: 'x' },
    says: /no output "value".*It has result/,
  },
  {
    name: 'a wire from a component that a typed-in vector lacks',
    nodes: { parts: node('vector.split', { vector: [1, 2] }), bad: node('math.cos', { x: 'parts.z' }) },
    code: 'dangling-wire',
    place: { node: 'bad', port: 'x' },
    says: /no output "z"/,
  },
  {
    name: 'an unknown node',
    nodes: { bad: node('math.sine') },
    code: 'unknown-node',
    place: { node: 'bad' },
    says: /"math\.sine".*"math\.sin[h]?"/,
  },
  {
    name: 'an unknown input',
    nodes: { bad: node('math.sin', { angle: 1 }) },
    code: 'unknown-port',
    place: { node: 'bad', port: 'angle' },
    says: /no input "angle"/,
  },
  {
    name: 'an unknown setting value',
    nodes: { bad: node('math.wave', {}, { shape: 'round' }) },
    code: 'invalid-param',
    place: { node: 'bad' },
    says: /"shape" must be "sine"/,
  },
  {
    name: 'a texel offset out of range',
    nodes: { bad: node('texture.fetch', {}, { offsetX: 8 }) },
    code: 'invalid-param',
    place: { node: 'bad' },
    says: /from -8 to 7/,
  },
  {
    name: 'an offset on a cube texture',
    nodes: {
      sky: node('texture.texture', undefined, { texture: 'sky' }),
      bad: node('texture.sample-level', { sampler: 'sky.sampler' }, { offsetX: 1 }),
    },
    textures: [{ name: 'sky', type: 'samplerCube' }],
    code: 'invalid-param',
    place: { node: 'bad', port: 'sampler' },
    says: /cube texture takes no offset/,
  },
  {
    name: 'a missing sampler',
    nodes: { bad: node('texture.sample') },
    code: 'missing-wire',
    place: { node: 'bad', port: 'sampler' },
    says: /needs a wire that carries a Texture/,
  },
  {
    name: 'a swizzle of a missing component',
    nodes: { bad: node('vector.swizzle', { vector: [1, 2] }, { components: 'xz' }) },
    code: 'type-mismatch',
    place: { node: 'bad' },
    says: /no z in a vec2/,
  },
  {
    name: 'an unchecked index out of range',
    nodes: { v: vec(3), bad: node('data.index', { array: 'v.value', index: 3 }, { bounds: 'unchecked' }) },
    code: 'type-mismatch',
    place: { node: 'bad' },
    says: /Index 3 is outside a vec3/,
  },
  {
    name: 'an undeclared uniform',
    nodes: { bad: uniform },
    wire: 'bad.value',
    code: 'unknown-declaration',
    place: { node: 'bad' },
    says: /No uniform named "gain"/,
  },
  {
    name: 'a reserved name',
    nodes: { bad: view },
    wire: 'bad.sample',
    blocks: [{ name: 'Scene', members: [float('sample')] }],
    code: 'invalid-name',
    place: member('blocks', 'Scene', 'sample'),
    says: /"sample" is a reserved word/,
  },
  {
    name: 'a member named length',
    nodes: { bad: view },
    wire: 'bad.length',
    blocks: [{ name: 'Scene', instance: 'scene', members: [float('length')] }],
    code: 'invalid-name',
    place: member('blocks', 'Scene', 'length'),
    says: /"length" is reserved/,
  },
  {
    name: 'a struct named like a layout qualifier',
    nodes: { bad: node('data.make-struct', {}, { struct: 'location' }) },
    structs: [{ name: 'location', members: [float('x')] }],
    code: 'invalid-name',
    place: member('structs', 'location'),
    says: /layout qualifier/,
  },
  {
    name: 'a member declared twice',
    nodes: { bad: view },
    wire: 'bad.gain',
    blocks: [{ name: 'Scene', members: [float('gain'), float('gain')] }],
    code: 'duplicate-name',
    place: member('blocks', 'Scene', 'gain'),
    says: /"gain" is a duplicate/,
  },
  {
    name: 'a uniform named like a bare member',
    nodes: { bad: uniform },
    wire: 'bad.value',
    blocks: [{ name: 'Scene', members: [float('gain')] }],
    uniforms: [float('gain')],
    code: 'duplicate-name',
    place: member('uniforms', 'gain'),
    says: /a member of the block Scene has it/,
  },
];

describe.each(CASES)('$name', ({ name, nodes, wire = 'bad.result', code, place, says, ...declarations }) => {
  const consumers = {
    next: node('math.sin', { x: wire }),
    last: node('math.add', { a: 'next.result', b: wire }),
  };
  const compiled = (color) =>
    compilationOf(graph({ ...nodes, ...consumers, out: node('output.fragment', { color }) }, declarations));

  test('is reported once, with its cause and place, and silences its consumers', () => {
    const { diagnostics, programs, complete } = compiled('last.result');
    expect(diagnostics, name).toEqual([expect.objectContaining({ severity: 'error', code, place })]);
    expect(fullMessage(diagnostics[0])).toMatch(says);
    expect({ programs, complete }).toEqual({ programs: [], complete: false });
  });

  test('leaves the programs as they were while it feeds none', () => {
    const { diagnostics, programs, complete } = compiled(0.5);
    const [alone] = compilationOf(graph({ out: node('output.fragment', { color: 0.5 }) })).programs;
    expect(diagnostics.map((each) => each.code)).toEqual([code]);
    expect(programs.map(({ fragment }) => fragment.text)).toEqual([alone.fragment.text]);
    expect(complete).toBe(true);
  });
});

describe('a stage mismatch', () => {
  const into = (source, port) =>
    graph({
      source,
      scaled: node('math.multiply', { a: `source.${port}` }),
      vertex: node('output.vertex', { position: 'scaled.result' }),
      out: node('output.fragment', { vertex: 'vertex.vertex' }),
    });

  test('names the fragment-only node, the place and the way out', () => {
    const { diagnostics, programs } = compilationOf(into(node('builtin.frag-coord'), 'value'));
    expect(diagnostics).toMatchObject([
      { code: 'stage-mismatch', place: { node: 'vertex', port: 'position' } },
    ]);
    expect(fullMessage(diagnostics[0])).toMatch(
      /^gl_FragCoord exists only in the fragment stage.*Vertex Output.*Use Position instead\.$/,
    );
    expect(programs).toEqual([]);
  });

  test.each(['math.fwidth', 'shape.fill', 'uv.screen'])('is found for %s', (type) => {
    const document = into(node(type), 'result');
    document.nodes.scaled = node('vector.convert', { value: 'source.result' });
    expect(analyze(document).diagnostics.map(({ code }) => code)).toEqual(['stage-mismatch']);
  });
});

test('two programs of one name are a duplicate, and the first is kept', () => {
  const labelled = { ...node('output.fragment'), label: 'same' };
  const { diagnostics, programs, complete } = compilationOf(graph({ b: labelled, a: labelled }));
  expect(diagnostics).toMatchObject([{ code: 'duplicate-name', place: { node: 'b' } }]);
  expect(programs.map((program) => program.node)).toEqual(['a']);
  expect(complete).toBe(false);
});

test('separate problems are all reported, and stop only the programs that they feed', () => {
  const { diagnostics, programs } = compilationOf(
    graph({
      one: node('no.such'),
      two: node('math.sin', { x: 'gone.result' }),
      broken: node('output.fragment', { color: 'two.result' }),
      sound: node('output.fragment'),
    }),
  );
  expect(
    diagnostics
      .filter(isError)
      .map(({ place }) => place.node)
      .sort(),
  ).toEqual(['one', 'two']);
  expect(programs.map(({ name }) => name)).toEqual(['sound']);
});

test('each wire that closes a cycle is reported at its own port', () => {
  const { diagnostics } = compilationOf(
    graph({ sum: node('math.add', { a: 'sum.result', b: 'sum.result' }) }),
  );
  expect(diagnostics.map(({ code, place }) => [code, place.port])).toEqual([
    ['cycle', 'a'],
    ['cycle', 'b'],
  ]);
});

test('a graph that was made in memory meets the limit on programs too', () => {
  const nodes = Object.fromEntries(
    Array.from({ length: 1001 }, (_, at) => [`out${at}`, node('output.fragment')]),
  );
  const { programs, diagnostics } = compilationOf(graph(nodes));
  expect([programs, diagnostics.map(({ message }) => message)]).toEqual([
    [],
    ['The graph is over the limit of 1,000 programs.'],
  ]);
});
