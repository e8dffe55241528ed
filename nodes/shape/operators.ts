import {
  add,
  call,
  defineFunction,
  defineNode,
  div,
  FLOAT,
  isLiteral,
  mul,
  named,
  negate,
  port,
  sub,
  vec2,
  type Expr,
  type NodeDefinition,
} from '../../src/compiler/api.ts';
import { saturate, TINY } from '../math/formulas.ts';

/** A parabola that rounds the crease where two distances are within `width` of each other. */
const fillet = defineFunction('fillet', ['a', 'b', 'width'], (a, b, width) => {
  const overlap = named('overlap', call('max', sub(width, call('abs', sub(a, b))), 0));
  return div(mul(overlap, overlap), mul(4, call('max', width, TINY)));
});

const smoothMin = defineFunction('smoothMin', ['a', 'b', 'width'], (a, b, width) =>
  sub(call('min', a, b), fillet(a, b, width)),
);
const smoothMax = defineFunction('smoothMax', ['a', 'b', 'width'], (a, b, width) =>
  add(call('max', a, b), fillet(a, b, width)),
);

const union = (a: Expr, b: Expr, width: Expr): Expr =>
  isLiteral(width, 0) ? call('min', a, b) : smoothMin(a, b, width);
const intersection = (a: Expr, b: Expr, width: Expr): Expr =>
  isLiteral(width, 0) ? call('max', a, b) : smoothMax(a, b, width);

const coverage = defineFunction('coverage', ['d', 'softness'], (d, softness) => {
  const pixel = named('pixel', call('length', vec2(call('dFdx', d), call('dFdy', d))));
  return saturate(sub(0.5, div(d, call('max', add(pixel, softness), TINY))));
});

const distance = port(FLOAT, 0);
const outputs = { result: port(FLOAT, undefined, { label: 'distance' }) };

interface Combination extends Pick<NodeDefinition, 'id' | 'title' | 'summary' | 'examples'> {
  readonly keywords: readonly string[];
  readonly apply: (a: Expr, b: Expr, smoothness: Expr) => Expr;
}

const table: Combination[] = [
  {
    id: 'shape.union',
    title: 'Union',
    summary: 'All that is in either of two shapes.',
    keywords: ['smooth minimum', 'smin', 'merge', 'metaball'],
    apply: union,
    examples: [
      { given: { a: 1, b: -2 }, gives: { result: -2 } },
      { given: { a: 1, b: 2, smoothness: 2 }, gives: { result: 0.875 } },
    ],
  },
  {
    id: 'shape.intersection',
    title: 'Intersection',
    summary: 'Only what is in both of two shapes.',
    keywords: ['smooth maximum', 'smax', 'overlap'],
    apply: intersection,
    examples: [
      { given: { a: 1, b: -2 }, gives: { result: 1 } },
      { given: { a: 1, b: 1, smoothness: 2 }, gives: { result: 1.5 } },
    ],
  },
  {
    id: 'shape.difference',
    title: 'Difference',
    summary: 'Shape a with shape b cut out of it.',
    keywords: ['subtract', 'cut', 'carve'],
    apply: (a, b, smoothness) => intersection(a, negate(b), smoothness),
    examples: [
      { given: { a: -1, b: -2 }, gives: { result: 2 } },
      { given: { a: -1, b: 1, smoothness: 2 }, gives: { result: -0.5 } },
    ],
  },
];

export default [
  ...table.map(({ apply, keywords, ...details }) =>
    defineNode({
      ...details,
      help: 'Smoothness rounds the seam, over about that distance. Near the seam the result can fall short of the true distance.',
      keywords: ['sdf', 'boolean', 'csg', ...keywords],
      inputs: { a: distance, b: port(FLOAT, 1), smoothness: port(FLOAT, 0, { range: [0, 1] }) },
      outputs,
      build: ({ a, b, smoothness }) => ({ result: apply(a, b, smoothness) }),
    }),
  ),
  defineNode({
    id: 'shape.outline',
    title: 'Outline',
    summary: 'Turns a shape into a band along its edge.',
    help: 'Half the width lies on each side of the edge. To grow a shape instead, subtract from its distance.',
    keywords: ['sdf', 'stroke', 'ring', 'shell', 'onion', 'hollow'],
    inputs: { distance, width: port(FLOAT, 0.04, { range: [0, 1] }) },
    outputs,
    build: ({ distance, width }) => ({ result: sub(call('abs', distance), mul(0.5, width)) }),
    examples: [{ given: { distance: -2, width: 1 }, gives: { result: 1.5 } }],
  }),
  defineNode({
    id: 'shape.fill',
    title: 'Fill',
    summary: 'Turns a distance into a mask: 1 inside, 0 outside, and an antialiased edge.',
    help: 'The edge is one pixel wide at any scale, plus the softness. Wire the mask to Mix to colour it.',
    keywords: ['sdf', 'antialias', 'aastep', 'mask', 'coverage', 'draw'],
    stage: 'fragment',
    inVertexStage: 'Use Step or Smoothstep instead.',
    inputs: { distance, softness: port(FLOAT, 0, { range: [0, 1] }) },
    outputs: { result: port(FLOAT, undefined, { label: 'mask' }) },
    build: ({ distance, softness }) => ({ result: coverage(distance, softness) }),
    examples: [
      { given: { distance: -0.1 }, gives: { result: 1 } },
      { given: { distance: 0.1, softness: 0.4 }, gives: { result: 0.25 } },
      { when: 'the centre of the pixel is a quarter of a pixel inside the edge', gives: { result: 0.75 } },
    ],
  }),
];
