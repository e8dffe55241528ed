import {
  add,
  call,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  floats,
  mul,
  named,
  port,
  sub,
  VEC3,
} from '../../src/compiler/api.ts';
import { oneCall, type OneCall } from '../math/one-call.ts';

const scalar = port(FLOAT);
const [X, Y] = [
  [1, 0, 0],
  [0, 1, 0],
];
const down = [0.6, -0.8, 0];

const table: OneCall[] = [
  {
    id: 'vector.length',
    glsl: 'length',
    title: 'Length',
    summary: 'How long a vector is.',
    help: 'The length of a scalar is its absolute value.',
    keywords: ['magnitude', 'norm', 'radius'],
    inputs: { x: floats(X) },
    result: scalar,
    examples: [{ given: { x: [2, 3, 6] }, gives: { result: 7 } }],
  },
  {
    id: 'vector.distance',
    glsl: 'distance',
    title: 'Distance',
    summary: 'How far apart two points are.',
    help: 'It is the length of a - b.',
    inputs: { a: floats(X), b: floats([0, 0, 0]) },
    result: scalar,
    examples: [{ given: { a: [1, 1], b: [4, 5] }, gives: { result: 5 } }],
  },
  {
    id: 'vector.dot',
    glsl: 'dot',
    title: 'Dot Product',
    summary: 'The sum of the products of the components.',
    help: 'For unit vectors it is the cosine of the angle between them: 1 if they agree, 0 at a right angle.',
    keywords: ['scalar product', 'inner product'],
    inputs: { a: floats(Y), b: floats(Y) },
    result: scalar,
    examples: [{ given: { a: [1, 2, 3], b: [4, -5, 6] }, gives: { result: 12 } }],
  },
  {
    id: 'vector.cross',
    glsl: 'cross',
    title: 'Cross Product',
    summary: 'A vector at right angles to both a and b, by the right-hand rule.',
    help: 'Its length is the area of their parallelogram, so parallel vectors give 0.',
    keywords: ['perpendicular', 'vector product'],
    inputs: { a: port(VEC3, X), b: port(VEC3, Y) },
    result: port(VEC3),
    examples: [{ given: { a: [1, 2, 3], b: [4, 5, 6] }, gives: { result: [-3, 6, -3] } }],
  },
  {
    id: 'vector.normalize',
    glsl: 'normalize',
    title: 'Normalise',
    summary: 'The vector of length 1 that points the same way.',
    help: 'Undefined for a vector of length 0. An interpolated normal comes out short, and needs this.',
    keywords: ['unit', 'direction'],
    inputs: { x: floats([1, 1, 1]) },
    examples: [{ given: { x: [3, -4] }, gives: { result: [0.6, -0.8] } }],
  },
  {
    id: 'vector.face-forward',
    glsl: 'faceforward',
    title: 'Face Forward',
    summary: 'Flips a normal unless the reference points against the incident ray.',
    help: 'Wire one normal to both normal and reference to light either side of a surface.',
    keywords: ['two sided', 'flip'],
    inputs: { normal: floats(Y), incident: floats(down), reference: floats(Y) },
    examples: [
      { given: { normal: [0, 1], incident: [1, 1], reference: [0, 1] }, gives: { result: [0, -1] } },
      { given: { normal: [0, 1], incident: [1, -1], reference: [0, 1] }, gives: { result: [0, 1] } },
    ],
  },
  {
    id: 'vector.reflect',
    glsl: 'reflect',
    title: 'Reflect',
    summary: 'The direction of a ray after it bounces off a mirror.',
    help: 'The incident ray points towards the surface. The normal must have length 1.',
    keywords: ['mirror', 'bounce', 'reflection'],
    inputs: { incident: floats(down), normal: floats(Y) },
    examples: [{ given: { incident: [1, -2], normal: [0, 1] }, gives: { result: [1, 2] } }],
  },
  {
    id: 'vector.refract',
    glsl: 'refract',
    title: 'Refract',
    summary: 'The direction of a ray after it bends into another material.',
    help: 'Both vectors must have length 1. Where the ray is wholly reflected the result is 0.',
    keywords: ['snell', 'ior', 'glass', 'refraction'],
    inputs: {
      incident: floats(down),
      normal: floats(Y),
      eta: port(FLOAT, 0.75, {
        range: [0, 3],
        help: 'The index of refraction that the ray leaves, over the one it enters: 0.75 from air into water.',
      }),
    },
    examples: [
      { given: { incident: [0.8, -0.6], normal: [0, 1], eta: 0.75 }, gives: { result: [0.6, -0.8] } },
      { given: { incident: [0.8, -0.6], normal: [0, 1], eta: 1.5 }, gives: { result: [0, 0] } },
    ],
  },
];

const rotateAbout = defineFunction('rotateAbout', ['v', 'axis', 'angle'], (v, axis, angle) => {
  const unit = named('unit', call('normalize', axis));
  const along = named('along', mul(unit, call('dot', unit, v)));
  return add(call('mix', along, v, call('cos', angle)), mul(call('cross', unit, v), call('sin', angle)));
});

export default [
  ...table.map(oneCall),
  defineNode({
    id: 'vector.project',
    title: 'Project',
    summary: 'The part of a that lies along b, and the rest.',
    help: 'b may have any length but 0.',
    keywords: ['projection', 'rejection', 'shadow'],
    inputs: { a: floats([1, 1, 0]), b: floats(X) },
    outputs: { result: floats(), rest: floats() },
    build: ({ a, b }) => {
      const result = mul(b, div(call('dot', a, b), call('dot', b, b)));
      return { result, rest: sub(a, result) };
    },
    examples: [{ given: { a: [3, 1], b: [2, 2] }, gives: { result: [2, 2], rest: [1, -1] } }],
  }),
  defineNode({
    id: 'vector.rotate',
    title: 'Rotate Vector',
    summary: 'Turns a vector about an axis through the origin.',
    help: 'The angle is in radians, anticlockwise when the axis points at you. The axis may have any length but 0.',
    keywords: ['rotate about axis', 'rodrigues', 'spin'],
    inputs: { vector: port(VEC3, X), axis: port(VEC3, Y), angle: port(FLOAT, 0.5) },
    outputs: { result: port(VEC3) },
    build: ({ vector, axis, angle }) => ({ result: rotateAbout(vector, axis, angle) }),
    examples: [
      {
        given: { vector: [1, 2, 3], axis: [1, 1, 1], angle: (2 * Math.PI) / 3 },
        gives: { result: [3, 1, 2] },
      },
    ],
  }),
];
