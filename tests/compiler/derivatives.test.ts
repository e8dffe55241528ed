import { describe, expect, test } from 'vitest';
import { compilationOf, graph, node } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';
import {
  branch,
  call,
  code,
  compare,
  declared,
  inside,
  loop,
  times,
  uniform,
} from '../support/structures.ts';

const CUT = 'float cut(float x) { if (x > 0.47) discard; return x; }';
const sample = {
  image: node('texture.texture', undefined, { texture: 'image' }),
  texel: node('texture.sample', { sampler: 'image.sampler' }),
};
const showing = (nodes, color, rest) =>
  graph(
    {
      pixel: node('builtin.frag-coord'),
      parts: node('vector.split', { vector: 'pixel.value' }),
      column: node('vector.convert', { value: 'parts.x' }, { type: 'int' }),
      n: uniform('n'),
      ...nodes,
      out: node('output.fragment', { color }),
    },
    { textures: [{ name: 'image' }], uniforms: [{ name: 'n', type: 'int' }], ...rest },
  );

describe('are taken before a call that may discard', () => {
  const cutting = { cut: code(CUT, { x: 'parts.x' }) };
  const cases = {
    'from a texture': [{ ...cutting, ...sample }, 'texel.alpha', 'texture('],
    'by dFdx': [{ ...cutting, slope: node('math.dfdx', { x: 'parts.y' }) }, 'slope.result', 'dFdx('],
    'in a function': [
      { ...cutting, ...inside('look.function', sample, { result: 'texel.alpha' }), looked: call('look') },
      'looked.result',
      'look(',
    ],
    'where the discard is in a function': [
      {
        ...inside('look.function', { inner: code(CUT) }, { result: 'inner.result' }),
        cut: call('look'),
        ...sample,
      },
      'texel.alpha',
      'texture(',
      'look(',
    ],
  };

  test.each(Object.entries(cases))('%s', (_, [nodes, wire, derivative, discard = 'cut(']) => {
    const functions = [declared('look', '', 'float result')];
    const document = showing({ ...nodes, both: times('cut.result', wire) }, 'both.result', { functions });
    const lines = sourcesOf(document).fragment.split('void main')[1].split('\n');
    const lineOf = (text) => lines.findIndex((line) => line.includes(text));
    expect(lineOf(derivative)).toBeGreaterThan(0);
    expect(lineOf(derivative)).toBeLessThan(lineOf(discard));
  });
});

describe('inside a loop or a branch', () => {
  const warned = (document) =>
    compilationOf(document).diagnostics.filter(({ code }) => code === 'undefined-derivatives');
  const looping = (inputs, body = sample, outputs = { x: 'texel.alpha' }, rest = {}) =>
    showing(
      { each: loop('float x', 'float limit', inputs), ...inside('each.body', body, outputs) },
      'each.x',
      rest,
    );
  const breaking = (limit) =>
    looping(
      { limit },
      { ...sample, past: compare('@x', '>', '@limit') },
      { x: 'texel.alpha', break: 'past.result' },
    );
  const branching = (operand) =>
    showing(
      {
        low: compare(operand, '<', 4),
        pick: branch('', 'float x', { condition: 'low.result' }),
        ...inside('pick.then', sample, { x: 'texel.alpha' }),
      },
      'pick.x',
    );

  test('get a warning with the way out, where the count differs by pixel', () => {
    expect(warned(looping({ count: 'column.result' }))).toMatchObject([
      {
        severity: 'warning',
        place: { node: 'texel' },
        message: expect.stringContaining('undefined'),
        hint: expect.stringContaining('Sample at Level'),
      },
    ]);
  });

  test.each([
    ['the break differs by pixel', breaking('parts.x')],
    ['the break follows from what was sampled', breaking(0.5)],
    ['the condition differs by pixel', branching('column.result')],
    [
      'they are in a function that the loop calls',
      looping(
        { count: 'column.result' },
        { looked: call('look') },
        { x: 'looked.result' },
        { functions: [declared('look', '', 'float result')] },
      ),
    ],
  ])('get one where %s', (name, document) => {
    const nodes = name.includes('function') ? inside('look.function', sample, { result: 'texel.alpha' }) : {};
    expect(warned({ ...document, nodes: { ...document.nodes, ...nodes } })).toMatchObject([
      { place: { node: 'texel' } },
    ]);
  });

  test.each([
    ['the count is typed in', looping({ count: 4 })],
    ['the count is a uniform', looping({ count: 'n.value' })],
    ['the condition is of a uniform', branching('n.value')],
    [
      'the level is given',
      looping(
        { count: 'column.result' },
        { ...sample, texel: { ...sample.texel, type: 'texture.sample-level' } },
      ),
    ],
    [
      'the texture has no mipmaps',
      looping({ count: 'column.result' }, sample, undefined, {
        textures: [{ name: 'image', filter: 'linear' }],
      }),
    ],
  ])('get none where %s', (_, document) => {
    expect(compilationOf(document).diagnostics).toEqual([]);
  });
});
