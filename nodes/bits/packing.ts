import {
  call,
  choice,
  defineNode,
  floats,
  integers,
  port,
  shapeOf,
  UINT,
  VEC2,
} from '../../src/compiler/api.ts';

const format = choice(['Unorm', 'Snorm', 'Half'], {
  help: 'Unorm holds 0 to 1, Snorm -1 to 1, and Half is a 16-bit float.',
});
const lacking = 'OpenGL 3.3 has no such function.';

export default [
  defineNode({
    id: 'bits.from-float',
    title: 'Float to Bits',
    summary: 'The 32 bits of a float, read as an integer.',
    help: 'No bit changes. For the nearest whole number, use Convert.',
    keywords: ['floatBitsToUint', 'floatBitsToInt', 'asuint', 'asint', 'reinterpret', 'bitcast'],
    params: { type: choice(['uint', 'int']) },
    inputs: { x: floats(1) },
    outputs: { result: integers() },
    build: ({ x }, { params }) => ({
      result: call(params.type === 'int' ? 'floatBitsToInt' : 'floatBitsToUint', x),
    }),
    examples: [
      { given: { x: 1 }, gives: { result: 0x3f800000 } },
      { params: { type: 'int' }, given: { x: -2 }, gives: { result: -0x40000000 } },
    ],
  }),
  defineNode({
    id: 'bits.to-float',
    title: 'Bits to Float',
    summary: 'The float that has the 32 bits of an integer.',
    help: 'The bits of a NaN give an unspecified value, and a driver may turn the very smallest floats into 0.',
    keywords: ['uintBitsToFloat', 'intBitsToFloat', 'asfloat', 'reinterpret', 'bitcast'],
    inputs: { x: integers(0x3f800000) },
    outputs: { result: floats() },
    build: ({ x }) => ({
      result: call(shapeOf(x).scalar === 'int' ? 'intBitsToFloat' : 'uintBitsToFloat', x),
    }),
    examples: [
      { given: { x: 0x3f000000 }, gives: { result: 0.5 } },
      { given: { x: 0xc0400000 }, gives: { result: -3 } },
    ],
  }),
  defineNode({
    id: 'bits.pack',
    title: 'Pack 2×16',
    summary: 'Stores two floats in one uint, the first in the low 16 bits.',
    help: `Unorm and Snorm clamp to their range. ${lacking}`,
    keywords: ['packUnorm2x16', 'packSnorm2x16', 'packHalf2x16', 'encode', 'compress'],
    params: { format },
    inputs: { x: port(VEC2, [0, 1]) },
    outputs: { result: port(UINT) },
    build: ({ x }, { params }) => ({ result: call(`pack${params.format}2x16`, x) }),
    examples: [
      { given: { x: [0.2, 1] }, gives: { result: 0xffff3333 } },
      { params: { format: 'Snorm' }, given: { x: [1, -1] }, gives: { result: 0x80017fff } },
      { params: { format: 'Half' }, given: { x: [1, -2] }, gives: { result: 0xc0003c00 } },
    ],
  }),
  defineNode({
    id: 'bits.unpack',
    title: 'Unpack 2×16',
    summary: 'Reads two floats from one uint, the first from the low 16 bits.',
    help: `It undoes Pack 2×16 of the same format. ${lacking}`,
    keywords: ['unpackUnorm2x16', 'unpackSnorm2x16', 'unpackHalf2x16', 'decode'],
    params: { format },
    inputs: { x: port(UINT, 0x3c003c00) },
    outputs: { result: port(VEC2) },
    build: ({ x }, { params }) => ({ result: call(`unpack${params.format}2x16`, x) }),
    examples: [
      { given: { x: 0xffff3333 }, gives: { result: [0.2, 1] } },
      { params: { format: 'Snorm' }, given: { x: 0x80017fff }, gives: { result: [1, -1] } },
      { params: { format: 'Half' }, given: { x: 0xc0003c00 }, gives: { result: [1, -2] } },
    ],
  }),
];
