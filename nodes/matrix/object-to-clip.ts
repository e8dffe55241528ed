import { defineNode, MAT4, mul, optional, port, vec4, VEC3, VEC4 } from '../../src/compiler/api.ts';
import { IDENTITY } from './parts.ts';

export default defineNode({
  id: 'matrix.object-to-clip',
  title: 'Object to Clip',
  summary: 'projection × view × model × position: what gl_Position needs to draw a mesh.',
  help: 'Wire Camera Matrices, Model Matrix and Position to it. A matrix that is left alone is left out.',
  keywords: ['mvp', 'model view projection', 'project', 'gl_Position', 'transform'],
  inputs: {
    projection: optional(port(MAT4, IDENTITY)),
    view: optional(port(MAT4, IDENTITY)),
    model: optional(port(MAT4, IDENTITY)),
    position: port(VEC3, [0, 0, 0]),
  },
  outputs: { result: port(VEC4) },
  build: ({ projection, view, model, position }) => ({
    result: [projection, view, model, vec4(position, 1)]
      .flatMap((factor) => factor ?? [])
      .reduce((left, right) => mul(left, right)),
  }),
  examples: [
    {
      given: { view: IDENTITY.with(14, -5), model: IDENTITY.with(0, 2), position: [1, 2, 3] },
      gives: { result: [2, 2, -2, 1] },
    },
  ],
});
