import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { wireJudge } from '../../src/compiler/analysis/connect.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { TARGETS } from '../../src/compiler/targets.ts';
import { isError } from '../../src/core/diagnostics.ts';
import { parseWire } from '../../src/document/wires.ts';
import { compile, parseDocument } from '../../src/index.ts';
import { compilationOf, graph, node } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';
import { seeded } from '../support/random-blocks.ts';
import { outputsOf, randomEntry, randomGraph } from '../support/random-graphs.ts';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 40) }, (_, seed) => seed);
const documents = SEEDS.map((seed) => randomGraph(seed, 20));

function shuffled(random, record) {
  const keyed = Object.entries(record).map((entry) => [random.int(0, 1e9), entry]);
  return Object.fromEntries(keyed.sort(([a], [b]) => a - b).map(([, entry]) => entry));
}

const withNode = (document, id, entry) => ({ ...document, nodes: { ...document.nodes, [id]: entry } });

function withInput(document, { node: id, port }, input) {
  const entry = document.nodes[id];
  return withNode(document, id, { ...entry, inputs: { ...entry.inputs, [port]: input } });
}

const inputsOf = ({ nodes }) =>
  [...nodes.values()].flatMap(({ id, inputs }) => inputs.map(({ name }) => ({ node: id, port: name })));

test('the output does not depend on key order, positions or earlier compiles', () => {
  const first = documents.map((document) => sourcesOf(document));
  for (const seed of SEEDS.toReversed()) {
    const random = seeded(seed);
    const entries = Object.entries(documents[seed].nodes).map(([id, entry]) => [
      id,
      {
        ...entry,
        inputs: shuffled(random, entry.inputs ?? {}),
        params: shuffled(random, entry.params ?? {}),
      },
    ]);
    const positions = Object.fromEntries(
      entries.map(([id]) => [id, [random.int(-999, 999), random.int(-999, 999)]]),
    );
    const moved = { ...documents[seed], nodes: shuffled(random, Object.fromEntries(entries)), positions };
    expect(sourcesOf(moved), `seed ${seed}`).toEqual(first[seed]);
  }
});

/** One edit that may well break the graph. */
function edited(random, analysis) {
  const { nodes, ...declarations } = analysis.document;
  const id = random.pick(Object.keys(nodes));
  const rewire = () =>
    withInput(analysis.document, random.pick(inputsOf(analysis)), random.pick(outputsOf(analysis)).wire);
  return random.pick([
    rewire,
    rewire,
    () =>
      withInput(
        analysis.document,
        random.pick(inputsOf(analysis)),
        random.pick([0, 1.5, true, [1, 2], 'gone.result']),
      ),
    () => withNode(analysis.document, id, { ...nodes[id], inputs: {} }),
    () => withNode(analysis.document, id, { ...nodes[id], label: 'renamed' }),
    () =>
      withNode(
        analysis.document,
        random.pick([id, 'gone']),
        randomEntry(random, declarations, outputsOf(analysis)),
      ),
    () => ({
      ...declarations,
      nodes: Object.fromEntries(Object.entries(nodes).filter(([other]) => other !== id)),
    }),
    () => ({
      ...analysis.document,
      uniforms: declarations.uniforms.map((each) => ({
        ...each,
        type: random.pick(['float', 'vec3', 'nothing']),
      })),
    }),
  ])();
}

function summary(analysis) {
  const ports = (list) => list.map(({ name, type }) => `${type?.name} ${name}`);
  const { programs, diagnostics } = compileAnalysis(analysis, TARGETS.gl420);
  return {
    diagnostics,
    programs: programs.map(({ vertex, fragment }) => [vertex.lines, fragment.lines]),
    nodes: [...analysis.nodes].map(([id, info]) => [
      id,
      info.failed,
      info.fragmentOnly?.caption,
      ports(info.inputs),
      ports(info.outputs),
    ]),
  };
}

describe('an analysis that reuses the one before', () => {
  test('equals a fresh one after random edits and undos', () => {
    for (const seed of SEEDS) {
      const random = seeded(seed);
      const history = [documents[seed]];
      let analysis = analyze(history[0]);
      for (let step = 0; step < 20; step++) {
        const document = random.chance(0.3) ? random.pick(history) : edited(random, analysis);
        history.push(document);
        analysis = analyze(document, analysis);
        expect(summary(analysis), `seed ${seed}, step ${step}`).toEqual(summary(analyze(document)));
      }
    }
  });

  test('keeps the very info of the nodes that an edit does not reach', () => {
    const before = analyze(
      graph({
        a: node('math.sin'),
        b: node('math.cos', { x: 'a.result' }),
        c: node('math.exp', { x: 'b.result' }),
      }),
    );
    const after = analyze(withNode(before.document, 'b', node('math.tan', { x: 'a.result' })), before);
    expect(['a', 'b', 'c'].map((id) => after.nodes.get(id) === before.nodes.get(id))).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test('the judge of a wire agrees with the analysis of the wired graph', () => {
  const tally = { ok: 0, convert: 0, refused: 0 };
  for (const seed of SEEDS) {
    const random = seeded(seed);
    const analysis = analyze(documents[seed]);
    for (let trial = 0; trial < 50; trial++) {
      const to = random.pick(inputsOf(analysis));
      const { in: key } = analysis.document.nodes[to.node];
      const { wire } = random.pick(outputsOf(analysis, random.chance(0.9) ? key : undefined));
      const from = parseWire(wire);
      const verdict = wireJudge(analysis, { node: from.node, side: 'output' })(from, to);
      const where = `seed ${seed}: ${JSON.stringify([from, to, verdict])}`;
      expect(wireJudge(analysis, { node: to.node, side: 'input' })(from, to).ok, where).toBe(verdict.ok);

      // A new type may upset a node further on, which says so itself. The judge answers for the wire.
      const faults = (document) =>
        analyze(document, analysis).diagnostics.filter(
          (each) =>
            isError(each) && (each.place.node === to.node || ['cycle', 'stage-mismatch'].includes(each.code)),
        );
      expect(faults(withInput(analysis.document, to, wire)).length === 0, where).toBe(
        verdict.ok && !verdict.convert,
      );
      if (verdict.convert) {
        const converting = withNode(analysis.document, 'the conversion', {
          ...node('vector.convert', { value: wire }, { type: verdict.convert.name }),
          in: key,
        });
        expect(faults(withInput(converting, to, 'the conversion.result')), where).toEqual([]);
      }
      tally[verdict.ok ? (verdict.convert ? 'convert' : 'ok') : 'refused']++;
    }
  }
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(100);
});

describe('a chain of 20,000 nodes', () => {
  const chain = (start) => {
    const links = Array.from({ length: 20_000 }, (_, at) => [
      `n${at + 1}`,
      node('math.sin', { x: `n${at}.result` }),
    ]);
    return graph(
      Object.fromEntries([
        ['out', node('output.fragment', { color: 'n20000.result' })],
        ...links.reverse(),
        ['n0', start],
      ]),
    );
  };

  test('builds, with no line nested too deep for a driver', () => {
    const { fragment } = sourcesOf(chain(node('math.cos')));
    expect(fragment.match(/sin\(/g)).toHaveLength(20_000);
    expect(fragment.split('\n').filter((line) => line.length > 120)).toEqual([]);
  });

  test('gives one short message when it is closed into a cycle', () => {
    const { diagnostics } = compilationOf(chain(node('math.cos', { x: 'n20000.result' })));
    expect(diagnostics).toMatchObject([{ code: 'cycle', message: expect.stringMatching(/^.{20,200}$/) }]);
  });
});

test.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])('%s is an id like any other', (id) => {
  const build = (nodes) =>
    compile(parseDocument(`{ "format": "blockwire", "version": 1, "nodes": { ${nodes} } }`).document);
  const out = `"out": { "type": "output.fragment", "inputs": { "color": "${id}.result" } }`;
  const present = build(`"${id}": { "type": "math.sin", "inputs": { "x": 2 } }, ${out}`);
  expect(present.diagnostics).toEqual([]);
  expect(present.programs[0].fragment).toContain('sin(2.0)');
  expect(build(out).diagnostics).toMatchObject([{ code: 'dangling-wire' }]);
  expect(build(`"n": { "type": "${id}" }`).diagnostics).toMatchObject([{ code: 'unknown-node' }]);
  expect(build(`"n": { "type": "math.sin", "inputs": { "${id}": 1 } }`).diagnostics).toMatchObject([
    { code: 'unknown-port' },
  ]);
});
