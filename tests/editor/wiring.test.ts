import { expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { parseWire } from '../../src/document/wires.ts';
import { splice } from '../../src/editor/splicing.ts';
import { judgeFor, wired } from '../../src/editor/wiring.ts';
import { graph, node } from '../support/graphs.ts';
import { add, branch, inside, loop, ports } from '../support/structures.ts';
import { errorsOf } from './documents.ts';

const SOURCES = { tint: node('constant.vec3'), uv: node('attribute.uv'), one: node('constant.float') };

/** The nodes after a wire is dragged from an output to an input. It has to leave no error. */
function wire(nodes, ...ends) {
  const document = graph({ ...SOURCES, ...nodes });
  const [analysis, from, to] = [analyze(document), ...ends.map(parseWire)];
  const verdict = judgeFor(analysis, { ...from, side: 'output' })(from, to);
  const edited = wired({ document, analysis }, from, to, verdict);
  expect(errorsOf(edited)).toEqual([]);
  return edited.nodes;
}

test("a loop's value that nothing feeds takes the type of a wire, from outside or inside", () => {
  const outside = wire(
    { rounds: loop('float sum', 'float by'), ...inside('rounds.body', {}, {}) },
    'tint.value',
    'rounds.by',
  );
  expect(outside.rounds).toMatchObject({
    params: { carried: ports('float sum'), inputs: ports('vec3 by') },
    inputs: { by: 'tint.value' },
  });

  const body = inside('rounds.body', { next: add('@sum', [1, 2, 3]) }, {});
  const within = wire({ rounds: loop('float sum', ''), ...body }, 'next.result', 'rounds_body_out.sum');
  expect([within.rounds.params.carried, within.rounds_body_out.inputs]).toEqual([
    ports('vec3 sum'),
    { sum: 'next.result' },
  ]);
});

test("a branch's input and the output that it passes into change together", () => {
  const { either } = wire({ either: branch('vec3 value', 'vec3 value') }, 'uv.value', 'either.value');
  expect(either.params).toEqual({ inputs: ports('vec2 value'), outputs: ports('vec2 value') });
});

test.each([
  ['has a chosen type', { rounds: loop('vec2 sum', '') }],
  ['has a typed-in value', { rounds: loop('float sum', '', { sum: 2 }) }],
  ['has a wire', { rounds: loop('float sum', '', { sum: 'one.value' }) }],
  [
    'is fed from inside',
    {
      rounds: loop('float sum', ''),
      ...inside('rounds.body', { next: add('@sum', 1) }, { sum: 'next.result' }),
    },
  ],
  [
    'goes where only a float can',
    { rounds: loop('float sum', ''), paint: node('output.fragment', { depth: 'rounds.sum' }) },
  ],
])('a value that %s keeps its type, and the wire gets a conversion', (_, nodes) => {
  const { rounds } = wire(nodes, 'tint.value', 'rounds.sum');
  expect([rounds.params, rounds.inputs.sum]).toEqual([nodes.rounds.params, 'converted.result']);
});

test('a new loop goes into a wire of any type', () => {
  const document = graph({
    ...SOURCES,
    rounds: loop('float sum', ''),
    paint: node('output.fragment', { color: 'tint.value' }),
  });
  const { nodes } = splice({ document, analysis: analyze(document) }, 'rounds', parseWire('paint.color'));
  expect([nodes.rounds.params.carried, nodes.paint.inputs]).toEqual([
    ports('vec3 sum'),
    { color: 'rounds.sum' },
  ]);
});
