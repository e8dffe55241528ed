import { expect, test } from 'vitest';
import { arrangeDocument } from '../../src/arrange/document.ts';
import { boxOf, nodesByGraph, overlaps } from '../../src/arrange/geometry.ts';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';

/** What is untidy about a document: a node with no place, two that overlap, a wire that runs leftwards. */
function untidiness(document, { wires = true } = {}) {
  return [...nodesByGraph(analyze(document)).values()].flatMap((nodes) => {
    const boxes = nodes.map((info) => boxOf({ document }, info));
    return nodes.flatMap((info, at) => [
      ...(Object.hasOwn(document.positions ?? {}, info.id) ? [] : [`${info.id} has no position`]),
      ...nodes
        .slice(0, at)
        .flatMap((other, before) =>
          overlaps(boxes[at], boxes[before]) ? `${info.id} overlaps ${other.id}` : [],
        ),
      ...info.inlets.flatMap(({ source }) => {
        const from = source && boxOf({ document }, source);
        return wires && from && from.x + from.width > boxes[at].x
          ? `${source.id} is not left of ${info.id}`
          : [];
      }),
    ]);
  });
}

test.each(PRESET_IDS)('%s is stored with a place for every node, and none overlap', (id) => {
  expect(untidiness(loadPreset(id), { wires: false })).toEqual([]);
});

test.each(PRESET_IDS)('%s is arranged from left to right when it has no positions', (id) => {
  expect(untidiness(arrangeDocument({ ...loadPreset(id), positions: undefined }))).toEqual([]);
});

test('nodes that have a position keep it, and the rest go to their right', () => {
  const nodes = {
    pixel: node('builtin.frag-coord'),
    scaled: node('math.multiply', { a: 'pixel.value', b: 0.05 }),
    wave: node('math.sin', { x: 'scaled.result' }),
    ripple: node('output.fragment', { color: 'wave.result' }),
  };
  const arranged = arrangeDocument(graph(nodes, { positions: { pixel: [0, 0], scaled: [260, 0] } }));
  expect(arranged.positions).toMatchObject({ pixel: [0, 0], scaled: [260, 0] });
  expect(untidiness(arranged)).toEqual([]);
});

test('a long chain, a cycle and awkward ids are all arranged', () => {
  const ids = ['__proto__', 'constructor', ...Array.from({ length: 1200 }, (_, at) => `n${at}`)];
  const chain = (count) =>
    Object.fromEntries(
      ids
        .slice(0, count)
        .map((id, at) => [id, node('math.add', { a: `${ids[at === 0 ? count - 1 : at - 1]}.result` })]),
    );
  for (const count of [5, ids.length]) expect(untidiness(arrangeDocument(graph(chain(count))))).toEqual([]);
});
