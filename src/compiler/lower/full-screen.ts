import type { AttributeId } from '../../core/scene.ts';
import { INT, vectorOf } from '../../core/types.ts';
import { construct, vec2, vec3, vec4 } from '../../ir/construct.ts';
import { globalExpr, named, type Expr } from '../../ir/expr.ts';
import { bitAnd, mul, shiftRight, sub } from '../../ir/operators.ts';

const vertex = globalExpr({ kind: 'builtin', name: 'gl_VertexID', stage: 'vertex' }, INT);

/** (0, 0), (2, 0) and (0, 2): a triangle twice as wide and high as the picture, which runs from 0 to 1 inside it. */
const corner = named('corner', mul(vec2(bitAnd(vertex, 1), shiftRight(vertex, 1)), 2));
const clip = sub(mul(corner, 2), 1);

/** The vertex stage of a program that has no Vertex Output. */
export const FULL_SCREEN_POSITION = vec4(clip, 0, 1);

/** What the attributes are in such a program: those of a flat sheet over the picture. */
export const FULL_SCREEN_ATTRIBUTES: Readonly<Record<AttributeId, Expr>> = {
  position: vec3(clip, 0),
  normal: vec3(0, 0, 1),
  uv: corner,
  color: vec4(1),
  tangent: vec4(1, 0, 0, 1),
  joints: construct(vectorOf('int', 4), 0),
  weights: vec4(1, 0, 0, 0),
};
