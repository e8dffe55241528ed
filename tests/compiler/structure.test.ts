import { describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { PREVIEW_TARGET, TARGET_IDS, TARGETS } from '../../src/compiler/targets.ts';
import { needing } from '../support/custom-node.ts';
import { compilationOf, graph, node } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';
import { seeded } from '../support/random-blocks.ts';
import { randomStructure } from '../support/random-structures.ts';
import {
  add,
  branch,
  call,
  code,
  compare,
  declared,
  inside,
  loop,
  partsOf,
  ports,
  STRUCTURES,
  times,
} from '../support/structures.ts';

const showing = (nodes, color, rest) => graph({ ...nodes, out: node('output.fragment', { color }) }, rest);
const problems = (document) => compilationOf(document).diagnostics;
const mainOf = (document) => sourcesOf(document).fragment.split('void main() {\n')[1].replace(/^ {4}/gm, '');
const reversed = (document) => ({
  ...document,
  nodes: Object.fromEntries(Object.entries(document.nodes).reverse()),
});
const F = declared('f', 'float x', 'float result');

describe('the code', () => {
  test('has one function for all its calls', () => {
    const { nodes, declarations } = partsOf(Object.values(STRUCTURES)[0]);
    const { fragment } = sourcesOf(
      showing({ ...nodes, sum: add('twice.result', 'widened.result') }, 'sum.result', declarations),
    );
    expect(fragment.match(/float square\(/g)).toHaveLength(1);
    expect(fragment).toContain('square(square(3.0)) + square(float(n))');
  });

  test('keeps one variable through nested loops and branches, and reuses its counters', () => {
    const nodes = {
      rows: { ...loop('float sum', '', { count: 2 }), label: 'total' },
      ...inside(
        'rows.body',
        { cells: loop('float sum', '', { count: 3, sum: '@sum' }) },
        { sum: 'cells.sum' },
      ),
      ...inside(
        'cells.body',
        {
          first: compare('@index', '==', 0),
          skip: branch('float sum', 'float sum', { condition: 'first.result', sum: '@sum' }),
        },
        { sum: 'skip.sum' },
      ),
      ...inside('skip.else', { more: add('@sum', 1) }, { sum: 'more.result' }),
      idle: branch('float x', 'float x', { x: 'rows.sum' }),
      again: loop('float y', '', { y: 'idle.x' }),
      ...inside('again.body', { half: times('@y', 0.5) }, { y: 'half.result' }),
    };
    expect(mainOf(showing(nodes, 'again.y'))).toBe(`float total = 0.0;
for (int i = 0; i < 2; i++) {
    for (int j = 0; j < 3; j++) {
        if (j != 0) {
            total += 1.0;
        }
    }
}
float y = total;
for (int i = 0; i < 8; i++) {
    y *= 0.5;
}
fragColor = vec4(vec3(y), 1.0);
}
`);
  });
});

test('a negative number is added, not subtracted', () => {
  const nodes = {
    x: code('float x() { return 1.0; }'),
    less: node('math.subtract', { a: 'x.result', b: -0.4 }),
  };
  expect(mainOf(showing(nodes, 'less.result'))).toContain('(x() + 0.4)');
});

test('a ramp is one variable, mixed stop by stop', () => {
  const stops = [0, 0.25, 0.5, 1].map((at) => ({ at, color: [at, 0, 1] }));
  expect(mainOf(showing({ tint: node('color.ramp', { x: 0.3 }, { stops }) }, 'tint.result'))).toBe(
    `vec3 ramp = mix(vec3(0.0, 0.0, 1.0), vec3(0.25, 0.0, 1.0), linearstep(0.0, 0.25, 0.3));
ramp = mix(ramp, vec3(0.5, 0.0, 1.0), linearstep(0.25, 0.5, 0.3));
ramp = mix(ramp, vec3(1.0, 0.0, 1.0), linearstep(0.5, 1.0, 0.3));
fragColor = vec4(ramp, 1.0);
}
`,
  );
});

describe("the preview's bound", () => {
  const nested = (outer, inner) =>
    showing(
      {
        rows: loop('float sum', '', { count: outer }),
        ...inside(
          'rows.body',
          { cells: loop('float sum', '', { count: inner, sum: '@sum' }) },
          { sum: 'cells.sum' },
        ),
        ...inside(
          'cells.body',
          { spin: code('float next(float x) { return x + 1.0; }', { x: '@sum' }) },
          { sum: 'spin.result' },
        ),
      },
      'rows.sum',
    );

  test('is left out where the counts stay under it', () => {
    expect(sourcesOf(nested(100, 99), PREVIEW_TARGET)).toEqual(sourcesOf(nested(100, 99)));
    expect(problems(nested(100, 99))).toEqual([]);
  });

  test('is announced where they pass it, and is in no export', () => {
    expect(sourcesOf(nested(100, 100), PREVIEW_TARGET).fragment).toContain('++previewIterations <= 10000');
    expect(problems(nested(100, 100))).toMatchObject([
      {
        severity: 'note',
        code: 'preview-bound',
        message: expect.stringContaining('10,100 iterations'),
        place: { node: 'out' },
      },
    ]);
    const text = 'float spin(float x) { while (x < 9.0) x *= 2.0; for (;;) return x; }';
    for (const target of TARGET_IDS) {
      expect(sourcesOf(nested(100, 100), target).fragment).not.toContain('previewIterations');
      expect(sourcesOf(showing({ spin: code(text) }, 'spin.result'), target).fragment).toContain(text);
    }
  });

  test('is worked out for a long chain of choices between structs', () => {
    const nodes = { s0: node('data.make-struct', {}, { struct: 'S' }) };
    for (let at = 1; at <= 200; at++) {
      nodes[`t${at}`] = node('data.set-members', { struct: `s${at - 1}.result`, x: at }, { struct: 'S' });
      nodes[`s${at}`] = node('logic.select', { whenTrue: `t${at}.result`, whenFalse: `s${at - 1}.result` });
    }
    const document = showing({ ...nodes, first: needing(['s200.result']) }, 'first.result', {
      structs: [{ name: 'S', members: ports('float x') }],
    });
    expect(sourcesOf(document, PREVIEW_TARGET).fragment.match(/if \(/g)).toHaveLength(200);
  });
});

describe('what is refused', () => {
  const calling = (body, result, functions = [F]) =>
    showing({ ...inside('f.function', body, { result }), called: call('f') }, 'called.result', { functions });
  const placing = (body, result) => {
    const { nodes, ...rest } = calling(body, result);
    return graph(
      {
        ...nodes,
        corners: node('output.vertex', { position: 'called.result' }),
        out: node('output.fragment', { vertex: 'corners.vertex' }),
      },
      rest,
    );
  };
  const through = inside('g.function', { back: call('f') }, { result: 'back.result' });
  const mutual = calling({ forth: call('g') }, 'forth.result', [F, { ...F, name: 'g' }]);
  const ofCode = (text) => showing({ text: code(text) }, 'text.result');

  test.each([
    [
      'recursion',
      calling({ again: call('f'), sum: add('again.result', 1) }, 'sum.result'),
      'cycle',
      /function calls itself/,
    ],
    [
      'mutual recursion',
      { ...mutual, nodes: { ...mutual.nodes, ...through } },
      'cycle',
      /function calls itself/,
    ],
    [
      'a cycle of wires in a function',
      calling({ a: add('b.result', 1), b: add('a.result', 1) }, 'a.result'),
      'cycle',
      /wires form a cycle/,
    ],
    [
      'a derivative through a call',
      placing({ slope: node('math.dfdx', { x: '@x' }) }, 'slope.result'),
      'stage-mismatch',
      /only in the fragment stage.*Vertex Output/,
    ],
    [
      'discard through a call',
      placing({ cut: code('float cut() { discard; return 0.0; }') }, 'cut.result'),
      'stage-mismatch',
      /cut\(\) exists only in the fragment stage/,
    ],
    [
      'a wire from outside',
      showing({ ...calling({}, 'outer.result').nodes, outer: add(1, 2) }, 'called.result', {
        functions: [F],
      }),
      'dangling-wire',
      /another graph/,
    ],
    [
      'a Vertex Output inside',
      calling({ corners: node('output.vertex') }, '@x'),
      'misplaced',
      /cannot stand inside/,
    ],
    ['Inputs at the top', showing({ stray: node('flow.inputs') }, 1), 'misplaced', /belongs inside/],
    ['two Outputs', calling({ more: node('flow.outputs') }, '@x'), 'duplicate-outputs', /only one/],
    [
      'a graph that is not there',
      showing({ lost: { ...add(1, 2), in: 'gone.body' } }, 1),
      'unknown-graph',
      /no such graph/,
    ],
    [
      'a loop inside itself',
      showing({ ring: { ...loop('float x', ''), in: 'ring.body' } }, 1),
      'cycle',
      /inside itself/,
    ],
    [
      'an endless loop with no break',
      showing({ ever: loop('float x', '', {}, { endless: true }) }, 'ever.x'),
      'endless-loop',
      /nothing breaks it/,
    ],
    [
      'a carried value named index',
      showing({ clash: loop('float index', '') }, 1),
      'duplicate-name',
      /"index"/,
    ],
    [
      'a carried sampler',
      showing({ carry: loop('sampler2D s', '') }, 1),
      'invalid-param',
      /only be passed in/,
    ],
    ['code with no function', ofCode('const float x = 1.0;'), 'invalid-code', /no function/],
    [
      'code with an open brace',
      ofCode('float f() {\n  if (true) {\n  return 1.0;\n}'),
      'invalid-code',
      /^Line 1: this { is never closed/,
    ],
    [
      'code with a uniform',
      ofCode('\nuniform float t;\nfloat f() { return t; }'),
      'invalid-code',
      /^Line 2: .*uniform/,
    ],
  ])('%s, with one message in any order of the nodes', (_, document, code, message) => {
    const { length } = Object.keys(document.nodes);
    for (let first = 0; first < length; first++) {
      const entries = Object.entries(document.nodes);
      const nodes = Object.fromEntries([...entries.slice(first), ...entries.slice(0, first)]);
      const errors = problems({ ...document, nodes }).filter(({ severity }) => severity === 'error');
      expect(errors).toMatchObject([{ code, message: expect.stringMatching(message) }]);
    }
  });
});

test('after seeded edits, an analysis that reuses the one before gives what a fresh one does', () => {
  const outcome = (analysis) => {
    const { programs, diagnostics } = compileAnalysis(analysis, TARGETS.gl330);
    return { texts: programs.map(({ fragment }) => fragment.text), diagnostics };
  };
  let sound = 0;
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed);
    const { nodes, wires, ...declarations } = randomStructure(seed);
    const start = showing({ ...nodes, all: needing(wires) }, 'all.result', declarations);
    expect(sourcesOf(reversed(start))).toEqual(sourcesOf(start));
    let analysis = analyze(start);
    for (let step = 0; step < 12; step++) {
      const { [random.pick(Object.keys(nodes))]: _, ...without } = start.nodes;
      const id = random.pick(Object.keys(nodes));
      const entry = nodes[id];
      const edits = [
        {
          ...entry,
          inputs: { ...entry.inputs, [random.pick(Object.keys(entry.inputs ?? {}).concat('a'))]: step },
        },
        { ...entry, in: nodes[random.pick(Object.keys(nodes))].in },
        {
          ...entry,
          params: { ...entry.params, ...(entry.params?.carried && { carried: ports('uint b, uint a') }) },
        },
        { ...entry, label: `step${step}` },
      ];
      const base = random.pick([without, start.nodes, analysis.document.nodes]);
      const document = { ...start, nodes: { ...base, [id]: random.pick(edits) } };
      analysis = analyze(document, analysis);
      const reused = outcome(analysis);
      expect(reused, `seed ${seed}, step ${step}`).toEqual(outcome(analyze(document)));
      sound += reused.texts.length;
    }
  }
  expect(sound).toBeGreaterThan(40);
});
