import {
  defineNode,
  determinant,
  FLOAT,
  floats,
  inverse,
  matrices,
  matrixCompMult,
  outerProduct,
  port,
  transpose,
} from '../../src/compiler/api.ts';
import { IDENTITY } from './parts.ts';

const square = matrices(IDENTITY, {
  others: { text: 'a square matrix', test: (type) => type.kind === 'matrix' && type.columns === type.rows },
});
const sizes = [2, 3, 4];

export default [
  defineNode({
    id: 'matrix.transpose',
    title: 'Transpose',
    summary: 'Swaps the rows and columns of a matrix.',
    help: 'For a pure rotation it is also the inverse, and far cheaper.',
    keywords: ['flip', 'rows'],
    inputs: { matrix: matrices(IDENTITY) },
    outputs: { result: matrices() },
    build: ({ matrix }) => ({ result: transpose(matrix) }),
    examples: [
      {
        given: { matrix: [1, 2, 3, 4, 5, 6] },
        types: { matrix: 'mat2x3' },
        gives: { result: [1, 4, 2, 5, 3, 6] },
      },
    ],
  }),
  defineNode({
    id: 'matrix.inverse',
    title: 'Inverse',
    summary: 'The matrix that undoes a square matrix.',
    help: 'Undefined where the determinant is 0 or near it. It is costly, so a host does better to pass it in.',
    keywords: ['invert', 'undo'],
    inputs: { matrix: square },
    outputs: { result: square },
    build: ({ matrix }) => ({ result: inverse(matrix) }),
    examples: [{ given: { matrix: [1, 2, 3, 4] }, gives: { result: [-2, 1, 1.5, -0.5] } }],
  }),
  defineNode({
    id: 'matrix.determinant',
    title: 'Determinant',
    summary: 'The factor by which a square matrix scales area or volume.',
    help: 'It is negative for a matrix that mirrors, which also swaps front and back faces.',
    keywords: ['det', 'volume'],
    inputs: { matrix: square },
    outputs: { result: port(FLOAT) },
    build: ({ matrix }) => ({ result: determinant(matrix) }),
    examples: [{ given: { matrix: [1, 2, 3, 4] }, gives: { result: -2 } }],
  }),
  defineNode({
    id: 'matrix.multiply-elements',
    title: 'Multiply Elements',
    summary: 'Multiplies two matrices of one shape, element by element.',
    help: 'This does not chain two transforms. Multiply does.',
    keywords: ['matrixCompMult', 'hadamard'],
    inputs: { a: matrices(IDENTITY), b: matrices(IDENTITY) },
    outputs: { result: matrices() },
    build: ({ a, b }) => ({ result: matrixCompMult(a, b) }),
    examples: [{ given: { a: [1, 2, 3, 4], b: [5, 6, 7, 8] }, gives: { result: [5, 12, 21, 32] } }],
  }),
  defineNode({
    id: 'matrix.outer-product',
    title: 'Outer Product',
    summary: 'The matrix of every component of a column times every component of a row.',
    help: 'It has a row for each component of the column, and a column for each component of the row.',
    keywords: ['outerProduct', 'tensor', 'dyad'],
    inputs: { column: floats([1, 0, 0], { sizes }), row: floats([1, 0, 0], { sizes, group: 'row' }) },
    outputs: { result: matrices() },
    build: ({ column, row }) => ({ result: outerProduct(column, row) }),
    examples: [{ given: { column: [1, 2, 3], row: [10, 20] }, gives: { result: [10, 20, 30, 20, 40, 60] } }],
  }),
];
