import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, parseDocument, serializeDocument } from '../../src/index.ts';
import { graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';

const reversed = (record) => Object.fromEntries(Object.entries(record).reverse());

test('a line for each node, member, draw and position, with keys in a fixed order', () => {
  const document = {
    positions: { sum: [0, -1.5] },
    scene: { draws: [{ mesh: 'cube', program: 'out' }] },
    nodes: {
      sum: { inputs: { b: [1, 2], a: 0.5 }, label: 'Sum', type: 'math.add', params: undefined },
      out: { type: 'output.fragment' },
    },
    blocks: [{ members: [{ type: 'float', name: 'gain' }], name: 'Look' }],
    version: 1,
    format: 'blockwire',
  };
  expect(serializeDocument(document)).toBe(`{
  "format": "blockwire",
  "version": 1,
  "blocks": [
    {
      "name": "Look",
      "members": [
        { "name": "gain", "type": "float" }
      ]
    }
  ],
  "nodes": {
    "sum": { "type": "math.add", "label": "Sum", "inputs": { "a": 0.5, "b": [1, 2] } },
    "out": { "type": "output.fragment" }
  },
  "scene": {
    "draws": [
      { "program": "out", "mesh": "cube" }
    ]
  },
  "positions": {
    "sum": [0, -1.5]
  }
}
`);
});

test.each(PRESET_IDS)('%s is saved as it stands, whatever the order of its keys', (id) => {
  const document = loadPreset(id);
  const nodes = Object.fromEntries(
    Object.entries(document.nodes).map(([key, entry]) => [key, reversed(entry)]),
  );
  expect(serializeDocument(reversed({ ...document, nodes }))).toBe(
    readFileSync(`presets/${id}.blockwire.json`, 'utf8'),
  );
});

test('changing one value changes one line', () => {
  const document = loadPreset('four-cube-ubo');
  const before = serializeDocument(document).split('\n');
  document.nodes.red.inputs.color = [1, 0.5, 0];
  const changed = serializeDocument(document)
    .split('\n')
    .filter((line, at) => line !== before[at]);
  expect(changed).toEqual([expect.stringContaining('[1, 0.5, 0]')]);
});

test('nodes and keys from a later release survive, and stop nothing that does not need them', () => {
  const future = { deep: [{ a: null }, 'text'] };
  const document = graph(
    {
      later: { ...node('future.warp', { x: 'out.none' }, future), future },
      out: { ...node('output.fragment', { color: 1 }), future },
    },
    {
      future,
      scene: { future },
      blocks: [{ name: 'B', future, members: [{ name: 'a', type: 'int', future }] }],
    },
  );
  const loaded = parseDocument(JSON.stringify(document));
  expect(loaded.diagnostics).toEqual([]);
  expect(JSON.parse(serializeDocument(loaded.document))).toEqual(document);
  const { programs, diagnostics } = compile(loaded.document);
  expect(programs).toHaveLength(1);
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: 'unknown-node', place: { node: 'later' } }),
  );
});
