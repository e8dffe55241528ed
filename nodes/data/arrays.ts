import {
  arrayOf,
  bitNot,
  choice,
  clampedIndex,
  compare,
  construct,
  defineFunction,
  defineNode,
  FLOAT,
  index,
  indexable,
  INT,
  int,
  integer,
  integers,
  LIMITS,
  literal,
  only,
  port,
  remainder,
  replaced,
  select,
  sub,
  UINT,
  values,
  type Expr,
  type GlslType,
  type Ports,
} from '../../src/compiler/api.ts';

const elementNames = (length: number): string[] => Array.from({ length }, (_, at) => `element${at}`);

/** WebGL2 has no arrays of arrays. */
const ELEMENTS = {
  text: 'a matrix or a struct',
  test: (type: GlslType) => type.kind === 'matrix' || type.kind === 'struct',
};

const collection = only('an array, a matrix or a vector', (type) => indexable(type) !== undefined);

/** `%` is undefined for a negative operand, so a negative index counts back from the end by its complement. */
const wrapIndex = defineFunction('wrapIndex', ['i', 'count'], (i, count) =>
  select(compare(i, '<', 0), sub(count, 1, remainder(bitNot(i), count)), remainder(i, count)),
);

function wrapped(position: Expr, length: number): Expr {
  if (position.kind === 'literal')
    return literal('int', ((Number(position.value) % length) + length) % length);
  return position.type === UINT ? remainder(position, length) : wrapIndex(position, int(length));
}

const lengthOf = ({ type }: Expr): number => indexable(type)?.length ?? 1;
const types = { array: 'float[3]' };

export default [
  defineNode({
    id: 'data.index',
    title: 'Index',
    summary: 'One element of an array, one column of a matrix or one component of a vector.',
    help: 'Elements count from 0. Unchecked, an index out of range is undefined; one that is known while compiling is refused or clamped.',
    keywords: ['[]', 'element', 'subscript', 'array', 'lookup', 'get'],
    params: {
      bounds: choice(['clamp', 'wrap', 'unchecked'], { help: 'What an index outside the array does.' }),
    },
    inputs: { array: collection, index: integers(0, { sizes: [1], group: 'index' }) },
    outputs: { result: values() },
    build: ({ array, index: position }, { params: { bounds } }) => {
      if (bounds === 'clamp') return { result: clampedIndex(array, position) };
      return { result: index(array, bounds === 'wrap' ? wrapped(position, lengthOf(array)) : position) };
    },
    examples: [
      { given: { array: [10, 20, 30], index: 1 }, types, gives: { result: 20 } },
      { given: { array: [10, 20, 30], index: 7 }, types, gives: { result: 30 } },
      { params: { bounds: 'wrap' }, given: { array: [10, 20, 30], index: -5 }, types, gives: { result: 20 } },
      {
        params: { bounds: 'unchecked' },
        given: { array: [1, 2, 3, 4], index: 1 },
        types: { array: 'mat2' },
        gives: { result: [3, 4] },
      },
    ],
  }),
  defineNode({
    id: 'data.set-element',
    title: 'Set Element',
    summary: 'A copy of an array, a matrix or a vector with one element, column or component replaced.',
    help: 'Carry an array through a Loop to fill it. Unchecked, an index out of range is undefined.',
    keywords: ['[]', 'assign', 'write', 'store', 'replace', 'update', 'array'],
    params: { bounds: choice(['clamp', 'unchecked'], { help: 'What an index outside the array does.' }) },
    inputs: ({ wired }) => {
      const array = wired('array');
      return {
        array: collection,
        index: integers(0, { sizes: [1], group: 'index' }),
        value: port((array && indexable(array)?.element) ?? FLOAT, 0),
      };
    },
    outputs: { result: values() },
    build: ({ array, index: position, value }, { params }) => ({
      result: replaced((params.bounds === 'clamp' ? clampedIndex : index)(array, position), value),
    }),
    examples: [
      { given: { array: [10, 20, 30], index: 1, value: 5 }, types, gives: { result: [10, 5, 30] } },
      { given: { array: [10, 20, 30], index: 7, value: 5 }, types, gives: { result: [10, 20, 5] } },
    ],
  }),
  defineNode({
    id: 'data.length',
    title: 'Array Length',
    summary: 'How many elements an array has, or columns a matrix, or components a vector.',
    help: 'The length is part of the type, so the code holds it as a number.',
    keywords: ['length()', 'count', 'size'],
    inputs: { array: collection },
    outputs: { result: port(INT) },
    build: ({ array }) => ({ result: int(lengthOf(array)) }),
    examples: [{ given: { array: [10, 20, 30] }, types, gives: { result: 3 } }],
  }),
  defineNode({
    id: 'data.make-array',
    title: 'Make Array',
    summary: 'Makes an array from values of one type.',
    help: 'With Index it is a table, or a switch among many values.',
    keywords: ['list', 'table', 'constructor', 'switch'],
    params: { length: integer(3, 1, LIMITS.madeElements) },
    inputs: ({ params }): Ports =>
      Object.fromEntries(
        elementNames(params.length).map((name, at) => [
          name,
          values(0, { label: `[${at}]`, others: ELEMENTS }),
        ]),
      ),
    outputs: { result: only('an array', (type) => type.kind === 'array') },
    build: (inputs, { params }) => {
      const elements = elementNames(params.length).flatMap((name) => inputs[name] ?? []);
      return { result: construct(arrayOf(elements[0]?.type ?? FLOAT, params.length), ...elements) };
    },
    examples: [
      {
        given: { element0: [1, 2], element1: 5 },
        gives: {
          result: [
            [1, 2],
            [5, 5],
            [0, 0],
          ],
        },
      },
    ],
  }),
];
