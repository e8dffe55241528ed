import { describe, expect, test } from 'vitest';
import * as ir from '../../src/compiler/api.ts';
import { mainProcedure } from '../../src/compiler/lower/procedure.ts';
import { optimise } from '../../src/compiler/optimise/optimise.ts';
import { schedule } from '../../src/compiler/schedule/schedule.ts';
import { functionLines } from '../../src/compiler/write/functions.ts';
import { Namer } from '../../src/core/namer.ts';
import { OperandError } from '../../src/ir/expr.ts';
import { postOrder } from '../../src/ir/walk.ts';
import { seeded } from '../support/random-blocks.ts';

const { add, call, compare, div, index, mul, negate, select, sub, swizzle, variable } = ir;

/** The statements that compute a value, the last of them the value alone. */
function code(value) {
  const effects = [{ output: { name: 'out', label: 'out' }, value, node: '' }];
  const functionName = ({ name }) => name;
  const optimised = optimise(mainProcedure(effects), { origins: new Map() });
  const routine = schedule(optimised, { globals: new Namer(), kept: new Set(), functionName });
  return functionLines(routine, { functionName })
    .slice(1, -1)
    .map(({ text }) => text.trim().replace(/^out = (.*);$/, '$1'))
    .join('\n');
}

const variables = (names, type) => [...names].map((name) => variable(name, type));
const [a, b, c] = variables('abc', ir.FLOAT);
const [i, j] = variables('ij', ir.INT);
const [p, q] = variables('pq', ir.BOOL);
const [u, v] = variables('uv', ir.VEC3);
const list = variable('list', ir.arrayOf(ir.FLOAT, 4));

test.each([
  ['a + b + c', add(add(a, b), c)],
  ['a + (b + c)', add(a, add(b, c))],
  ['a * (b * c)', mul(a, mul(b, c))],
  ['a - (b - c)', sub(a, sub(b, c))],
  ['a + b * c', add(a, mul(b, c))],
  ['(a + b) * c', mul(add(a, b), c)],
  ['a / (b * c)', div(a, mul(b, c))],
  ['-a * b', mul(negate(a), b)],
  ['-(a * b)', negate(mul(a, b))],
  ['-(-a)', negate(negate(a))],
  ['-(-1.0)', negate(ir.float(-1))],
  ['a * -1.0', mul(a, -1)],
  ['(u + v).x', swizzle(add(u, v), 'x')],
  ['normalize(u).zy', swizzle(call('normalize', u), 'zy')],
  ['list[i + j]', index(list, add(i, j))],
  ['(i & j) == 0', compare(ir.bitAnd(i, j), '==', 0)],
  ['a < b && (p || q)', ir.and(compare(a, '<', b), ir.or(p, q))],
  ['!(a < b)', ir.not(compare(a, '<', b))],
  ['(p ? a : b) + c', add(select(p, a, b), c)],
  ['p ? a : q ? b : c', select(p, a, select(q, b, c))],
  ['(p ? q : p) ? a : b', select(select(p, q, p), a, b)],
])('only needed parentheses: %s', (text, value) => {
  expect(code(value)).toBe(text);
});

test.each([
  ['i << (j + 1)', ir.shiftLeft(i, add(j, 1))],
  ['i ^ (j >> 1)', ir.bitXor(i, ir.shiftRight(j, 1))],
  ['i ^ j ^ 1', ir.bitXor(i, j, 1)],
  ['(p && q) || a < b', ir.or(ir.and(p, q), compare(a, '<', b))],
])('parentheses where few know the order: %s', (text, value) => {
  expect(code(value)).toBe(text);
});

test('printed arithmetic keeps the order of its operations, and has no pair of parentheses to spare', () => {
  const OPERATORS = [
    [add, (x, y) => x + y],
    [sub, (x, y) => x - y],
    [mul, (x, y) => x * y],
    [div, (x, y) => x / y],
  ];
  const SAMPLES = Array.from({ length: 40 }, (_, at) => [
    1 / (at + 3),
    Math.sqrt(at + 2) * 1e3,
    Math.log(at + 5),
  ]);
  const evaluate = (text) =>
    SAMPLES.map((sample) => new Function('a', 'b', 'c', `return ${text}`)(...sample));
  const random = seeded(1);
  const tree = (depth) => {
    const leaf = random.int(0, 2);
    if (depth === 0 || random.chance(0.2))
      return { value: [a, b, c][leaf], run: (sample) => sample[leaf], shape: 'abc'[leaf] };
    const [left, right, which] = [tree(depth - 1), tree(depth - 1), random.int(0, 3)];
    const [build, apply] = OPERATORS[which];
    return {
      value: build(left.value, right.value),
      run: (sample) => apply(left.run(sample), right.run(sample)),
      shape: `[${left.shape}${'+-*/'[which]}${right.shape}]`,
    };
  };
  // The tree that a compiler would see: products first, then sums, each from the left.
  const shapeOf = (text) => {
    const inner = text.replace(/\(([^()]*)\)/, (_, group) => shapeOf(group));
    if (inner !== text) return shapeOf(inner);
    const fold = (parts) =>
      parts.reduce((left, part, at) => (at % 2 === 1 ? `[${left}${part}${parts[at + 1]}]` : left));
    return fold(text.split(/ ([+-]) /).map((term) => fold(term.split(/ ([*/]) /))));
  };
  let checked = 0;
  while (checked < 300) {
    const { value, run, shape } = tree(3);
    // Equal parts would share a variable.
    const parts = postOrder([value], ({ args }) => args).filter(({ args }) => args.length > 0);
    if (new Set(parts.map(code)).size < parts.length) continue;
    const text = code(value);
    checked++;
    expect(evaluate(text), text).toEqual(SAMPLES.map(run));
    expect(shapeOf(text)).toBe(shape);
    const open = [];
    for (const [at, letter] of [...text].entries()) {
      if (letter === '(') open.push(at);
      if (letter !== ')') continue;
      const start = open.pop();
      expect(shapeOf(text.slice(0, start) + text.slice(start + 1, at) + text.slice(at + 1)), text).not.toBe(
        shape,
      );
    }
  }
});

test.each([
  ['1.0', ir.float(1)],
  ['0.1', ir.float(0.1)],
  ['0.33333334', ir.float(1 / 3)],
  ['1e-10', ir.float(1e-10)],
  ['3e+38', ir.float(3e38)],
  ['7u', ir.uint(7)],
  ['0xFFFFFFFDu', ir.uint(ir.int(-3))],
  ['-1', ir.int(ir.uint(0xffffffff))],
  ['(-2147483647 - 1)', ir.int(-(2 ** 31))],
  ['-2', ir.int(ir.float(-2.7))],
  ['vec3(0.5)', ir.constantOf(ir.VEC3, [0.5, 0.5, 0.5])],
  ['mat2(1.0)', ir.constantOf(ir.MAT2)],
  ['mat2(1.0, 1.0, 1.0, 1.0)', ir.constantOf(ir.MAT2, [1, 1, 1, 1])],
  ['2.0', swizzle(ir.vec3(1, 2, 3), 'y')],
])('a constant is written %s', (text, value) => {
  expect(code(value)).toBe(text);
});

test.each([
  ['u * a', mul(u, ir.broadcast(a, 3))],
  ['clamp(u, 0.0, 1.0)', call('clamp', u, 0, 1)],
  ['clamp(u, vec3(0.0), v)', call('clamp', u, 0, v)],
  ['pow(u, vec3(a))', call('pow', u, a)],
  ['mix(vec3(a), vec3(b), u)', call('mix', a, b, u)],
  ['lessThan(u, vec3(a))', compare(u, '<', a)],
  ['max(i, 0)', call('max', i, 0)],
])('a scalar is spread only where GLSL needs it: %s', (text, value) => {
  expect(code(value)).toBe(text);
});

describe('an index', () => {
  test.each([
    ['list[3]', ir.clampedIndex(list, 9)],
    ['list[0]', ir.clampedIndex(list, -1)],
    ['list[clamp(i, 0, 3)]', ir.clampedIndex(list, i)],
    ['list[min(uint(i), 3u)]', ir.clampedIndex(list, ir.uint(i))],
    ['list[clamp(2 + 5, 0, 3)]', index(list, add(ir.int(2), 5))],
  ])('that could be out of range while compiling is written %s', (text, value) => {
    expect(code(value)).toBe(text);
  });
});

test.each([
  [/float \+ int/, () => add(a, i)],
  [/vec3 \+ vec2/, () => add(u, ir.vec2(0))],
  [/float % float/, () => ir.remainder(a, b)],
  [/no sin\(\) that takes \(int\)/, () => call('sin', i)],
  [/no way to make a vec4 from \(vec3\)/, () => ir.vec4(u)],
  [/not a swizzle/, () => swizzle(u, 'xg')],
  [/Index 4 is outside/, () => index(list, 4)],
  [/An index is an int/, () => index(list, a)],
  [/A condition is a bool/, () => select(a, b, c)],
  [/square matrix/, () => ir.inverse(variable('m', ir.matrixOf(2, 3)))],
  [
    /no textureOffset/,
    () =>
      call(
        'textureOffset',
        variable('s', ir.opaque('sampler2D')),
        ir.vec2(0),
        variable('o', ir.vectorOf('int', 2)),
      ),
  ],
  [/next sum must be float, not int/, () => ir.loop(2, { sum: 0 }, (_, at) => ({ next: { sum: at } }))],
])('operands that GLSL refuses are refused: %s', (message, build) => {
  expect(build).toThrow(OperandError);
  expect(build).toThrow(message);
});

describe('a region', () => {
  test('leaves what does not change from one iteration to the next outside a loop', () => {
    const { sum } = ir.loop(4, { sum: 0 }, ({ sum }) => ({
      next: { sum: add(sum, ir.named('step1', call('sin', a))) },
    }));
    expect(code(sum).split('\n')).toEqual([
      'float step1 = sin(a);',
      'float sum = 0.0;',
      'for (int i = 0; i < 4; i++) {',
      'sum += step1;',
      '}',
      'sum',
    ]);
  });
});
