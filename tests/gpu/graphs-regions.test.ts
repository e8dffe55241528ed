import { afterAll, beforeAll, expect, test } from 'vitest';
import * as api from '../../src/compiler/api.ts';
import { closedBranch, openRegion } from '../../src/ir/closed.ts';
import { capturesOf } from '../../src/ir/walk.ts';
import { custom } from '../support/custom-node.ts';
import { node } from '../support/graphs.ts';
import { probe } from '../support/probe.ts';
import { seeded } from '../support/random-blocks.ts';
import { launchRunner } from '../support/shader-runner.ts';

const {
  add,
  compare,
  construct,
  defineFunction,
  defineProcedure,
  div,
  int,
  loop,
  mul,
  remainder,
  sub,
  swizzle,
} = api;

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

/** What the driver makes of each function of IR, given ints that it cannot know while compiling. */
function run(builds, ...values) {
  const uniforms = values.map((value, at) => ({ name: `u${at}`, type: 'int', value }));
  const nodes = Object.fromEntries([
    ...uniforms.map(({ name }) => [name, node('block.uniform', undefined, { uniform: name })]),
    ...builds.map((build, at) => [
      `f${at}`,
      custom(
        build,
        uniforms.map(({ name }) => `${name}.value`),
      ),
    ]),
  ]);
  return probe(
    runner,
    nodes,
    builds.map((_, at) => `f${at}.result`),
    { uniforms },
  );
}

const ints = (...parts) => construct(api.vectorOf('int', parts.length), ...parts);

/** An `if` and `else` that each make one value of `input`. */
function branch(condition, input, ...builds) {
  const arms = builds.map((build) => {
    const arm = openRegion([{ name: 'input', type: input.type }]);
    return { ...arm, results: [build(arm.parameters[0])] };
  });
  return closedBranch(
    condition,
    [input, ...arms.flatMap((arm) => capturesOf(arm))],
    arms,
    ['result'],
    false,
  )[0];
}

test('a loop runs as often as its count, and not at all for 0 or less', async () => {
  const sumBelow = (count) =>
    loop(count, { sum: int(100) }, ({ sum }, i) => ({ next: { sum: add(sum, i) } })).sum;
  expect(
    await run([(n) => sumBelow(n), (n) => sumBelow(sub(n, 10)), (n) => sumBelow(api.negate(n))], 10),
  ).toEqual([145, 100, 100]);
});

test('the values that a loop carries all change at once', async () => {
  const fibonacci = (n) =>
    loop(n, { a: int(0), b: int(1) }, ({ a, b }) => ({ next: { a: b, b: add(a, b) } })).a;
  const rotated = (n) => {
    const { a, b, c } = loop(n, { a: int(1), b: int(2), c: int(3) }, ({ a, b, c }) => ({
      next: { a: b, b: c, c: a },
    }));
    return ints(a, b, c);
  };
  const lagging = (n) =>
    loop(n, { pair: ints(0, 0), last: int(0) }, ({ pair }) => ({
      next: { pair: add(pair, ints(1, 2)), last: swizzle(pair, 'y') },
    })).last;
  expect(await run([fibonacci, rotated, lagging], 10)).toEqual([55, [2, 3, 1], 18]);
});

test('a loop that ends early keeps the values that its last round began with', async () => {
  const collatz = (start) =>
    loop(1000, { n: start, steps: int(0) }, ({ n, steps }) => {
      const next = branch(
        compare(remainder(n, 2), '==', 0),
        n,
        (n) => div(n, 2),
        (n) => add(mul(3, n), 1),
      );
      return { until: compare(n, '==', 1), next: { n: next, steps: add(steps, 1) } };
    }).steps;
  expect(await run([collatz], 27)).toEqual([111]);
});

test('an inner loop sees the index and values of the outer one', async () => {
  const pairs = (n) =>
    loop(n, { sum: int(0) }, (outer, i) => ({
      next: loop(i, { sum: outer.sum }, ({ sum }, j) => ({ next: { sum: add(sum, mul(i, j)) } })),
    })).sum;
  // The products of all pairs from 1 to 4: 2 + 3 + 4 + 6 + 8 + 12.
  expect(await run([pairs], 5)).toEqual([35]);
});

test('a procedure gives each result, in a loop and from inside another function', async () => {
  const divide = defineProcedure('divide', ['a', 'b'], (a, b) => ({
    quotient: div(a, b),
    rest: remainder(a, b),
  }));
  const digitSum = defineFunction(
    'digitSum',
    ['n'],
    (start) =>
      loop(10, { n: start, sum: int(0) }, ({ n, sum }) => {
        const { quotient, rest } = divide(n, int(10));
        return { next: { n: quotient, sum: add(sum, rest) } };
      }).sum,
  );
  const builds = [digitSum, (n) => divide(n, int(7)).rest, (n) => divide(ints(n, 9), ints(1000, 2)).quotient];
  expect(await run(builds, 98765)).toEqual([35, 2, [98, 4]]);
});

test('two functions of one name and one list of parameters stay apart', async () => {
  const [twice, next] = [(x) => mul(x, 2), (x) => add(x, 1)].map((body) =>
    defineFunction('same', ['x'], body),
  );
  expect(await run([(n) => twice(next(n))], 4)).toEqual([10]);
});

test('select chooses between whole arrays', async () => {
  const list = (...items) => construct(api.arrayOf(api.INT, 2), ...items.map((item) => int(item)));
  const choose = (symbol) => (n) => api.select(compare(n, symbol, 0), list(n, 1), list(2, 3));
  expect(await run([choose('>'), choose('<')], 5)).toEqual([
    [5, 1],
    [2, 3],
  ]);
});

test('an array can be taken from a struct that is all constants', async () => {
  const structs = [
    {
      name: 'Rig',
      members: [
        { name: 'basis', type: 'mat2' },
        { name: 'pairs', type: 'uvec2[1]' },
      ],
    },
  ];
  const nodes = {
    rig: node('data.make-struct', { pairs: [[3, 4]] }, { struct: 'Rig' }),
    parts: node('data.split-struct', { value: 'rig.result' }, { struct: 'Rig' }),
  };
  expect(await probe(runner, nodes, ['parts.pairs'], { structs })).toEqual([[[3, 4]]]);
});

test('a wrapped or clamped index stays inside an array, from either side', async () => {
  const positions = [-(2 ** 31), -7, -3, -1, 0, 2, 3, 2 ** 31 - 1];
  const uniforms = positions.map((value, at) => ({ name: `u${at}`, type: 'int', value }));
  const nodes = { list: node('data.make-array', { element0: 10, element1: 20, element2: 30 }) };
  for (const { name } of uniforms) {
    nodes[name] = node('block.uniform', undefined, { uniform: name });
    for (const bounds of ['wrap', 'clamp'])
      nodes[bounds + name] = node('data.index', { array: 'list.result', index: `${name}.value` }, { bounds });
  }
  const read = (bounds) =>
    probe(
      runner,
      nodes,
      uniforms.map(({ name }) => `${bounds}${name}.result`),
      { uniforms },
    );
  expect(await read('wrap')).toEqual([20, 30, 10, 30, 10, 30, 10, 20]);
  expect(await read('clamp')).toEqual([10, 10, 10, 10, 10, 30, 30, 30]);
});

/** The same steps as IR and as JavaScript, on uints, whose arithmetic is exact and never undefined. */
const AS_IR = {
  constant: (value) => api.uint(value),
  '+': add,
  '-': sub,
  '*': mul,
  '&': api.bitAnd,
  '|': api.bitOr,
  '^': api.bitXor,
  '>>': (a, b) => api.shiftRight(a, api.bitAnd(b, 7)),
  '%': (a, b) => remainder(a, api.bitOr(b, 1)),
  '?': (a, b) => api.select(compare(a, '<', b), api.bitNot(a), b),
  branch: (a, b, yes, no) => branch(compare(a, '<', b), a, yes, no),
  loop(count, [a, b], step) {
    const last = loop(count, { a, b }, (carried, i) => {
      const [nextA, nextB, stop] = step(carried.a, carried.b, api.uint(i));
      return { next: { a: nextA, b: nextB }, until: compare(api.bitAnd(stop, 7), '==', 5) };
    });
    return [last.a, last.b];
  },
};

const AS_NUMBERS = {
  constant: (value) => value,
  '+': (a, b) => (a + b) >>> 0,
  '-': (a, b) => (a - b) >>> 0,
  '*': (a, b) => Math.imul(a, b) >>> 0,
  '&': (a, b) => (a & b) >>> 0,
  '|': (a, b) => (a | b) >>> 0,
  '^': (a, b) => (a ^ b) >>> 0,
  '>>': (a, b) => a >>> (b & 7),
  '%': (a, b) => a % ((b | 1) >>> 0),
  '?': (a, b) => (a < b ? ~a >>> 0 : b),
  branch: (a, b, yes, no) => (a < b ? yes(a) : no(a)),
  loop(count, carried, step) {
    for (let i = 0; i < count; i++) {
      const [a, b, stop] = step(...carried, i);
      if ((stop & 7) === 5) break;
      carried = [a, b];
    }
    return carried;
  },
};

/** Adds random values to those in `known`. Each region has a seed of its own, so it is the same however often it runs. */
function randomSteps(steps, seed, known, depth) {
  const random = seeded(seed);
  const values = [...known];
  const some = () => values[Math.max(random.int(0, values.length - 1), random.int(0, values.length - 1))];
  for (let left = random.int(0, 2) + 2 * depth; left > 0; left--) {
    const kind = random.pick([
      'constant',
      ...'+-*&|^%?',
      '>>',
      ...(depth > 0 ? ['branch', 'loop', 'loop'] : []),
    ]);
    const [a, b, inner, outside] = [some(), some(), random.int(0, 1e9), [...values]];
    const inside = (offset, ...own) => randomSteps(steps, inner + offset, [...outside, ...own], depth - 1);
    if (kind === 'constant') values.push(steps.constant(inner));
    else if (kind === 'branch')
      values.push(
        steps.branch(
          a,
          b,
          (own) => inside(0, own).at(-1),
          (own) => inside(1, own).at(-1),
        ),
      );
    else if (kind === 'loop')
      values.push(...steps.loop(3, [a, b], (x, y, i) => inside(0, i, x, y).slice(-3).reverse()));
    else values.push(steps[kind](a, b));
  }
  return values;
}

test('seeded random nests of operators, branches and loops compute what JavaScript does', async () => {
  const inputs = [123456789, 2023406814, 77];
  const result = (steps, seed, known) =>
    randomSteps(steps, seed, known, 3)
      .slice(-3)
      .reduce((a, b) => steps['^'](steps['*'](a, steps.constant(31)), b));
  for (let first = 0; first < 200; first += 10) {
    const seeds = Array.from({ length: 10 }, (_, at) => first + at);
    const builds = seeds.map(
      (seed) =>
        (...known) =>
          result(
            AS_IR,
            seed,
            known.map((each) => api.uint(each)),
          ),
    );
    expect(await run(builds, ...inputs), `seeds from ${first}`).toEqual(
      seeds.map((seed) => result(AS_NUMBERS, seed, inputs)),
    );
  }
});
