import { expect, test } from 'vitest';
import { insert } from '../../src/editor/commands/excerpts.ts';
import { compile } from '../../src/index.ts';
import { graph, node } from '../support/graphs.ts';
import { call, code, declared, inside, ports, times, uniform } from '../support/structures.ts';
import { copied, errorsOf } from './documents.ts';

const paste = (into, from, ids) => insert(into, copied(from, ids), '', [0, 0]).document;
const paint = (color) => node('output.fragment', { color });
const fragments = (document) => compile(document).programs.map(({ fragment }) => fragment);
const coded = (text, declarations) => graph({ text: code(text), paint: paint('text.result') }, declarations);

test('a function is not taken for the same if a function that it calls differs', () => {
  const nested = (factor) =>
    graph(
      {
        ...inside('outer.function', { nested: call('inner', { x: '@x' }) }, { result: 'nested.result' }),
        ...inside('inner.function', { product: times('@x', factor) }, { result: 'product.result' }),
        first: call('outer', { x: 1 }),
        paint: paint('first.result'),
      },
      { functions: ['outer', 'inner'].map((name) => declared(name, 'float x', 'float result')) },
    );
  const factors = (document) => fragments(document).map((text) => /x \* ([\d.]+)/.exec(text)[1]);
  expect(factors(paste(nested(0.25), nested(0.75)))).toEqual(['0.25', '0.75']);
  expect(paste(nested(0.25), nested(0.25)).functions).toHaveLength(2);
});

test('a struct is not taken for the same if a struct inside it differs', () => {
  const nested = (type) =>
    graph(
      { lamp: uniform('lamp') },
      {
        structs: [
          { name: 'Lamp', members: ports('Bulb bulb') },
          { name: 'Bulb', members: ports(`${type} power`) },
        ],
        uniforms: [{ name: 'lamp', type: 'Lamp' }],
      },
    );
  const { structs, uniforms } = paste(nested('float'), nested('vec3'));
  expect([structs.slice(2), uniforms[1]]).toEqual([
    [
      { name: 'Lamp2', members: ports('Bulb2 bulb') },
      { name: 'Bulb2', members: ports('vec3 power') },
    ],
    { name: 'lamp2', type: 'Lamp2' },
  ]);
});

test('a pasted Code node reads its own declarations, under whatever names they get', () => {
  const source = coded('vec3 f() { return tint * gain * texture(gain2, vec2(0)).r; }', {
    blocks: [{ name: 'Look', members: ports('vec3 tint') }],
    uniforms: ports('float gain'),
    textures: [{ name: 'gain2' }],
  });
  const pasted = paste(graph({}, { uniforms: ports('int gain, int tint') }), source);
  expect(pasted.nodes.text.params.code).toBe(
    'vec3 f() { return look.tint * gain3 * texture(gain2, vec2(0)).r; }',
  );
  expect(errorsOf(pasted)).toEqual([]);

  const named = graph({}, { blocks: [{ ...source.blocks[0], instance: 'surface' }] });
  expect(paste(named, source).nodes.text.params.code).toContain('return surface.tint * gain *');
});

test('the parts of a struct with a sampler keep their names, or move to a free one together', () => {
  const source = coded('vec4 f() { return texture(material.diffuse, vec2(0)) * material.shine; }', {
    uniforms: ports('float material.shine'),
    textures: [{ name: 'material.diffuse' }],
  });
  expect(fragments(paste(graph({}), source))).toEqual(fragments(source));
  expect(paste(source, source).textures).toEqual(source.textures);

  const pasted = paste(graph({}, { uniforms: ports('int material') }), source);
  expect(fragments(pasted)[0]).toContain('texture(material2.diffuse, vec2(0)) * material2.shine');
  expect(errorsOf(pasted)).toEqual([]);
});

test('a Code node is copied with what its text names, also while its input has an error', () => {
  const source = graph(
    {
      text: code('float f(float x) { return x * gain; }', { x: 'broken.result' }),
      broken: node('math.sin', { x: true }),
    },
    { uniforms: ports('float gain, float other') },
  );
  expect(copied(source, ['text']).uniforms).toEqual(ports('float gain'));
});

test('plain varyings whose names are taken get others, and keep their wires', () => {
  const source = graph(
    {
      across: node('block.interface-block', { height: 0.5 }, { block: 'Varyings' }),
      paint: paint('across.height'),
    },
    { interfaces: [{ name: 'Varyings', plain: true, members: ports('float height') }] },
  );
  const pasted = paste(graph({}, { uniforms: ports('float height') }), source);
  expect([pasted.nodes.paint.inputs, errorsOf(pasted)]).toEqual([{ color: 'across.height2' }, []]);
});
