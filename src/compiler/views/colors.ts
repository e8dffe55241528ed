import { samplerTraits } from '../../core/samplers.ts';
import { VEC2, VEC4 } from '../../core/types.ts';
import { componentsOf, field, index, swizzle } from '../../ir/access.ts';
import { call } from '../../ir/calls.ts';
import { broadcast, cast, shapeOf, vec3, vec4 } from '../../ir/construct.ts';
import { globalExpr, type Expr } from '../../ir/expr.ts';
import { add, any, bitAnd, compare, select } from '../../ir/operators.ts';
import { VERTEX_STAGE } from '../define/ports.ts';

const UV = globalExpr({ kind: 'attribute', id: 'uv' }, VEC2);
const PIXEL = globalExpr({ kind: 'builtin', name: 'gl_FragCoord', stage: 'fragment' }, VEC4);
const EXPONENT = 0x7f800000;

/** Further coordinates, and the depth that a shadow sampler compares with, are 0.5. */
function sampled(sampler: Expr): Expr {
  const { shape, shadow } = samplerTraits(sampler.type.name);
  const further = Number(shape !== '2D') + Number(shadow);
  return call('texture', sampler, [UV, vec3(UV, 0.5), vec4(UV, 0.5, 0.5)][further] ?? UV);
}

/** The scalar or vector that stands for a value in a picture: a sampler's image, or the first part of a compound. */
export function pictured(value: Expr): Expr {
  const { type } = value;
  if (type === VERTEX_STAGE) return vec3(0.7);
  if (type.kind === 'opaque') return sampled(value);
  if (type.kind === 'struct') return pictured(field(value, type.members[0]?.name ?? ''));
  return type.kind === 'array' || type.kind === 'matrix' ? pictured(index(value, 0)) : value;
}

/** A scalar as grey and a vector as red, green and blue. NaN and infinity are striped, as no value could be. */
export function colorOf(value: Expr): Expr {
  const floats = cast('float', value);
  const { size } = shapeOf(floats);
  const rgb = size === 2 ? vec3(floats, 0) : size === 4 ? swizzle(floats, 'rgb') : broadcast(floats, 3);
  if (shapeOf(value).scalar !== 'float') return vec4(rgb, 1);
  // By the bits, because a driver may assume that isnan() is never true.
  const exponent = bitAnd(call('floatBitsToUint', floats), EXPONENT);
  const [x = 0, y = 0] = componentsOf(PIXEL);
  const stripe = call('step', 12, call('mod', add(x, y), 24));
  return vec4(select(any(compare(exponent, '==', EXPONENT)), vec3(stripe, 0, stripe), rgb), 1);
}
