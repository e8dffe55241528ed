import {
  add,
  call,
  choice,
  color,
  constantOf,
  defineFunction,
  defineNode,
  FLOAT,
  mul,
  named,
  port,
  ramp,
  VEC3,
  type Expr,
} from '../../src/compiler/api.ts';
import { fractionOf, saturate, scaled, shifted, TAU } from '../math/formulas.ts';

type Interpolation = 'linear' | 'smooth' | 'constant';

const linearstep = defineFunction('linearstep', ['low', 'high', 'x'], (low, high, x) =>
  saturate(fractionOf(x, low, high)),
);

/** How much of the stop at `high` shows at x. Stops that a 32-bit float cannot tell apart make a hard edge. */
function weight(x: Expr, low: number, high: number, interpolation: Interpolation): Expr {
  if (interpolation === 'constant' || Math.fround(low) === Math.fround(high)) return call('step', high, x);
  if (interpolation === 'smooth') return call('smoothstep', low, high, x);
  return low === 0 && high === 1 ? saturate(x) : linearstep(low, high, x);
}

const stops = [
  { at: 0, color: [0, 0, 0] },
  { at: 0.5, color: [1, 0, 0] },
  { at: 1, color: [1, 1, 0] },
];

const x = port(FLOAT, 0.5, { range: [0, 1] });

export default [
  defineNode({
    id: 'color.ramp',
    title: 'Gradient Ramp',
    summary: 'The colour at x along a gradient of your own stops.',
    help: 'Before the first stop and after the last, their colours carry on. Two stops at one place make a hard edge.',
    keywords: ['color ramp', 'colour ramp', 'sample gradient', 'gradient map', 'lut'],
    params: {
      stops: ramp([
        { at: 0, color: [0.05, 0.03, 0.25] },
        { at: 0.5, color: [0.85, 0.2, 0.35] },
        { at: 1, color: [1, 0.9, 0.5] },
      ]),
      interpolation: choice(['linear', 'smooth', 'constant']),
    },
    inputs: { x },
    outputs: { result: port(VEC3) },
    build: (inputs, { params }) => {
      const step = (value: Expr): Expr => (params.stops.length > 2 ? named('ramp', value) : value);
      let result = step(constantOf(VEC3, params.stops[0]?.color));
      for (const [at, stop] of params.stops.entries()) {
        const before = params.stops[at - 1];
        if (!before) continue;
        const amount = weight(inputs.x, before.at, stop.at, params.interpolation);
        result = step(call('mix', result, constantOf(VEC3, stop.color), amount));
      }
      return { result };
    },
    examples: [
      { params: { stops }, given: { x: 0.625 }, gives: { result: [1, 0.25, 0] } },
      { params: { stops, interpolation: 'smooth' }, given: { x: 0.125 }, gives: { result: [0.15625, 0, 0] } },
      { params: { stops, interpolation: 'constant' }, given: { x: 0.9 }, gives: { result: [1, 0, 0] } },
    ],
  }),
  defineNode({
    id: 'color.palette',
    title: 'Cosine Palette',
    summary: 'A repeating run of colours, in which each channel follows its own cosine wave.',
    help: 'Each channel is middle + swing × cos(2π × (frequency × x + phase)). With whole frequencies it loops with no seam.',
    keywords: ['rainbow', 'gradient', 'procedural color', 'iridescent'],
    inputs: {
      x,
      middle: color([0.5, 0.5, 0.5]),
      swing: port(VEC3, [0.5, 0.5, 0.5]),
      frequency: port(VEC3, [1, 1, 1]),
      phase: port(VEC3, [0, 0.15, 0.3]),
    },
    outputs: { result: port(VEC3) },
    build: ({ x, middle, swing, frequency, phase }) => ({
      result: add(middle, mul(swing, call('cos', mul(TAU, shifted(scaled(x, frequency), phase))))),
    }),
    examples: [
      { given: { x: 0.25, frequency: [2, 1, 1], phase: [0, 0, 0.75] }, gives: { result: [0, 0.5, 1] } },
    ],
  }),
];
