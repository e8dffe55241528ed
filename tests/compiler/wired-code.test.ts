// The code for graphs that were made by wiring. tests/gpu/structure.test.ts runs such graphs on a driver.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { compilationOf, graph, loadPreset, node, PRESET_IDS } from '../support/graphs.ts';
import { sourcesOf } from '../support/probe.ts';
import { randomGraph } from '../support/random-graphs.ts';
import {
  add,
  branch,
  call,
  code,
  compare,
  declared,
  inside,
  loop,
  ports,
  times,
  uniform,
} from '../support/structures.ts';

const labelled = (label, entry) => ({ ...entry, label });
const sin = (x) => node('math.sin', { x });
const select = (condition, whenTrue, whenFalse) => node('logic.select', { condition, whenTrue, whenFalse });
const showing = (nodes, color, rest) =>
  graph(
    { a: uniform('a'), b: uniform('b'), ...nodes, out: node('output.fragment', { color }) },
    { uniforms: ports('float a, float b'), ...rest },
  );

/** The statements of a function, on one line. */
function bodyOf(document, name = 'main') {
  const [, body] = new RegExp(`^\\w+ ${name}\\(.*\\) \\{\\n([^]*?)^\\}`, 'm').exec(
    sourcesOf(document).fragment,
  );
  return body
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/fragColor = vec4\(vec3\((.*)\), 1\.0\);$/, '=> $1');
}

describe('equal values', () => {
  const twice = { one: sin('a.value'), other: sin('a.value'), sum: add('one.result', 'other.result') };

  test('are computed once, on a line that leads to both nodes', () => {
    const document = showing(twice, 'sum.result');
    expect(bodyOf(document)).toBe('float one = sin(a); => one + one');
    const line = compilationOf(document).programs[0].fragment.lines.find(({ text }) => text.includes('sin'));
    expect(line.nodes).toEqual(expect.arrayContaining(['one', 'other']));
  });

  test('are repeated where that is shorter than a name', () => {
    const nodes = {
      subtract: node('math.subtract', { a: 1, b: 'a.value' }),
      square: times('subtract.result', 'subtract.result'),
    };
    expect(bodyOf(showing(nodes, 'square.result'))).toBe('=> (1.0 - a) * (1.0 - a)');
  });

  test('are not calls that change a global, which are not moved out of a loop either', () => {
    const functions = [declared('roll', '', 'float result')];
    const nodes = {
      ...inside(
        'roll.function',
        { next: code('float seed = 0.0; float next() { return seed += 0.1; }') },
        { result: 'next.result' },
      ),
      rolls: loop('float sum', ''),
      ...inside(
        'rolls.body',
        {
          x: call('roll'),
          y: call('roll'),
          both: add('x.result', 'y.result'),
          more: add('@sum', 'both.result'),
        },
        { sum: 'more.result' },
      ),
    };
    expect(bodyOf(showing(nodes, 'rolls.sum', { functions }))).toContain('{ sum += roll() + roll(); }');
  });
});

describe('a value', () => {
  test('that a loop does not change is computed before it', () => {
    const nodes = {
      rows: loop('float sum', 'float a', { a: 'a.value' }),
      ...inside(
        'rows.body',
        { cells: loop('float sum', 'float a, int row', { sum: '@sum', a: '@a', row: '@index' }) },
        { sum: 'cells.sum' },
      ),
      ...inside(
        'cells.body',
        { gain: sin('@a'), shade: times('gain.result', '@row'), more: add('@sum', 'shade.result') },
        { sum: 'more.result' },
      ),
    };
    expect(bodyOf(showing(nodes, 'rows.sum'))).toBe(
      'float gain = sin(a); float sum = 0.0; for (int i = 0; i < 8; i++) { float shade = gain * float(i); for (int j = 0; j < 8; j++) { sum += shade; } } => sum',
    );
  });

  test('that only one arm needs is computed there', () => {
    const nodes = {
      wave: labelled('wave', sin('a.value')),
      low: compare('a.value', '<', 'b.value'),
      pick: branch('float wave', 'float shade', { condition: 'low.result', wave: 'wave.result' }),
      ...inside('pick.then', { square: times('@wave', '@wave') }, { shade: 'square.result' }),
      ...inside('pick.else', {}, { shade: 0.5 }),
    };
    expect(bodyOf(showing(nodes, 'pick.shade'))).toBe(
      'float shade = 0.5; if (a < b) { float wave = sin(a); shade = wave * wave; } => shade',
    );
  });

  test('that only one side of a Select needs makes that an if', () => {
    const nodes = {
      wave: sin('a.value'),
      square: times('wave.result', 'wave.result'),
      low: compare('a.value', '<', 'b.value'),
      shade: select('low.result', 'square.result', 'b.value'),
    };
    expect(bodyOf(showing(nodes, 'shade.result'))).toBe(
      'float shade = b; if (a < b) { float wave = sin(a); shade = wave * wave; } => shade',
    );
  });

  test('that changes is one variable', () => {
    const nodes = {
      first: labelled('q', node('vector.combine', { x: 'a.value', y: 'b.value' })),
      flat: node('vector.swizzle', { vector: 'first.result' }, { components: 'xz' }),
      turned: times('flat.result', 'b.value'),
      second: labelled(
        'q',
        node(
          'vector.set-components',
          { vector: 'first.result', value: 'turned.result' },
          { components: 'xz' },
        ),
      ),
      third: labelled('q', times(0.5, 'second.result')),
      size: node('vector.length', { x: 'third.result' }),
    };
    expect(bodyOf(showing(nodes, 'size.result'))).toBe(
      'vec3 q = vec3(a, b, 0.0); q.xz *= b; q *= 0.5; => length(q)',
    );
  });

  test('is read for the last time before its next one takes its place', () => {
    const nodes = {
      series: loop('float x, float y', '', { x: 'a.value' }),
      ...inside(
        'series.body',
        { nextX: times('@x', 0.5), nextY: add('@y', '@x') },
        { x: 'nextX.result', y: 'nextY.result' },
      ),
    };
    expect(bodyOf(showing(nodes, 'series.y'))).toContain('{ y += x; x *= 0.5; }');
  });
});

describe('jumps', () => {
  test('a flag that ends a loop is a break', () => {
    const nodes = {
      march: loop('float t, float m, bool done', ''),
      ...inside(
        'march.body',
        {
          gap: sin('@t'),
          hit: compare('gap.result', '<', 0.01),
          further: labelled('t', add('@t', 'gap.result')),
          far: compare('further.result', '>', 9),
          nextT: select('hit.result', '@t', 'further.result'),
          nextM: select('hit.result', 1, '@m'),
          either: node('logic.or', { a: 'hit.result', b: 'far.result' }),
        },
        { t: 'nextT.result', m: 'nextM.result', done: 'either.result', break: '@done' },
      ),
      both: add('march.t', 'march.m'),
    };
    expect(bodyOf(showing(nodes, 'both.result'))).toBe(
      'float t = 0.0; float m = 0.0; for (int i = 0; i < 8; i++) { float gap = sin(t); if (gap < 0.01) { m = 1.0; break; } t += gap; if (t > 9.0) break; } => t + m',
    );
  });

  test('an endless loop is a while', () => {
    const nodes = {
      halving: loop('int n', '', { n: 40 }, { endless: true }),
      ...inside(
        'halving.body',
        { small: compare('@n', '<', 3), less: node('bits.divide', { a: '@n', b: 2 }) },
        { n: 'less.result', break: 'small.result' },
      ),
    };
    expect(bodyOf(showing(nodes, 'halving.n'))).toBe('int n = 40; while (n >= 3) { n /= 2; } => float(n)');
  });

  test('a branch that ends a function returns from its arm', () => {
    const nodes = {
      ...inside(
        'f.function',
        {
          low: compare('@x', '<', 0),
          pick: branch('float x', 'float y', { condition: 'low.result', x: '@x' }),
        },
        { result: 'pick.y' },
      ),
      ...inside('pick.then', {}, { y: 0 }),
      ...inside(
        'pick.else',
        { wave: sin('@x'), square: times('wave.result', 'wave.result') },
        { y: 'square.result' },
      ),
      called: call('f', { x: 'a.value' }),
    };
    const functions = [declared('f', 'float x', 'float result')];
    expect(bodyOf(showing(nodes, 'called.result', { functions }), 'f')).toBe(
      'if (x < 0.0) return 0.0; float wave = sin(x); return wave * wave;',
    );
  });

  test('an empty first arm that ends an iteration is a continue', () => {
    const nodes = {
      all: loop('float sum', ''),
      ...inside(
        'all.body',
        {
          odd: compare('@index', '==', 3),
          skip: branch('float sum', 'float sum', { condition: 'odd.result', sum: '@sum' }),
        },
        { sum: 'skip.sum' },
      ),
      ...inside(
        'skip.else',
        {
          wave: labelled('wave', sin('@sum')),
          peak: labelled('peak', times('wave.result', 3)),
          more: add('@sum', 'peak.result'),
        },
        { sum: 'more.result' },
      ),
    };
    expect(bodyOf(showing(nodes, 'all.sum'))).toContain(
      '{ if (i == 3) continue; float wave = sin(sum); float peak = wave * 3.0; sum += peak; }',
    );
  });
});

describe('a value with no label', () => {
  const shared = (id, entry, reader = (wire) => times(wire, wire)) =>
    bodyOf(showing({ [id]: entry, end: reader(`${id}.result`) }, 'end.result')).match(/^\w+ (\w+) =/)[1];

  test.each([
    ['its id, if that was chosen', 'height', times('a.value', 'b.value'), undefined, 'height'],
    ['its node, if that is no operator', 'value2', node('noise.value'), undefined, 'noise'],
    ['what it is', 'multiply6', times('a.value', 'b.value'), undefined, 'scaledA'],
    [
      'what it feeds',
      'multiply6',
      times('a.value', 'b.value'),
      (wire) => node('shape.circle', { radius: wire, position: wire }),
      'position',
    ],
  ])('is named for %s', (_, id, entry, reader, name) => {
    expect(shared(id, entry, reader)).toBe(name);
  });

  test('is never named for its operator', () => {
    const operators =
      /\b\w+ (add|subtract|multiply|divide|compare|combine|select|append|convert|negate|sum|product)\d* =/;
    for (let seed = 0; seed < 40; seed++) {
      const document = randomGraph(seed, 30);
      const counts = new Map();
      const ids = new Map(
        Object.entries(document.nodes).map(([id, { type }]) => {
          const word = type.split('.').at(-1).replaceAll('-', '');
          counts.set(word, (counts.get(word) ?? 0) + 1);
          return [id, word + counts.get(word)];
        }),
      );
      const wire = (input) =>
        typeof input === 'string' ? input.replace(/^.*(?=\.)/s, (id) => ids.get(id) ?? id) : input;
      const renamed = ([id, entry]) => {
        const inputs = Object.entries(entry.inputs ?? {}).map(([port, input]) => [port, wire(input)]);
        return [
          ids.get(id),
          {
            ...entry,
            label: entry.type === 'output.fragment' ? entry.label : undefined,
            in: wire(entry.in),
            inputs: Object.fromEntries(inputs),
          },
        ];
      };
      const { programs, diagnostics } = compile(
        {
          ...document,
          scene: undefined,
          nodes: Object.fromEntries(Object.entries(document.nodes).map(renamed)),
        },
        { target: 'gl420' },
      );
      expect(programs, diagnostics[0]?.message).not.toEqual([]);
      for (const { fragment } of programs)
        expect(fragment.split('void main')[1], `seed ${seed}`).not.toMatch(operators);
    }
  });
});

test.each(PRESET_IDS)('the code of the preset %s is as it was last read', async (id) => {
  const { programs } = compile(loadPreset(id));
  const texts = programs.flatMap(({ name, vertex, fragment }) => [
    `// ${name}.vert\n${vertex}`,
    `// ${name}.frag\n${fragment}`,
  ]);
  await expect(texts.join('\n')).toMatchFileSnapshot(`__snapshots__/${id}.glsl`);
});

describe('a port that is both an input and an output', () => {
  const functions = [declared('next', 'float seed, float x', 'float result, float seed')];
  const body = inside(
    'next.function',
    { stepped: add('@seed', 1), product: times('@seed', '@x') },
    { result: 'product.result', seed: 'stepped.result' },
  );

  test('is read for the result before it changes', () => {
    const document = showing({ ...body, call: call('next', { seed: 'a.value', x: 2 }) }, 'call.result', {
      functions,
    });
    expect(bodyOf(document, 'next')).toBe('float product = seed * x; seed += 1.0; return product;');
  });

  test('is passed only after the call that changes it', () => {
    const nodes = {
      ...body,
      call: call('next', { seed: 'a.value', x: 2 }),
      call2: call('next', { seed: 'call.seed', x: 'call.result' }),
    };
    expect(bodyOf(showing(nodes, 'call2.result', { functions }))).toBe(
      'float seed = a; float nextValue = next(seed, 2.0); => next(seed, nextValue)',
    );
  });
});

test('a variable that is an out argument of its own first value is declared before it', () => {
  const nodes = {
    ...inside('halve.function', { half: times('@x', 0.5) }, { result: 'half.result', rest: '@x' }),
    call: call('halve', { x: 'a.value' }),
    rest: labelled('rest', add('call.result', 1)),
  };
  const functions = [declared('halve', 'float x', 'float result, float rest')];
  expect(bodyOf(showing(nodes, 'rest.result', { functions }))).toBe(
    'float rest; rest = halve(a, rest) + 1.0; => rest',
  );
});
