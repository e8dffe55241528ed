import * as api from '../../src/compiler/api.ts';
import { FULL_SCREEN_POSITION } from '../../src/compiler/lower/full-screen.ts';
import { custom } from './custom-node.ts';
import { node } from './graphs.ts';
import { inside, oneStep } from './inner-graphs.ts';

const { add, div, mul, sub, swizzle, vec3, vec4 } = api;

const pixel = api.globalExpr({ kind: 'builtin', name: 'gl_FragCoord', stage: 'fragment' }, api.VEC4);
const [x, y] = api.componentsOf(pixel);

const drawnAt = (position, pointSize) => ({
  nodes: {
    corner: custom(() => position),
    vertex: node('output.vertex', { position: 'corner.result', ...(pointSize && { pointSize }) }),
  },
  vertex: 'vertex.vertex',
});
const triangle = drawnAt(FULL_SCREEN_POSITION);
const points = (job) => ({ ...drawnAt(vec4(0, 0, 0, 1), 4), job: { mode: 'POINTS', count: 1, ...job } });

const TEXTURE = 'the texture is 2 by 2: red and green below, blue and white above';
const textured = {
  textures: [{ name: 'image' }],
  nodes: { image: node('texture.texture', undefined, { texture: 'image' }) },
};
const sampled = { ...textured, inputs: { sampler: 'image.sampler' } };

const withBits = (bits) => ({
  uniforms: [{ name: 'bits', type: 'uint', value: bits }],
  nodes: {
    bits: node('block.uniform', undefined, { uniform: 'bits' }),
    odd: node('bits.to-float', { x: 'bits.value' }),
  },
  inputs: { x: 'odd.result' },
  anyStage: true,
});

const carrying = (name, type) => ({ carried: [{ name, type }] });
const doubling = (key, input, output) =>
  oneStep(key, output, (wire) => node('math.multiply', { a: wire(input), b: 2 }));
const colour = [{ name: 'value', type: 'vec3' }];

const IN_INNER_GRAPHS = {
  'the function doubles x': {
    functions: [
      { name: 'twice', inputs: [{ name: 'x', type: 'float' }], outputs: [{ name: 'result', type: 'float' }] },
    ],
    within: () => ({
      entry: { params: { function: 'twice' } },
      nodes: doubling('twice.function', 'x', 'result'),
    }),
  },
  'each iteration adds index to sum': {
    within: (id) => ({
      entry: { params: carrying('sum', 'float') },
      nodes: oneStep(`${id}.body`, 'sum', (wire) => node('math.add', { a: wire('sum'), b: wire('index') })),
    }),
  },
  'the first arm doubles value': {
    within: (id) => ({
      entry: { params: { inputs: colour, outputs: colour } },
      nodes: doubling(`${id}.then`, 'value', 'value'),
    }),
  },
  'in the last iteration of a loop that counts 5': {
    within: (id) => ({
      entry: { in: `${id}_loop.body` },
      nodes: {
        [`${id}_loop`]: node('flow.loop', { count: 5 }, carrying('last', 'int')),
        ...inside(`${id}_loop.body`, { [`${id}_out`]: node('flow.outputs', { last: `${id}.index` }) }),
      },
      results: { index: `${id}_loop.last` },
    }),
  },
  'in a loop whose sum starts at 1': {
    within: (id) => ({
      entry: { in: `${id}_loop.body` },
      nodes: { [`${id}_loop`]: node('flow.loop', { sum: 1 }, carrying('sum', 'float')) },
      results: { sum: `${id}_loop.sum` },
    }),
  },
};

const meshHolding = (values, location) => [
  `the mesh holds ${values.join(', ')} at location ${location}`,
  { ...triangle, anyStage: true, job: { attribute: { location, values, integer: location === 5 } } },
];

/**
 * What each `when` of an example means. `inputs` are wires or IR for the node's ports, `read` turns an output that
 * has no numbers into one that has, `within` adds to the entry of the node `id`, builds the graphs in or around it and
 * says where its results come out, and `anyStage` says that nothing here belongs to one stage.
 */
export const CIRCUMSTANCES = new Map([
  ...Object.entries(IN_INNER_GRAPHS).map(([when, setup]) => [when, { ...setup, anyStage: true }]),
  ['at the bottom left pixel', {}],
  ['at the bottom left pixel, halfway between the near and far planes of a flat view', {}],
  ['with no Vertex Output, at the bottom left pixel of a 4 by 4 picture', {}],
  meshHolding([1, 2, 3], 0),
  meshHolding([1, 2, 3], 1),
  meshHolding([1, 2], 2),
  ...[3, 4, 5, 6].map((location) => meshHolding([1, 2, 3, 4], location)),
  [
    'aOffset is a vec2 at location 9, where the mesh holds 1, 2',
    { ...meshHolding([1, 2], 9)[1], attributes: [{ name: 'aOffset', type: 'vec2', location: 9 }] },
  ],
  ['the corners run anticlockwise', triangle],
  ['the corners run clockwise', drawnAt(swizzle(FULL_SCREEN_POSITION, 'yxzw'))],
  ['at the bottom left pixel of a point 4 pixels wide', points()],
  ['in the third point of a draw', { ...points({ count: 3 }), anyStage: true }],
  ['in a point drawn by the index 7', { ...points({ indices: [7] }), anyStage: true }],
  ['in the last of 5 instances', { anyStage: true, job: { instances: 5 } }],
  ['after glDepthRange(0.25, 1)', { anyStage: true, job: { depthRange: [0.25, 1] } }],
  [
    'Material has vec3 tint and float gain, and its buffer holds the floats 1, 0.5, 0, 2',
    {
      anyStage: true,
      blocks: [
        {
          name: 'Material',
          members: [
            { name: 'tint', type: 'vec3' },
            { name: 'gain', type: 'float' },
          ],
        },
      ],
      job: { blockFloats: [1, 0.5, 0, 2] },
    },
  ],
  [
    'VS_OUT has float shade and bool lit, and shade grows from 0 to 1 across 4 pixels, at the first of them',
    {
      interfaces: [
        {
          name: 'VS_OUT',
          members: [
            { name: 'shade', type: 'float' },
            { name: 'lit', type: 'bool' },
          ],
        },
      ],
      inputs: { shade: mul(add(swizzle(FULL_SCREEN_POSITION, 'x'), 1), 0.5) },
    },
  ],
  [
    'the host has set the float speed to 2.5',
    { anyStage: true, uniforms: [{ name: 'speed', type: 'float', value: 2.5 }] },
  ],
  [
    'Lamp is a struct of vec3 position and float radius',
    {
      anyStage: true,
      structs: [
        {
          name: 'Lamp',
          members: [
            { name: 'position', type: 'vec3' },
            { name: 'radius', type: 'float' },
          ],
        },
      ],
    },
  ],
  [
    'x falls by 2 for each pixel to the right and grows by 3 for each pixel up',
    { inputs: { x: sub(mul(3, y), mul(2, x)) } },
  ],
  ['x has the bits 0x7FC00000', withBits(0x7fc00000)],
  ['x has the bits 0x7F800000', withBits(0x7f800000)],
  [TEXTURE, { ...sampled, anyStage: true }],
  [
    `${TEXTURE}, and uv moves one texel for each pixel`,
    { ...textured, inputs: { ...sampled.inputs, uv: div(swizzle(pixel, 'xy'), 2) } },
  ],
  [
    `${TEXTURE}, sampled at (0.25, 0.75)`,
    { ...textured, anyStage: true, read: (sampler) => api.call('texture', sampler, api.vec2(0.25, 0.75)) },
  ],
  // The edge is slanted and the unit is not the pixel, neither of which may matter.
  [
    'the centre of the pixel is a quarter of a pixel inside the edge',
    { inputs: { distance: mul(10, sub(add(mul(0.6, x), mul(0.8, y)), 0.95)) } },
  ],
  ['position is (x, y, 0.75 x) at the pixel (x, y)', { inputs: { position: vec3(x, y, mul(0.75, x)) } }],
  [
    'position is (x, y, 0) and height is x + 2 y at the pixel (x, y)',
    { inputs: { position: vec3(x, y, 0), height: add(x, mul(2, y)) } },
  ],
]);

const blue = [0, 0, 1, 1];

/** The same for the two output nodes, whose examples are about the picture. */
export const PICTURE_CIRCUMSTANCES = new Map([
  [
    'drawn at depth 0.5 over a blue pixel of depth 0.75',
    {
      program: (entry) => ({ program: entry }),
      job: { background: blue, depth: 0.75 },
      read: (floats) => ({ pixel: floats }),
    },
  ],
  [
    'one point is drawn, and its pixels are counted',
    {
      program: (entry) => ({ vertex: entry, program: node('output.fragment', { vertex: 'vertex.vertex' }) }),
      job: { mode: 'POINTS', count: 1, whole: true, background: blue },
      read: (floats) => ({ pixels: floats.filter((value, at) => at % 4 === 0 && value === 1).length }),
    },
  ],
]);
