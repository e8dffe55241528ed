import {
  add,
  call,
  construct,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  globalExpr,
  MAT2,
  mul,
  named,
  negate,
  port,
  sub,
  swizzle,
  vec2,
  VEC2,
  VEC4,
} from '../../src/compiler/api.ts';
import { MESH_UV, uvInput } from '../attribute/fallbacks.ts';
import { scaled, shifted, TAU } from '../math/formulas.ts';

const rotateUv = defineFunction('rotateUv', ['uv', 'center', 'angle'], (uv, center, angle) => {
  const [c, s] = [named('c', call('cos', angle)), named('s', call('sin', angle))];
  return add(center, mul(construct(MAT2, c, s, negate(s), c), sub(uv, center)));
});

const center = port(VEC2, [0.5, 0.5], { label: 'centre' });
const outputs = { result: port(VEC2) };

export default [
  defineNode({
    id: 'uv.tile-offset',
    title: 'Tile and Offset',
    summary: 'Scales coordinates, then shifts them.',
    help: 'More tiling makes a pattern smaller. Wire time to the offset to scroll it.',
    keywords: ['tiling and offset', 'mapping', 'scale', 'pan', 'scroll'],
    inputs: { uv: uvInput, tiling: port(VEC2, [2, 2]), offset: port(VEC2, [0, 0]) },
    outputs,
    build: ({ uv = MESH_UV, tiling, offset }) => ({ result: shifted(scaled(uv, tiling), offset) }),
    examples: [
      { given: { uv: [0.5, 0.25], tiling: [4, 2], offset: [0.5, -1] }, gives: { result: [2.5, -0.5] } },
    ],
  }),
  defineNode({
    id: 'uv.rotate',
    title: 'Rotate UV',
    summary: 'Turns coordinates anticlockwise about a centre.',
    help: 'The angle is in radians. What is drawn with the result turns the other way.',
    keywords: ['spin', 'rotator', 'rotate 2d'],
    inputs: { uv: uvInput, center, angle: port(FLOAT, 0.5) },
    outputs,
    build: ({ uv = MESH_UV, center, angle }) => ({ result: rotateUv(uv, center, angle) }),
    examples: [{ given: { uv: [1, 0.75], angle: Math.PI / 2 }, gives: { result: [0.25, 1] } }],
  }),
  defineNode({
    id: 'uv.twirl',
    title: 'Twirl',
    summary: 'Turns coordinates more the further they are from a centre.',
    help: 'The strength is in radians for each unit of distance.',
    keywords: ['swirl', 'spiral', 'vortex'],
    inputs: { uv: uvInput, center, strength: port(FLOAT, 8) },
    outputs,
    build: ({ uv = MESH_UV, center, strength }) => ({
      result: rotateUv(uv, center, mul(strength, call('distance', uv, center))),
    }),
    examples: [{ given: { uv: [1, 0.5], strength: Math.PI }, gives: { result: [0.5, 1] } }],
  }),
  defineNode({
    id: 'uv.polar',
    title: 'Polar Coordinates',
    summary: 'The distance from a centre, and the share of a turn around it.',
    help: 'The turn runs anticlockwise from 0 to 1, starting to the right of the centre. At the centre itself it is undefined.',
    keywords: ['radial', 'angle', 'radius', 'circular'],
    inputs: { uv: uvInput, center },
    outputs: {
      result: port(VEC2, undefined, { help: 'The radius and the turn.' }),
      radius: port(FLOAT),
      turn: port(FLOAT),
    },
    build: ({ uv = MESH_UV, center }) => {
      const arm = named('arm', sub(uv, center));
      const radius = call('length', arm);
      const turn = call('fract', div(call('atan', swizzle(arm, 'y'), swizzle(arm, 'x')), TAU));
      return { result: vec2(radius, turn), radius, turn };
    },
    examples: [{ given: { uv: [0.5, 0.25] }, gives: { result: [0.25, 0.75], radius: 0.25, turn: 0.75 } }],
  }),
  defineNode({
    id: 'uv.grid',
    title: 'Grid',
    summary: 'Cuts coordinates into cells, and gives the place inside a cell and its number.',
    help: 'Each cell runs from 0 to 1. Wire the cell to White Noise to make every cell differ.',
    keywords: ['repeat', 'tile', 'cells', 'pattern'],
    inputs: { uv: uvInput, count: port(VEC2, [4, 4]) },
    outputs: { result: port(VEC2), cell: port(VEC2) },
    build: ({ uv = MESH_UV, count }) => {
      const tiled = named('tiled', mul(uv, count));
      return { result: call('fract', tiled), cell: call('floor', tiled) };
    },
    examples: [{ given: { uv: [0.625, 0.3125] }, gives: { result: [0.5, 0.25], cell: [2, 1] } }],
  }),
  defineNode({
    id: 'uv.checker',
    title: 'Checker',
    summary: 'Squares of 0 and 1 in turn.',
    help: 'The square at the origin is 0. Wire the result to Mix to colour it.',
    keywords: ['checkerboard', 'chess', 'pattern'],
    inputs: { uv: uvInput, count: port(VEC2, [8, 8]) },
    outputs: { result: port(FLOAT) },
    build: ({ uv = MESH_UV, count }) => {
      const cell = named('cell', call('floor', mul(uv, count)));
      return { result: call('mod', add(swizzle(cell, 'x'), swizzle(cell, 'y')), 2) };
    },
    examples: [
      { given: { uv: [0.2, 0.1] }, gives: { result: 1 } },
      { given: { uv: [0.2, -0.1] }, gives: { result: 0 } },
    ],
  }),
  defineNode({
    id: 'uv.screen',
    title: 'Screen UV',
    summary: 'Where this pixel is in the picture, whatever the mesh.',
    help: 'Wire a Uniform with the live source "Resolution in pixels" to it.',
    keywords: ['screen position', 'viewport', 'aspect ratio', 'normalized', 'gl_FragCoord'],
    stage: 'fragment',
    inVertexStage: 'Divide the clip position by its w instead.',
    inputs: { resolution: port(VEC2, [512, 512]) },
    outputs: {
      result: port(VEC2, undefined, { help: 'From (0, 0) at the bottom left to (1, 1).' }),
      centered: port(VEC2, undefined, {
        label: 'centred',
        help: '0 in the middle and ±1 at the nearer edges, so that circles stay round.',
      }),
      aspect: port(FLOAT, undefined, { help: 'Width over height.' }),
    },
    build: ({ resolution }) => {
      const pixel = swizzle(
        globalExpr({ kind: 'builtin', name: 'gl_FragCoord', stage: 'fragment' }, VEC4),
        'xy',
      );
      const [width, height] = [swizzle(resolution, 'x'), swizzle(resolution, 'y')];
      return {
        result: div(pixel, resolution),
        centered: div(sub(mul(2, pixel), resolution), call('min', width, height)),
        aspect: div(width, height),
      };
    },
    examples: [
      {
        when: 'at the bottom left pixel',
        given: { resolution: [8, 4] },
        gives: { result: [0.0625, 0.125], centered: [-1.75, -0.75], aspect: 2 },
      },
    ],
  }),
];
