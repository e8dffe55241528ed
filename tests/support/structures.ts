// Graphs with functions, loops, branches and Code nodes, each with values that were worked out on paper.
import { node } from './graphs.ts';

/** `ports('float x, vec3 n')` */
export const ports = (text) =>
  (text ? text.split(', ') : []).map((each) => ({ name: each.split(' ')[1], type: each.split(' ')[0] }));

export const declared = (name, inputs, outputs) => ({ name, inputs: ports(inputs), outputs: ports(outputs) });
export const call = (name, inputs) => node('flow.call', inputs, { function: name });
export const code = (text, inputs) => node('custom.code', inputs, { code: text });
export const loop = (carried, passed, inputs, params) =>
  node('flow.loop', inputs, { carried: ports(carried), inputs: ports(passed), ...params });
export const branch = (passed, outputs, inputs) =>
  node('flow.branch', inputs, { inputs: ports(passed), outputs: ports(outputs) });
export const uniform = (name) => node('block.uniform', undefined, { uniform: name });
export const add = (a, b) => node('math.add', { a, b });
export const times = (a, b) => node('math.multiply', { a, b });
export const compare = (a, operator, b) => node('logic.compare', { a, b }, { operator });

/** The nodes of an inner graph, with its Outputs node. `@x` is a wire from its Inputs node. */
export function inside(key, nodes, outputs) {
  const stem = key.replace('.', '_');
  const wire = (input) => (typeof input === 'string' ? input.replace('@', `${stem}_in.`) : input);
  const all = {
    [`${stem}_in`]: node('flow.inputs'),
    ...nodes,
    [`${stem}_out`]: node('flow.outputs', outputs),
  };
  const placed = (entry) => ({
    ...entry,
    in: key,
    inputs: Object.fromEntries(
      Object.entries(entry.inputs ?? {}).map(([port, input]) => [port, wire(input)]),
    ),
  });
  return Object.fromEntries(Object.entries(all).map(([id, entry]) => [id, placed(entry)]));
}

const N = { name: 'n', type: 'int', value: 5 };
const LAMP = { name: 'Lamp', members: ports('vec2 place, float power') };
const fetch = (sampler, texel) =>
  code('vec4 at(sampler2D s, ivec2 p) { return texelFetch(s, p, 0); }', { s: sampler, p: texel });

/** `gives` is by wire, at the bottom left pixel of a 4 by 4 picture. One that is `fragmentOnly` runs in that stage only. */
export const STRUCTURES = {
  'a function that is called thrice, once with its own result': {
    functions: [declared('square', 'float x', 'float result')],
    nodes: {
      ...inside('square.function', { product: times('@x', '@x') }, { result: 'product.result' }),
      once: call('square', { x: 3 }),
      twice: call('square', { x: 'once.result' }),
      widened: call('square', { x: 'n.value' }),
    },
    gives: { 'once.result': 9, 'twice.result': 81, 'widened.result': 25 },
  },
  'out parameters, one named as an input and one left alone': {
    functions: [declared('both', 'int a, int b', 'int sum, int a, vec2 unset, int again')],
    nodes: {
      ...inside(
        'both.function',
        { sum: add('@a', '@b'), product: times('@a', '@b') },
        { sum: 'sum.result', a: 'product.result', again: 'sum.result' },
      ),
      first: call('both', { a: 'n.value', b: 7 }),
      second: call('both', { a: 'first.a', b: 'first.again' }),
    },
    gives: { 'first.a': 35, 'first.unset': [0, 0], 'second.sum': 47, 'second.a': 420 },
  },
  'ports named by reserved words, and after the function': {
    functions: [declared('choose', 'float float, float choose, float gl_x', 'float out, float sin')],
    nodes: {
      ...inside('choose.function', { sum: add('@float', '@choose') }, { out: 'sum.result', sin: '@gl_x' }),
      called: call('choose', { float: 1, choose: 2, gl_x: 4 }),
    },
    gives: { 'called.out': 3, 'called.sin': 4 },
  },
  'structs and arrays through a function, a loop and a branch': {
    structs: [LAMP],
    functions: [declared('boost', 'Lamp lamp, float[3] gains, int at', 'Lamp lamp, float[3] gains')],
    nodes: {
      ...inside(
        'boost.function',
        {
          parts: node('data.split-struct', { value: '@lamp' }, { struct: 'Lamp' }),
          gain: node('data.index', { array: '@gains', index: '@at' }),
          power: times('parts.power', 'gain.result'),
          made: node('data.make-struct', { place: 'parts.place', power: 'power.result' }, { struct: 'Lamp' }),
        },
        { lamp: 'made.result', gains: '@gains' },
      ),
      rounds: loop('Lamp lamp, float[3] gains', '', {
        count: 3,
        lamp: { place: [1, 2], power: 1 },
        gains: [2, 3, 7],
      }),
      ...inside(
        'rounds.body',
        { boosted: call('boost', { lamp: '@lamp', gains: '@gains', at: '@index' }) },
        { lamp: 'boosted.lamp', gains: 'boosted.gains' },
      ),
      many: compare('n.value', '>', 9),
      either: branch('Lamp lamp', 'Lamp lamp, float[2] pair', {
        condition: 'many.result',
        lamp: 'rounds.lamp',
      }),
      ...inside('either.then', {}, { lamp: { power: 9 } }),
      ...inside('either.else', {}, { pair: [4, 5] }),
    },
    gives: { 'either.lamp': { place: [1, 2], power: 42 }, 'either.pair': [4, 5], 'rounds.gains': [2, 3, 7] },
  },
  'a sampler through a loop, a branch, a function and a Code node': {
    textures: [{ name: 'picture' }],
    functions: [declared('texel', 'sampler2D source, int x', 'vec4 result')],
    nodes: {
      ...inside(
        'texel.function',
        {
          place: node('vector.combine', { x: '@x', y: 0 }, { type: 'ivec2' }),
          read: fetch('@source', 'place.result'),
        },
        { result: 'read.result' },
      ),
      picture: node('texture.texture', undefined, { texture: 'picture' }),
      bend: node('flow.reroute', { value: 'picture.sampler' }),
      row: loop('vec4 sum', 'sampler2D source', { count: 2, source: 'bend.value' }),
      ...inside(
        'row.body',
        {
          arm: branch('sampler2D source, int x', 'vec4 color', { source: '@source', x: '@index' }),
          sum: add('@sum', 'arm.color'),
        },
        { sum: 'sum.result' },
      ),
      ...inside(
        'arm.then',
        { called: call('texel', { source: '@source', x: '@x' }) },
        { color: 'called.result' },
      ),
    },
    // The bottom row of the texture is red and green.
    gives: { 'row.sum': [1, 1, 0, 2] },
  },
  'counts of 0 and below, a passed-on value, and a loop with nothing inside': {
    nodes: {
      below: times('n.value', -1),
      never: loop('int sum', '', { count: 'below.result', sum: 4 }),
      ...inside('never.body', {}, { sum: 9 }),
      partly: loop('int sum, vec2 kept', 'int step', {
        count: 'n.value',
        sum: 1,
        kept: [3, 4],
        step: 'n.value',
      }),
      ...inside('partly.body', { next: add('@sum', '@step') }, { sum: 'next.result' }),
      hollow: loop('float x', '', { x: 2.5 }),
    },
    gives: { 'never.sum': 4, 'partly.sum': 26, 'partly.kept': [3, 4], 'hollow.x': 2.5 },
  },
  'carried values that swap, and nested loops that read both indices': {
    nodes: {
      fibonacci: loop('int a, int b', '', { count: 10, a: 0, b: 1 }),
      ...inside('fibonacci.body', { next: add('@a', '@b') }, { a: '@b', b: 'next.result' }),
      rows: loop('int sum', '', { count: 'n.value' }),
      ...inside(
        'rows.body',
        { cells: loop('int sum', 'int row', { count: '@index', sum: '@sum', row: '@index' }) },
        { sum: 'cells.sum' },
      ),
      ...inside(
        'cells.body',
        { product: times('@index', '@row'), total: add('@sum', 'product.result') },
        { sum: 'total.result' },
      ),
    },
    // The products of all pairs from 1 to 4: 2 + 3 + 4 + 6 + 8 + 12.
    gives: { 'fibonacci.a': 55, 'fibonacci.b': 89, 'rows.sum': 35 },
  },
  'an endless loop that breaks: the steps of 27 down to 1': {
    nodes: {
      collatz: loop('int x, int steps', '', { x: 27 }, { endless: true }),
      ...inside(
        'collatz.body',
        {
          done: compare('@x', '==', 1),
          parity: node('bits.and', { a: '@x', b: 1 }),
          odd: compare('parity.result', '==', 1),
          move: branch('int x', 'int x', { condition: 'odd.result', x: '@x' }),
          counted: add('@steps', 1),
        },
        { x: 'move.x', steps: 'counted.result', break: 'done.result' },
      ),
      ...inside('move.then', { triple: times('@x', 3), up: add('triple.result', 1) }, { x: 'up.result' }),
      ...inside('move.else', { down: node('bits.divide', { a: '@x', b: 2 }) }, { x: 'down.result' }),
    },
    gives: { 'collatz.steps': 111, 'collatz.x': 1 },
  },
  'branches in which one arm, or each, only passes values on': {
    nodes: {
      few: compare('n.value', '<', 9),
      first: branch('int a, int b', 'int a, int b', { condition: 'few.result', a: 1, b: 2 }),
      ...inside('first.then', {}, { a: '@b', b: '@a' }),
      second: branch('int a', 'int a', { condition: 'few.result', a: 'first.a' }),
      ...inside('second.else', {}, { a: 50 }),
      third: branch('int a', 'int a', { condition: false, a: 'second.a' }),
      ...inside('third.else', { more: add('@a', 10) }, { a: 'more.result' }),
      idle: { ...branch('int a', 'int a', { condition: 'few.result', a: 'third.a' }), label: 'idle' },
    },
    gives: { 'first.a': 2, 'first.b': 1, 'second.a': 2, 'idle.a': 12 },
  },
  'a uniform, an attribute and a built-in inside a loop inside a function': {
    fragmentOnly: true,
    functions: [declared('gather', 'vec2 uv, float n', 'vec2 result')],
    nodes: {
      ...inside(
        'gather.function',
        { rounds: loop('vec2 uv', 'float n', { count: 2, uv: '@uv', n: '@n' }) },
        { result: 'rounds.uv' },
      ),
      ...inside(
        'rounds.body',
        {
          outer: uniform('n'),
          sheet: node('attribute.uv'),
          pixel: node('builtin.frag-coord'),
          xy: node('vector.swizzle', { vector: 'pixel.value' }, { components: 'xy' }),
          a: times('sheet.value', 'outer.value'),
          b: times('xy.result', '@n'),
          c: add('a.result', 'b.result'),
          d: add('@uv', 'c.result'),
        },
        { uv: 'd.result' },
      ),
      called: call('gather', { uv: [1, 2], n: 100 }),
    },
    // Each round adds 0.125 × 5 + 0.5 × 100.
    gives: { 'called.result': [102.25, 103.25] },
  },
  'Code nodes whose helpers, constants and macros have the same names': {
    functions: [declared('scale', 'float x', 'float result')],
    nodes: {
      ...inside('scale.function', { product: times('@x', 1000) }, { result: 'product.result' }),
      one: code(
        '#define K 2.0\nconst float base = 1.0;\nstruct P { float base; };\nfloat scale(float x) { return K * x; }\nfloat f(float x) { return scale(x) + P(base).base; }',
        { x: 3 },
      ),
      two: code(
        '#define K(x) (x * 3.0)\nconst float base = 10.0;\nstruct P { float base; };\nfloat scale(float x);\nfloat scale(float x) { return K(x); }\nfloat f(float x) { return scale(x) + P(base).base; }',
        { x: 'one.result' },
      ),
      K: { ...call('scale', { x: 'two.result' }), label: 'K' },
      local: code(
        'float scale(float x) { float scale4 = 2.0; return x * scale4; }\nfloat f(float x) { float scale4 = 3.0; return scale(x) + scale4; }',
        { x: 1 },
      ),
      entry: code(
        'float fragColor(float x) { return x + 1.0; }\nfloat main(float x) { return fragColor(x); }',
        { x: 'K.result' },
      ),
    },
    gives: { 'one.result': 7, 'two.result': 31, 'local.result': 5, 'entry.result': 31001 },
  },
  'Code nodes with out and inout parameters in any order, void, and arrays': {
    nodes: {
      split: code(
        'void split(out int low, int x, inout int sum, const in int by, out int high) {\n  low = x % by; high = x / by; sum += low;\n}',
        { x: 47, sum: 'n.value', by: 10 },
      ),
      flip: code(
        'float flip(inout float v[2], highp float[2] w) { v = float[2](v[1], v[0]); return w[1]; }',
        { v: [1, 2], w: [3, 4] },
      ),
      none: code('int seven(void) { return 7; }'),
    },
    gives: {
      'split.low': 7,
      'split.high': 4,
      'split.sum': 12,
      'n.value': 5,
      'flip.result': 4,
      'flip.v': [2, 1],
      'none.result': 7,
    },
  },
  "Code nodes that name the document's uniforms, structs and textures": {
    structs: [LAMP],
    textures: [{ name: 'picture' }],
    uniforms: [{ name: 'lamp', type: 'Lamp', value: { place: [1, 2], power: 3 } }],
    nodes: {
      reads: code(
        'Lamp brighter(float by) {\n  return Lamp(lamp.place, lamp.power * by + float(n) + texelFetch(picture, ivec2(0), 0).r);\n}',
        { by: 10 },
      ),
      hides: code('int twice(int n) { return 2 * n; }', { n: 21 }),
    },
    gives: { 'reads.result': { place: [1, 2], power: 36 }, 'hides.result': 42 },
  },
  'every kind of loop in a Code node': {
    nodes: {
      loops: code(
        `#define REPEAT(k) for (int r = 0; r < k; r++)
int loops(int k) {
  int sum = 0; // for (;;) in a comment
  for (int i = 0; i < k || i < 2; i++) sum += 1;
  for (;;) { if (++sum > 9) break; }
  while (sum < 20) sum += 3;
  do { sum *= 2; } while (sum < 50);
  REPEAT(3) sum++;
  return sum;
}`,
        { k: 'n.value' },
      ),
    },
    gives: { 'loops.result': 91 },
  },
};

/** The nodes and declarations of one of the above, which all have the int uniform `n`, 5. */
export function partsOf({ nodes, uniforms = [], gives, fragmentOnly, ...declarations }) {
  return {
    nodes: { n: uniform('n'), ...nodes },
    declarations: { ...declarations, uniforms: [N, ...uniforms] },
  };
}
