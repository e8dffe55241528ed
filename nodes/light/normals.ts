import {
  add,
  call,
  color,
  compare,
  construct,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  MAT3,
  mul,
  named,
  port,
  select,
  sub,
  swizzle,
  VEC3,
  vec3,
  VEC4,
} from '../../src/compiler/api.ts';
import {
  attributeValue,
  fallingBackTo,
  MESH_NORMAL,
  MESH_POSITION,
  normalInput,
  positionInput,
} from '../attribute/fallbacks.ts';

const applyNormalMap = defineFunction(
  'applyNormalMap',
  ['texel', 'normal', 'tangent', 'strength'],
  (texel, normal, tangent, strength) => {
    const n = named('n', call('normalize', normal));
    const along = swizzle(tangent, 'xyz');
    const t = named('t', call('normalize', sub(along, mul(n, call('dot', n, along)))));
    const b = named('b', mul(call('cross', n, t), swizzle(tangent, 'w')));
    const local = named('local', mul(sub(mul(2, texel), 1), vec3(strength, strength, 1)));
    return call('normalize', mul(construct(MAT3, t, b, n), local));
  },
);

/** The slope of the height along the surface, solved from how height and position change across a pixel. */
const bump = defineFunction(
  'bumpNormal',
  ['height', 'position', 'normal', 'strength'],
  (height, position, normal, strength) => {
    const n = named('n', call('normalize', normal));
    const dx = named('dx', call('dFdx', position));
    const acrossY = named('acrossY', call('cross', call('dFdy', position), n));
    const rise = named(
      'rise',
      add(mul(call('dFdx', height), acrossY), mul(call('dFdy', height), call('cross', n, dx))),
    );
    const area = named('area', call('dot', dx, acrossY));
    return select(compare(area, '==', 0), n, call('normalize', sub(n, div(mul(strength, rise), area))));
  },
);

const outputs = { result: port(VEC3, undefined, { label: 'normal' }) };
const fragmentOnly = {
  stage: 'fragment',
  inVertexStage: 'It compares neighbouring pixels. Use Normal instead.',
} as const;

export default [
  defineNode({
    id: 'light.normal-map',
    title: 'Normal Map',
    summary: 'Tilts a normal by a colour from a tangent-space normal map.',
    help: 'Green is up, as in OpenGL. The normal and tangent must be in one space, which the result is in too.',
    keywords: ['tangent space', 'tbn', 'unpack normal', 'bump'],
    inputs: {
      color: color([0.5, 0.5, 1], { label: 'colour' }),
      normal: normalInput,
      tangent: fallingBackTo('Tangent', port(VEC4, [1, 0, 0, 1])),
      strength: port(FLOAT, 1, { range: [0, 4] }),
    },
    outputs,
    build: ({ color: texel, normal = MESH_NORMAL, tangent = attributeValue('tangent'), strength }) => ({
      result: applyNormalMap(texel, normal, tangent, strength),
    }),
    examples: [
      {
        given: { color: [0.5, 0.8, 0.9], normal: [0, 2, 0], tangent: [1, 1, 0, 1] },
        gives: { result: [0, 0.8, -0.6] },
      },
      {
        given: { color: [0.65, 0.5, 0.9], normal: [0, 0, 1], tangent: [1, 0, 0, 1], strength: 2 },
        gives: { result: [0.6, 0, 0.8] },
      },
    ],
  }),
  defineNode({
    ...fragmentOnly,
    id: 'light.flat-normal',
    title: 'Flat Normal',
    summary: 'The normal of the triangle itself, which makes a mesh look faceted.',
    help: 'It is in the space of the position and faces the viewer. In Vulkan, where y runs down, it faces away unless the viewport is flipped.',
    keywords: ['face normal', 'true normal', 'low poly', 'flat shading'],
    inputs: { position: positionInput },
    outputs,
    build: ({ position = MESH_POSITION }) => ({
      result: call('normalize', call('cross', call('dFdx', position), call('dFdy', position))),
    }),
    examples: [{ when: 'position is (x, y, 0.75 x) at the pixel (x, y)', gives: { result: [-0.6, 0, 0.8] } }],
  }),
  defineNode({
    ...fragmentOnly,
    id: 'light.normal-from-height',
    title: 'Normal from Height',
    summary: 'Tilts a normal as if the surface were raised by a height.',
    help: 'Height times strength is in the units of the position, which must be in the same space as the normal. It needs no tangents.',
    keywords: ['bump', 'height map', 'emboss', 'relief'],
    inputs: {
      height: port(FLOAT, 0),
      position: positionInput,
      normal: normalInput,
      strength: port(FLOAT, 0.05, { range: [0, 1] }),
    },
    outputs,
    build: ({ height, position = MESH_POSITION, normal = MESH_NORMAL, strength }) => ({
      result: bump(height, position, normal, strength),
    }),
    examples: [
      {
        when: 'position is (x, y, 0) and height is x + 2 y at the pixel (x, y)',
        given: { normal: [0, 0, 1], strength: 1 / Math.sqrt(11) },
        gives: { result: [-0.25, -0.5, Math.sqrt(11) / 4] },
      },
    ],
  }),
];
