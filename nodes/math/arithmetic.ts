import { add, defineNode, div, floats, MATRICES, mul, negate, numbers, sub } from '../../src/compiler/api.ts';

const withMatrices = { others: MATRICES, loose: true };

export default [
  defineNode({
    id: 'math.add',
    title: 'Add',
    summary: 'a + b, component by component.',
    help: 'A scalar is added to every component. Integers wrap round when they overflow.',
    keywords: ['+', 'plus', 'sum', 'offset'],
    inputs: { a: numbers(0, withMatrices), b: numbers(0, withMatrices) },
    outputs: { result: numbers(0, withMatrices) },
    build: ({ a, b }) => ({ result: add(a, b) }),
    examples: [{ given: { a: [1, 2], b: 0.5 }, gives: { result: [1.5, 2.5] } }],
  }),
  defineNode({
    id: 'math.subtract',
    title: 'Subtract',
    summary: 'a - b, component by component.',
    help: 'For two positions it is the vector from b to a. A uint wraps round below 0.',
    keywords: ['-', 'minus', 'difference'],
    inputs: { a: numbers(0, withMatrices), b: numbers(0, withMatrices) },
    outputs: { result: numbers(0, withMatrices) },
    build: ({ a, b }) => ({ result: sub(a, b) }),
    examples: [{ given: { a: 1, b: [0.25, 2] }, gives: { result: [0.75, -1] } }],
  }),
  defineNode({
    id: 'math.multiply',
    title: 'Multiply',
    summary: 'a × b: component by component, or the matrix product when one is a matrix.',
    help: 'With matrices the order matters. The one nearest the vector acts first: projection × view × model × position.',
    keywords: ['*', 'times', 'product', 'scale', 'transform', 'mul'],
    inputs: { a: numbers(1, withMatrices), b: numbers(1, withMatrices) },
    outputs: { result: numbers(1, withMatrices) },
    build: ({ a, b }) => ({ result: mul(a, b) }),
    examples: [
      { given: { a: [1, 2, 3], b: 2 }, gives: { result: [2, 4, 6] } },
      { given: { a: [0, 1, -1, 0], b: [1, 0] }, types: { a: 'mat2' }, gives: { result: [0, 1] } },
    ],
  }),
  defineNode({
    id: 'math.divide',
    title: 'Divide',
    summary: 'a / b, component by component.',
    help: 'Integers become floats first, so no remainder is dropped; Integer Divide drops it. Division by 0 gives no usable number.',
    keywords: ['/', 'quotient', 'ratio', 'over'],
    inputs: { a: floats(1, withMatrices), b: floats(2, withMatrices) },
    outputs: { result: floats(1, withMatrices) },
    build: ({ a, b }) => ({ result: div(a, b) }),
    examples: [{ given: { a: 7, b: 2 }, types: { a: 'int' }, gives: { result: 3.5 } }],
  }),
  defineNode({
    id: 'math.negate',
    title: 'Negate',
    summary: '-x, component by component.',
    help: 'It reverses a direction. A uint wraps round.',
    keywords: ['-', 'minus', 'opposite', 'reverse'],
    inputs: { x: numbers(1, withMatrices) },
    outputs: { result: numbers(1, withMatrices) },
    build: ({ x }) => ({ result: negate(x) }),
    examples: [{ given: { x: [1, -2] }, gives: { result: [-1, 2] } }],
  }),
];
