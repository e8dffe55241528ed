import { call, choice, defineNode, floats, mul, sub, type Expr } from '../../src/compiler/api.ts';
import { scaled, shifted, TAU } from './formulas.ts';

const SHAPES = {
  sine: (turns: Expr) => sub(0.5, mul(0.5, call('cos', mul(TAU, turns)))),
  triangle: (turns: Expr) => sub(1, call('abs', sub(mul(2, call('fract', turns)), 1))),
  square: (turns: Expr) => call('step', 0.5, call('fract', turns)),
  sawtooth: (turns: Expr) => call('fract', turns),
};

export default defineNode({
  id: 'math.wave',
  title: 'Wave',
  summary: 'A wave between 0 and 1 that repeats along x.',
  help: 'Every shape starts at 0. The frequency counts waves for each unit of x, and a phase of 1 is a whole wave.',
  keywords: ['oscillator', 'sine', 'triangle', 'square', 'sawtooth', 'ping-pong', 'pulse', 'stripes'],
  params: { shape: choice(['sine', 'triangle', 'square', 'sawtooth']) },
  inputs: { x: floats(0.25), frequency: floats(1), phase: floats(0) },
  outputs: { result: floats() },
  build: ({ x, frequency, phase }, { params }) => ({
    result: SHAPES[params.shape](shifted(scaled(x, frequency), phase)),
  }),
  examples: [
    { given: { x: [0, 0.25, 0.5] }, gives: { result: [0, 0.5, 1] } },
    { params: { shape: 'triangle' }, given: { x: [0.125, 0.5, 0.75] }, gives: { result: [0.25, 1, 0.5] } },
    { params: { shape: 'square' }, given: { x: [0.25, 0.75] }, gives: { result: [0, 1] } },
    {
      params: { shape: 'sawtooth' },
      given: { x: 0.75, frequency: 2, phase: 0.125 },
      gives: { result: 0.625 },
    },
  ],
});
