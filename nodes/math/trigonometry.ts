import { call, defineNode, floats } from '../../src/compiler/api.ts';

export default (['sin', 'cos'] as const).map((name) =>
  defineNode({
    id: `math.${name}`,
    title: name === 'sin' ? 'Sine' : 'Cosine',
    summary: `${name}(x), with x in radians.`,
    inputs: { x: floats(0) },
    outputs: { result: floats() },
    build: ({ x }) => ({ result: call(name, x) }),
    examples: [{ given: { x: 0 }, gives: { result: name === 'sin' ? 0 : 1 } }],
  }),
);
