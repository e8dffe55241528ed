import {
  add,
  call,
  construct,
  defineFunction,
  defineNode,
  FLOAT,
  index,
  indexable,
  inverse,
  MAT3,
  MAT4,
  mul,
  named,
  negate,
  only,
  outerProduct,
  port,
  sub,
  swizzle,
  transpose,
  VEC3,
  vec3,
  VEC4,
  vec4,
  vectorOf,
  type Expr,
} from '../../src/compiler/api.ts';
import {
  attributeValue,
  fallingBackTo,
  MESH_NORMAL,
  MESH_POSITION,
  normalInput,
  positionInput,
} from '../attribute/fallbacks.ts';
import { IDENTITY } from './parts.ts';

const translation = defineFunction('translation', ['offset'], (offset) =>
  construct(MAT4, vec4(1, 0, 0, 0), vec4(0, 1, 0, 0), vec4(0, 0, 1, 0), vec4(offset, 1)),
);

const scaling = defineFunction('scaling', ['scale'], (scale) =>
  construct(
    MAT4,
    construct(
      MAT3,
      vec3(swizzle(scale, 'x'), 0, 0),
      vec3(0, swizzle(scale, 'y'), 0),
      vec3(0, 0, swizzle(scale, 'z')),
    ),
  ),
);

/** Rodrigues: what lies along the axis stays, and the rest turns in its plane. */
const rotation = defineFunction('rotation', ['axis', 'angle'], (axis, angle) => {
  const unit = named('unit', call('normalize', axis));
  const c = named('c', call('cos', angle));
  const s = named('s', mul(unit, call('sin', angle)));
  const [x, y, z] = [swizzle(s, 'x'), swizzle(s, 'y'), swizzle(s, 'z')];
  const across = named('across', construct(MAT3, c, z, negate(y), negate(z), c, x, y, negate(x), c));
  return construct(MAT4, add(across, outerProduct(unit, mul(unit, sub(1, c)))));
});

const matrix = port(MAT4, IDENTITY);
const outputs = { result: port(MAT4) };
const chaining = 'Chain transforms with Multiply; the one on the right acts first.';
const doubleThenMove = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 10, 20, 30, 1];

export default [
  defineNode({
    id: 'matrix.translate',
    title: 'Translation',
    summary: 'The matrix that moves points by an offset.',
    help: chaining,
    keywords: ['translate', 'move', 'transform'],
    inputs: { offset: port(VEC3, [0, 0, 0]) },
    outputs,
    build: ({ offset }) => ({ result: translation(offset) }),
    examples: [
      { given: { offset: [2, 3, 4] }, gives: { result: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 3, 4, 1] } },
    ],
  }),
  defineNode({
    id: 'matrix.rotate',
    title: 'Rotation',
    summary: 'The matrix that turns about an axis through the origin.',
    help: `The angle is in radians, anticlockwise when the axis points at you. The axis may have any length but 0. ${chaining}`,
    keywords: ['rotate', 'spin', 'axis angle', 'transform'],
    inputs: { axis: port(VEC3, [0, 1, 0]), angle: port(FLOAT, 0.5) },
    outputs,
    build: ({ axis, angle }) => ({ result: rotation(axis, angle) }),
    examples: [
      {
        given: { axis: [1, 1, 1], angle: (2 * Math.PI) / 3 },
        gives: { result: [0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1] },
      },
    ],
  }),
  defineNode({
    id: 'matrix.scale',
    title: 'Scaling',
    summary: 'The matrix that stretches each axis by a factor.',
    help: `After uneven scaling, normals need Normal Matrix. ${chaining}`,
    keywords: ['scale', 'size', 'stretch', 'transform'],
    inputs: { scale: port(VEC3, [1, 1, 1]) },
    outputs,
    build: ({ scale }) => ({ result: scaling(scale) }),
    examples: [
      { given: { scale: [2, 3, 4] }, gives: { result: [2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1] } },
    ],
  }),
  defineNode({
    id: 'matrix.transform-point',
    title: 'Transform Point',
    summary: 'Applies a mat4 to a position, translation included.',
    help: 'The vec3 is not divided by w. After a projection, wire the vec4 to gl_Position.',
    keywords: ['object to world', 'model', 'mvp', 'clip space'],
    inputs: { matrix, point: positionInput },
    outputs: { result: port(VEC3), homogeneous: port(VEC4, undefined, { label: 'with w' }) },
    build: ({ matrix, point = MESH_POSITION }) => {
      const homogeneous = mul(matrix, vec4(point, 1));
      return { result: swizzle(homogeneous, 'xyz'), homogeneous };
    },
    examples: [
      {
        given: { matrix: doubleThenMove, point: [1, 2, 3] },
        gives: { result: [12, 24, 36], homogeneous: [12, 24, 36, 1] },
      },
    ],
  }),
  defineNode({
    id: 'matrix.transform-direction',
    title: 'Transform Direction',
    summary: 'Applies a mat4 to a direction, leaving translation out.',
    help: 'The result is not normalised. It suits normals only while the scale is even; else use Normal Matrix.',
    keywords: ['transform vector', 'object to world'],
    inputs: { matrix, direction: normalInput },
    outputs: { result: port(VEC3) },
    build: ({ matrix, direction = MESH_NORMAL }) => ({ result: mul(construct(MAT3, matrix), direction) }),
    examples: [{ given: { matrix: doubleThenMove, direction: [1, 2, 3] }, gives: { result: [2, 4, 6] } }],
  }),
  defineNode({
    id: 'matrix.normal-matrix',
    title: 'Normal Matrix',
    summary: 'The mat3 that keeps normals at right angles to a transformed surface.',
    help: 'It inverts a matrix each time it runs. A Uniform with the live source "Normal matrix" costs nothing.',
    keywords: ['inverse transpose'],
    inputs: { matrix },
    outputs: { result: port(MAT3) },
    build: ({ matrix }) => ({ result: transpose(inverse(construct(MAT3, matrix))) }),
    examples: [
      {
        given: { matrix: [1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 2, 0, 5, 5, 5, 1] },
        gives: { result: [1, -1, 0, 0, 1, 0, 0, 0, 0.5] },
      },
    ],
  }),
  defineNode({
    id: 'matrix.skin',
    title: 'Skinning',
    summary: 'Blends four matrices of a bone array by their weights.',
    help: 'Apply the result to Position and Normal. Joints are clamped to the array, and the weights should add up to 1.',
    keywords: ['linear blend skinning', 'skeleton', 'bones', 'armature', 'animation'],
    inputs: {
      bones: only('an array of mat4', (type) => type.kind === 'array' && type.element === MAT4),
      joints: fallingBackTo('Joints', port(vectorOf('int', 4), [0, 0, 0, 0])),
      weights: fallingBackTo('Weights', port(VEC4, [1, 0, 0, 0])),
    },
    outputs,
    build: ({ bones, joints = attributeValue('joints'), weights = attributeValue('weights') }) => {
      const bone = named('bone', call('clamp', joints, 0, (indexable(bones.type)?.length ?? 1) - 1));
      const term = (letter: string): Expr =>
        mul(swizzle(weights, letter), index(bones, swizzle(bone, letter)));
      return { result: add(add(term('x'), term('y')), add(term('z'), term('w'))) };
    },
    examples: [
      {
        given: { bones: [IDENTITY, doubleThenMove], joints: [0, 1, 0, 9], weights: [0.25, 0.25, 0.25, 0.25] },
        types: { bones: 'mat4[2]' },
        gives: { result: [1.5, 0, 0, 0, 0, 1.5, 0, 0, 0, 0, 1.5, 0, 5, 10, 15, 1] },
      },
    ],
  }),
];
