import {
  bitAnd,
  bitNot,
  bitOr,
  bitXor,
  defineNode,
  div,
  integers,
  remainder,
  shiftLeft,
  shiftRight,
  type Expr,
  type NodeDefinition,
  type PortSpec,
} from '../../src/compiler/api.ts';

interface IntegerOperator extends Pick<
  NodeDefinition,
  'id' | 'title' | 'summary' | 'help' | 'keywords' | 'examples'
> {
  readonly apply: (a: Expr, b: Expr) => Expr;
  /** A shift's count need not have the type of what it shifts. */
  readonly b?: PortSpec;
}

const places = integers(1, { group: 'places', range: [0, 31] });
const bits = { a: 12, b: 10 };
const sameType = 'a and b must both be ints or both uints.';

const table: IntegerOperator[] = [
  {
    id: 'bits.divide',
    title: 'Integer Divide',
    summary: 'How many whole times b goes into a.',
    help: 'The remainder is dropped. Undefined for b = 0, and drivers may round a negative quotient either way.',
    keywords: ['/', 'quotient', 'idiv'],
    apply: div,
    examples: [{ given: { a: [7, 9], b: 2 }, gives: { result: [3, 4] } }],
  },
  {
    id: 'bits.remainder',
    title: 'Remainder',
    summary: 'What is left of a after integer division by b.',
    help: 'Undefined for b = 0, and if either is negative. For floats, use Modulo.',
    keywords: ['%', 'modulo', 'mod'],
    apply: remainder,
    examples: [{ given: { a: [7, 9], b: 3 }, gives: { result: [1, 0] } }],
  },
  {
    id: 'bits.and',
    title: 'Bit And',
    summary: 'The bits that are set in both a and b.',
    help: `With b = 1 it tells odd from even. ${sameType}`,
    keywords: ['&', 'bitwise', 'mask'],
    apply: bitAnd,
    examples: [{ given: bits, gives: { result: 8 } }],
  },
  {
    id: 'bits.or',
    title: 'Bit Or',
    summary: 'The bits that are set in a or b.',
    help: sameType,
    keywords: ['|', 'bitwise', 'flags'],
    apply: bitOr,
    examples: [{ given: bits, gives: { result: 14 } }],
  },
  {
    id: 'bits.xor',
    title: 'Bit Xor',
    summary: 'The bits in which a and b differ.',
    help: sameType,
    keywords: ['^', 'bitwise', 'exclusive or', 'toggle'],
    apply: bitXor,
    examples: [{ given: bits, gives: { result: 6 } }],
  },
  {
    id: 'bits.shift-left',
    title: 'Shift Left',
    summary: 'Moves the bits of a up by b places, doubling it each time.',
    help: 'Bits that leave the top are lost. Undefined unless b is from 0 to 31.',
    keywords: ['<<', 'bitwise'],
    apply: shiftLeft,
    b: places,
    examples: [{ given: { a: 3, b: [1, 4] }, gives: { result: [6, 48] } }],
  },
  {
    id: 'bits.shift-right',
    title: 'Shift Right',
    summary: 'Moves the bits of a down by b places, halving it each time.',
    help: 'An int keeps its sign, and a uint fills with zeros. Undefined unless b is from 0 to 31.',
    keywords: ['>>', 'bitwise'],
    apply: shiftRight,
    b: places,
    examples: [
      { given: { a: [13, -8], b: 2 }, gives: { result: [3, -2] } },
      { given: { a: 0x80000000, b: 31 }, gives: { result: 1 } },
    ],
  },
];

export default [
  ...table.map(({ apply, b = integers(2), ...details }) =>
    defineNode({
      ...details,
      inputs: { a: integers(1), b },
      outputs: { result: integers() },
      build: (inputs) => ({ result: apply(inputs.a, inputs.b) }),
    }),
  ),
  defineNode({
    id: 'bits.not',
    title: 'Bit Not',
    summary: 'Flips all 32 bits.',
    help: 'For an int that is -x - 1.',
    keywords: ['~', 'bitwise', 'complement'],
    inputs: { x: integers(0) },
    outputs: { result: integers() },
    build: ({ x }) => ({ result: bitNot(x) }),
    examples: [
      { given: { x: 5 }, gives: { result: -6 } },
      { given: { x: 0 }, types: { x: 'uint' }, gives: { result: 0xffffffff } },
    ],
  }),
];
