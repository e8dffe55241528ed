import {
  call,
  defineFunction,
  defineNode,
  flag,
  floats,
  isLiteral,
  named,
  sub,
} from '../../src/compiler/api.ts';
import { fractionOf, quintic, saturate } from './formulas.ts';

const smootherstep = defineFunction('smootherstep', ['low', 'high', 'x'], (low, high, x) =>
  quintic(named('t', saturate(fractionOf(x, low, high)))),
);

export default [
  defineNode({
    id: 'math.remap',
    title: 'Remap',
    summary: 'Maps x from one range onto another.',
    help: 'Either range may run backwards. Undefined where the first has no width.',
    keywords: ['map range', 'fit', 'rescale', 'linear'],
    params: { clamp: flag(false, 'Keeps the result inside the second range.') },
    inputs: { x: floats(0.5), fromLow: floats(-1), fromHigh: floats(1), toLow: floats(0), toHigh: floats(1) },
    outputs: { result: floats() },
    build: ({ x, fromLow, fromHigh, toLow, toHigh }, { params }) => {
      const fraction = fractionOf(x, fromLow, fromHigh);
      const t = params.clamp ? saturate(fraction) : fraction;
      return { result: isLiteral(toLow, 0) && isLiteral(toHigh, 1) ? t : call('mix', toLow, toHigh, t) };
    },
    examples: [
      { given: { x: [15, 30], fromLow: 10, fromHigh: 20, toLow: 2, toHigh: 6 }, gives: { result: [4, 10] } },
      { params: { clamp: true }, given: { x: [0, 3] }, gives: { result: [0.5, 1] } },
    ],
  }),
  defineNode({
    id: 'math.inverse-mix',
    title: 'Inverse Mix',
    summary: 'How far x is along the way from a to b: 0 at a and 1 at b.',
    help: 'It is not clamped, and is undefined where a equals b.',
    keywords: ['inverse lerp', 'unlerp', 'linearstep'],
    inputs: { a: floats(0), b: floats(1), x: floats(0.5) },
    outputs: { result: floats() },
    build: ({ a, b, x }) => ({ result: fractionOf(x, a, b) }),
    examples: [{ given: { a: 2, b: 6, x: [3, 8] }, gives: { result: [0.25, 1.5] } }],
  }),
  defineNode({
    id: 'math.saturate',
    title: 'Saturate',
    summary: 'Keeps x between 0 and 1.',
    help: 'The name is from HLSL. For the saturation of a colour, use Adjust Colour.',
    keywords: ['clamp01', 'clamp'],
    inputs: { x: floats(0.5) },
    outputs: { result: floats() },
    build: ({ x }) => ({ result: saturate(x) }),
    examples: [{ given: { x: [-1, 0.25, 2] }, gives: { result: [0, 0.25, 1] } }],
  }),
  defineNode({
    id: 'math.one-minus',
    title: 'One Minus',
    summary: '1 - x, which swaps 0 and 1.',
    help: 'It inverts a mask or a colour. On a vec4 it inverts alpha too.',
    keywords: ['invert', 'complement', 'flip', 'negative'],
    inputs: { x: floats(0.25) },
    outputs: { result: floats() },
    build: ({ x }) => ({ result: sub(1, x) }),
    examples: [{ given: { x: [0.25, 1] }, gives: { result: [0.75, 0] } }],
  }),
  defineNode({
    id: 'math.smootherstep',
    title: 'Smootherstep',
    summary: 'Eases from 0 at low to 1 at high, with gentler ends than Smoothstep.',
    help: 'Its curvature is 0 at both ends, so lighting shows no crease there. Low may be above high, but not equal to it.',
    keywords: ['ease', 'quintic', 'fade'],
    inputs: { low: floats(0), high: floats(1), x: floats(0.5) },
    outputs: { result: floats() },
    build: ({ low, high, x }) => ({ result: smootherstep(low, high, x) }),
    examples: [{ given: { low: 2, high: 6, x: [1, 3, 4, 7] }, gives: { result: [0, 53 / 512, 0.5, 1] } }],
  }),
];
