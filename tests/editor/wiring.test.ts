import { expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { parseWire } from '../../src/document/wires.ts';
import { paletteFor } from '../../src/editor/palette.ts';
import { fitOf, place } from '../../src/editor/placing.ts';
import { editor } from '../../src/editor/store.ts';
import { splice } from '../../src/editor/splicing.ts';
import { wireCheckerFor, wired } from '../../src/editor/wiring.ts';
import { graph, node } from '../support/graphs.ts';
import { add, branch, call, declared, inside, loop, ports } from '../support/structures.ts';
import { errorsOf } from './documents.ts';

const SOURCES = { tint: node('constant.vec3'), uv: node('attribute.uv'), one: node('constant.float') };

/** The document after a wire is dragged from an output to an input. It has to leave no error. */
function wireIn(document, ...ends) {
  const [analysis, from, to] = [analyze(document), ...ends.map(parseWire)];
  const verdict = wireCheckerFor(analysis, { ...from, side: 'output' })(from, to);
  const edited = wired({ document, analysis }, from, to, verdict);
  expect(errorsOf(edited)).toEqual([]);
  return edited;
}

const wire = (nodes, ...ends) => wireIn(graph({ ...SOURCES, ...nodes }), ...ends).nodes;

const withShade = (nodes) =>
  graph(
    { ...SOURCES, first: call('shade'), ...inside('shade.function', {}, {}), ...nodes },
    { functions: [declared('shade', 'float x', 'float x')] },
  );

test("a loop's value that nothing feeds takes the type of a wire, from outside or inside", () => {
  const outside = wire(
    { repeat: loop('float sum', 'float by'), ...inside('repeat.body', {}, {}) },
    'tint.value',
    'repeat.by',
  );
  expect(outside.repeat).toMatchObject({
    params: { carried: ports('float sum'), inputs: ports('vec3 by') },
    inputs: { by: 'tint.value' },
  });

  const body = inside('repeat.body', { next: add('@sum', [1, 2, 3]) }, {});
  const within = wire({ repeat: loop('float sum', ''), ...body }, 'next.result', 'repeat_body_out.sum');
  expect([within.repeat.params.carried, within.repeat_body_out.inputs]).toEqual([
    ports('vec3 sum'),
    { sum: 'next.result' },
  ]);
});

test("a branch's input and the output that it passes into change together", () => {
  const { either } = wire({ either: branch('vec3 value', 'vec3 value') }, 'uv.value', 'either.value');
  expect(either.params).toEqual({ inputs: ports('vec2 value'), outputs: ports('vec2 value') });
});

test.each([
  ['has a chosen type', { repeat: loop('vec2 sum', '') }],
  ['has a typed-in value', { repeat: loop('float sum', '', { sum: 2 }) }],
  ['has a wire', { repeat: loop('float sum', '', { sum: 'one.value' }) }],
  [
    'is fed from inside',
    {
      repeat: loop('float sum', ''),
      ...inside('repeat.body', { next: add('@sum', 1) }, { sum: 'next.result' }),
    },
  ],
  [
    'goes where only a float can',
    { repeat: loop('float sum', ''), paint: node('output.fragment', { depth: 'repeat.sum' }) },
  ],
])('a value that %s keeps its type, and the wire gets a conversion', (_, nodes) => {
  const { repeat } = wire(nodes, 'tint.value', 'repeat.sum');
  expect([repeat.params, repeat.inputs.sum]).toEqual([nodes.repeat.params, 'converted.result']);
});

test('a new loop goes into a wire of any type', () => {
  const document = graph({
    ...SOURCES,
    repeat: loop('float sum', ''),
    paint: node('output.fragment', { color: 'tint.value' }),
  });
  const { nodes } = splice({ document, analysis: analyze(document) }, 'repeat', parseWire('paint.color'));
  expect([nodes.repeat.params.carried, nodes.paint.inputs]).toEqual([
    ports('vec3 sum'),
    { color: 'repeat.sum' },
  ]);
});

test("a function's input and output each take the type of a wire, even with one name", () => {
  const entered = wireIn(withShade(), 'tint.value', 'first.x');
  expect(entered.functions).toEqual([declared('shade', 'vec3 x', 'float x')]);
  const left = wireIn(entered, 'shade_function_in.x', 'shade_function_out.x');
  expect(left.functions).toEqual([declared('shade', 'vec3 x', 'vec3 x')]);
  expect(Object.keys(left.nodes)).toEqual(Object.keys(withShade().nodes));
});

test.each([
  ['another call feeds', { second: call('shade', { x: 2 }) }],
  ['the body needs as a float', inside('shade.function', {}, { x: '@x' })],
])("a function's input that %s keeps its type", (_, nodes) => {
  const before = withShade(nodes);
  const after = wireIn(before, 'tint.value', 'first.x');
  expect([after.functions, after.nodes.first.inputs.x]).toEqual([before.functions, 'converted.result']);
});

test.each(['tint', 'uv'])('the nodes that fit %s include those that take on its type', (id) => {
  const document = withShade({ second: call('shade', { x: 2 }) });
  const analysis = analyze(document);
  const end = { node: id, port: 'value', side: 'output' };
  const item = (key) => paletteFor(analysis.declarations).find((each) => each.key === key);
  for (const key of ['flow.loop', 'flow.branch', 'flow.call']) {
    editor.setState({ document, analysis });
    expect([fitOf(item(key), end), fitOf(item('flow.call shade'), end)]).toEqual(['fits', undefined]);
    const placed = place(item(key), { x: 0, y: 0 }, { end });
    expect(Object.values(editor.getState().document.nodes[placed].inputs)).toEqual([`${id}.value`]);
    expect(errorsOf(editor.getState().document)).toEqual([]);
  }
});
