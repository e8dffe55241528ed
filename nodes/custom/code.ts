import { callCode, code, defineNode } from '../../src/compiler/api.ts';
import { portsOf } from '../flow/ports.ts';

const START = `vec3 stripes(vec2 uv, float count) {
    float wave = 0.5 + 0.5 * sin(6.2831853 * count * uv.x);
    return vec3(wave, uv.y, 1.0 - wave);
}`;

export default defineNode({
  id: 'custom.code',
  title: 'Code',
  summary: 'A GLSL function of your own. Its parameters are the inputs, and what it returns is the result.',
  help:
    'The last function is the one that is called; helpers, constants and macros may stand before it. out and inout parameters are further outputs. ' +
    "The code may name the graph's uniforms, block members, textures and structs. It is checked for each target, and one that lacks something in it names the line. A variable that is read before it is set is zero.",
  keywords: ['glsl', 'custom', 'expression', 'script', 'text', 'function'],
  params: { code: code(START) },
  caption: ({ params }) => `${params.code.name}()`,
  needsFragmentStage: ({ params }) => params.code.fragmentOnly,
  inputs: ({ params }) => portsOf(params.code.parameters.filter(({ direction }) => direction !== 'out')),
  outputs: ({
    params: {
      code: { returns, parameters },
    },
  }) =>
    portsOf([
      ...(returns ? [{ name: 'result', type: returns }] : []),
      ...parameters.filter(({ direction }) => direction !== 'in'),
    ]),
  build: (inputs, { id, params }) =>
    callCode(
      params.code,
      params.code.parameters.flatMap(({ name, direction }) =>
        direction === 'out' ? [] : (inputs[name] ?? []),
      ),
      id,
    ),
  examples: [
    { params: { code: 'float twice(float x) { return 2.0 * x; }' }, given: { x: 1.5 }, gives: { result: 3 } },
    {
      params: { code: 'void halves(out float low, float x, inout float sum) { low = x / 2.0; sum += low; }' },
      given: { x: 3, sum: 10 },
      gives: { low: 1.5, sum: 11.5 },
    },
  ],
});
