import {
  add,
  call,
  compareWhole,
  componentsOf,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  float,
  INT,
  isLiteral,
  literalNumber,
  mul,
  named,
  negate,
  port,
  select,
  sub,
  swizzle,
  VEC2,
  vec2,
  VEC3,
  type Expr,
  type PortSpec,
} from '../../src/compiler/api.ts';
import { fallingBackTo, MESH_POSITION, MESH_UV, positionInput } from '../attribute/fallbacks.ts';
import { normalized, saturate, TAU, TINY } from '../math/formulas.ts';

const boxDistance = defineFunction('boxDistance', ['p', 'size', 'rounding'], (p, size, rounding) => {
  const beyond = named('beyond', add(sub(call('abs', p), mul(0.5, size)), rounding));
  const inside = named(
    'inside',
    call(
      'min',
      componentsOf(beyond).reduce((a, b) => call('max', a, b)),
      0,
    ),
  );
  return sub(add(call('length', call('max', beyond, 0)), inside), rounding);
});

const segmentDistance = defineFunction('segmentDistance', ['p', 'a', 'b'], (p, a, b) => {
  const line = named('line', sub(b, a));
  const along = named('along', div(call('dot', sub(p, a), line), call('max', call('dot', line, line), TINY)));
  return call('distance', p, add(a, mul(line, saturate(along))));
});

/** Turns the point so that the nearest side lies level below the centre, then measures to that side. */
const polygonDistance = defineFunction('polygonDistance', ['p', 'radius', 'sides'], (p, radius, sides) => {
  const sector = named('sector', div(TAU, float(call('max', sides, 3))));
  const half = named('halfSector', mul(0.5, sector));
  // atan() is undefined at the centre, where any angle will do.
  const bearing = named(
    'bearing',
    select(compareWhole(p, '==', vec2(0)), 0, call('atan', swizzle(p, 'x'), negate(swizzle(p, 'y')))),
  );
  const angle = named('angle', sub(call('mod', add(bearing, half), sector), half));
  const turned = named(
    'turned',
    mul(call('length', p), vec2(call('abs', call('sin', angle)), call('cos', angle))),
  );
  const beyond = named('beyond', sub(turned, mul(radius, vec2(call('sin', half), call('cos', half)))));
  const out = swizzle(beyond, 'y');
  return mul(call('sign', out), call('length', vec2(call('max', swizzle(beyond, 'x'), 0), out)));
});

const torusDistance = defineFunction('torusDistance', ['p', 'radius', 'thickness'], (p, radius, thickness) =>
  sub(call('length', vec2(sub(call('length', swizzle(p, 'xz')), radius), swizzle(p, 'y'))), thickness),
);

/** Along a typed-in axis that is one component, and a driver may not drop the products with 0 by itself. */
function heightAlong(normal: Expr, position: Expr): Expr {
  const parts = componentsOf(normal).map(literalNumber);
  const axis = parts.findIndex((part) => part !== 0);
  const [length, component] = [parts[axis], componentsOf(position)[axis]];
  if (!length || !component || parts.findLastIndex((part) => part !== 0) !== axis)
    return call('dot', position, normalized(normal));
  return length > 0 ? component : negate(component);
}

const CENTERED_UV = named('centered', sub(MESH_UV, 0.5));
const flat = fallingBackTo('UV - 0.5', port(VEC2, [0, 0]));
const size = (value: number, help?: string): PortSpec => port(FLOAT, value, { range: [0, 2], help });
const rounding = size(0, 'The radius of the corners, up to half the shortest side.');
const outputs = { result: port(FLOAT, undefined, { label: 'distance' }) };

const placing = 'To move it, subtract from the position.';
const help2d = `The distance is negative inside; Fill turns it into a picture. ${placing}`;
const help3d = `The distance is negative inside. ${placing}`;
const words = (...more: string[]): string[] => ['sdf', 'signed distance', ...more];

export default [
  defineNode({
    id: 'shape.circle',
    title: 'Circle',
    summary: 'The distance to a circle about the origin.',
    help: help2d,
    keywords: words('disc', 'ellipse', 'dot'),
    inputs: { position: flat, radius: size(0.3) },
    outputs,
    build: ({ position = CENTERED_UV, radius }) => ({ result: sub(call('length', position), radius) }),
    examples: [{ given: { position: [3, 4], radius: 2 }, gives: { result: 3 } }],
  }),
  defineNode({
    id: 'shape.rectangle',
    title: 'Rectangle',
    summary: 'The distance to a rectangle about the origin, whose corners can be rounded.',
    help: help2d,
    keywords: words('square', 'box', 'rounded rectangle'),
    inputs: {
      position: flat,
      size: port(VEC2, [0.6, 0.4], { help: 'The whole width and height.' }),
      rounding,
    },
    outputs,
    build: ({ position = CENTERED_UV, size, rounding }) => ({
      result: boxDistance(position, size, rounding),
    }),
    examples: [
      { given: { position: [0.5, 0], size: [4, 2] }, gives: { result: -1 } },
      { given: { position: [-4.5, 4.5], size: [4, 2], rounding: 0.5 }, gives: { result: 4.5 } },
    ],
  }),
  defineNode({
    id: 'shape.line',
    title: 'Line',
    summary: 'The distance to a line from a to b with round ends.',
    help: 'The distance is negative inside; Fill turns it into a picture.',
    keywords: words('segment', 'stroke'),
    inputs: {
      position: flat,
      a: port(VEC2, [-0.3, -0.2]),
      b: port(VEC2, [0.3, 0.2]),
      radius: size(0.03, 'Half the width.'),
    },
    outputs,
    build: ({ position = CENTERED_UV, a, b, radius }) => ({
      result: sub(segmentDistance(position, a, b), radius),
    }),
    examples: [{ given: { position: [5, 4], a: [0, 0], b: [2, 0], radius: 1 }, gives: { result: 4 } }],
  }),
  defineNode({
    id: 'shape.polygon',
    title: 'Polygon',
    summary: 'The distance to a regular polygon about the origin, standing on one side.',
    help: help2d,
    keywords: words('triangle', 'hexagon', 'ngon'),
    inputs: {
      position: flat,
      radius: size(0.35, 'From the centre to a corner.'),
      sides: port(INT, 6, { range: [3, 16], help: 'At least 3.' }),
    },
    outputs,
    build: ({ position = CENTERED_UV, radius, sides }) => ({
      result: polygonDistance(position, radius, sides),
    }),
    examples: [
      { given: { position: [0, 0], radius: 2, sides: 3 }, gives: { result: -1 } },
      { given: { position: [4, 5], radius: Math.SQRT2, sides: 4 }, gives: { result: 5 } },
    ],
  }),
  defineNode({
    id: 'shape.sphere',
    title: 'Sphere',
    summary: 'The distance to a sphere about the origin.',
    help: help3d,
    keywords: words('ball', '3d'),
    inputs: { position: positionInput, radius: size(0.6) },
    outputs,
    build: ({ position = MESH_POSITION, radius }) => ({ result: sub(call('length', position), radius) }),
    examples: [{ given: { position: [2, 3, 6], radius: 2 }, gives: { result: 5 } }],
  }),
  defineNode({
    id: 'shape.box',
    title: 'Box',
    summary: 'The distance to a box about the origin, whose edges can be rounded.',
    help: help3d,
    keywords: words('cube', 'rounded box', '3d'),
    inputs: {
      position: positionInput,
      size: port(VEC3, [0.8, 0.8, 0.8], { help: 'The whole width, height and depth.' }),
      rounding,
    },
    outputs,
    build: ({ position = MESH_POSITION, size, rounding }) => ({
      result: boxDistance(position, size, rounding),
    }),
    examples: [
      { given: { position: [3, -4, 7], size: [2, 2, 2] }, gives: { result: 7 } },
      { given: { position: [0, 0, 0.75], size: [2, 2, 2] }, gives: { result: -0.25 } },
    ],
  }),
  defineNode({
    id: 'shape.torus',
    title: 'Torus',
    summary: 'The distance to a ring that lies flat around the y axis.',
    help: help3d,
    keywords: words('doughnut', 'donut', '3d'),
    inputs: {
      position: positionInput,
      radius: size(0.5, 'From the centre to the middle of the tube.'),
      tube: size(0.2, 'The radius of the tube.'),
    },
    outputs,
    build: ({ position = MESH_POSITION, radius, tube }) => ({
      result: torusDistance(position, radius, tube),
    }),
    examples: [{ given: { position: [3, 4, 4], radius: 2, tube: 1 }, gives: { result: 4 } }],
  }),
  defineNode({
    id: 'shape.capsule',
    title: 'Capsule',
    summary: 'The distance to a rod from a to b with round ends.',
    help: 'The distance is negative inside. With a at b it is a sphere.',
    keywords: words('pill', 'cylinder', '3d'),
    inputs: {
      position: positionInput,
      a: port(VEC3, [0, -0.4, 0]),
      b: port(VEC3, [0, 0.4, 0]),
      radius: size(0.25),
    },
    outputs,
    build: ({ position = MESH_POSITION, a, b, radius }) => ({
      result: sub(segmentDistance(position, a, b), radius),
    }),
    examples: [
      { given: { position: [3, 1, 4], a: [0, 0, 0], b: [0, 2, 0], radius: 1 }, gives: { result: 4 } },
    ],
  }),
  defineNode({
    id: 'shape.plane',
    title: 'Plane',
    summary: 'The distance to an endless plane, positive on the side that its normal points to.',
    help: 'The normal may have any length but 0.',
    keywords: words('floor', 'ground', 'half space', '3d'),
    inputs: {
      position: positionInput,
      normal: port(VEC3, [0, 1, 0]),
      offset: port(FLOAT, 0, { help: 'How far the plane lies from the origin, along its normal.' }),
    },
    outputs,
    build: ({ position = MESH_POSITION, normal, offset }) => {
      const height = heightAlong(normal, position);
      return { result: isLiteral(offset, 0) ? height : sub(height, offset) };
    },
    examples: [
      { given: { position: [5, 5, 9], normal: [3, 4, 0], offset: 1 }, gives: { result: 6 } },
      { given: { position: [5, 6, 9], normal: [0, 0, -2] }, gives: { result: -9 } },
    ],
  }),
];
