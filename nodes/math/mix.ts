import { call, defineNode, floats, select, shapeOf } from '../../src/compiler/api.ts';

export default defineNode({
  id: 'math.mix',
  title: 'Mix',
  summary: 'Blends from a at t = 0 to b at t = 1.',
  help: 't is not clamped. A bool chooses b where it is true.',
  keywords: ['lerp', 'interpolate', 'blend'],
  inputs: {
    a: floats(0),
    b: floats(1),
    t: floats(0.5, { group: 'weight', scalars: ['float', 'bool'], range: [0, 1] }),
  },
  outputs: { result: floats() },
  build: ({ a, b, t }) => ({ result: shapeOf(t).scalar === 'bool' ? select(t, b, a) : call('mix', a, b, t) }),
  examples: [{ given: { a: [0, 4], b: [2, 8], t: 0.25 }, gives: { result: [0.5, 5] } }],
});
