import { floats, numbers } from '../../src/compiler/api.ts';
import { maps, oneCall, type OneCall } from './one-call.ts';

const signed = { x: floats(-1, { scalars: ['float', 'int'] }) };
const pair = { a: numbers(0), b: numbers(1) };

const table: OneCall[] = [
  {
    id: 'math.abs',
    glsl: 'abs',
    title: 'Absolute',
    summary: 'x without its sign.',
    help: 'On a position it mirrors one half of space onto the other.',
    keywords: ['magnitude', 'mirror'],
    inputs: signed,
    examples: [...maps([-2.5, 3], [2.5, 3]), { given: { x: -4 }, types: { x: 'int' }, gives: { result: 4 } }],
  },
  {
    id: 'math.sign',
    glsl: 'sign',
    title: 'Sign',
    summary: '-1 for a negative x and 1 for a positive one.',
    help: 'It is 0 at 0, so multiplying by it can wipe a value out.',
    keywords: ['signum'],
    inputs: signed,
    examples: maps([-3, 0, 0.2], [-1, 0, 1]),
  },
  {
    id: 'math.min',
    glsl: 'min',
    title: 'Minimum',
    summary: 'The smaller of a and b.',
    help: 'Vectors are compared component by component.',
    keywords: ['smaller', 'least'],
    inputs: pair,
    examples: [{ given: { a: [1, 5], b: 3 }, gives: { result: [1, 3] } }],
  },
  {
    id: 'math.max',
    glsl: 'max',
    title: 'Maximum',
    summary: 'The larger of a and b.',
    help: 'Vectors are compared component by component.',
    keywords: ['larger', 'greatest'],
    inputs: pair,
    examples: [{ given: { a: [1, 5], b: 3 }, gives: { result: [3, 5] } }],
  },
  {
    id: 'math.clamp',
    glsl: 'clamp',
    title: 'Clamp',
    summary: 'Keeps x between low and high.',
    help: 'Undefined where low is above high.',
    keywords: ['limit', 'bound'],
    inputs: { x: numbers(0), low: numbers(0), high: numbers(1) },
    examples: [{ given: { x: [-1, 2.5, 9], low: 2, high: 4 }, gives: { result: [2, 2.5, 4] } }],
  },
  {
    id: 'math.step',
    glsl: 'step',
    title: 'Step',
    summary: '0 where x is below the edge, and 1 from the edge on.',
    help: 'The jump shows as jagged pixels. Smoothstep and Fill give a soft edge.',
    keywords: ['threshold', 'greater than'],
    inputs: { edge: floats(0.5), x: floats(1) },
    examples: [{ given: { edge: 0.5, x: [0.25, 0.5, 0.75] }, gives: { result: [0, 1, 1] } }],
  },
  {
    id: 'math.smoothstep',
    glsl: 'smoothstep',
    title: 'Smoothstep',
    summary: 'Eases from 0 at low to 1 at high.',
    help: 'Undefined unless low is below high. For a falling curve, follow it with One Minus.',
    keywords: ['ease', 'hermite', 'soft edge'],
    inputs: { low: floats(0), high: floats(1), x: floats(0.5) },
    examples: [{ given: { low: 2, high: 6, x: [1, 3, 4, 7] }, gives: { result: [0, 0.15625, 0.5, 1] } }],
  },
];

export default table.map(oneCall);
