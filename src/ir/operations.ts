import { samplerTraits } from '../core/samplers.ts';
import { SAMPLER_TYPES } from '../core/scene.ts';
import { vectorOf } from '../core/types.ts';

/**
 * The built-in functions of GLSL ES 3.00.
 *
 * In a signature F, I, U and B are a float, int, uint or bool scalar or vector, all of one size; a scalar operand is
 * broadcast to it. The parameters marked `?` may stay scalars if they all do. `!` asks for a constant.
 * Functions of matrices, whose result depends on the shape, are in `calls.ts`.
 */
export interface Operation {
  readonly signatures: readonly string[];
  /** Works on neighbouring pixels, so it must run before any `discard`. */
  readonly derivatives?: true;
  /** The desktop GLSL version that brought it, where that is after 3.30. */
  readonly since?: number;
}

const of = (...signatures: string[]): Operation => ({ signatures });
const each = (signature: string, letters: string): Operation =>
  of(...[...letters].map((letter) => signature.replaceAll('T', letter)));
const derivative = (operation: Operation): Operation => ({ ...operation, derivatives: true });
const packing = (signature: string): Operation => ({ signatures: [signature], since: 420 });

const UNARY = of('F > F');
const BINARY = of('F F > F');
const ORDER = each('T T > B', 'FIU');
const EQUALITY = each('T T > B', 'FIUB');

/** Per shape of texture: its coordinate, the derivative of that, an offset in texels, and a whole texel's address. */
const SHAPES = {
  '2D': { P: 'vec2', D: 'vec2', O: 'ivec2!', X: 'ivec2', Q: ['vec3', 'vec4'] },
  '3D': { P: 'vec3', D: 'vec3', O: 'ivec3!', X: 'ivec3', Q: ['vec4'] },
  Cube: { P: 'vec3', D: 'vec3', O: null, X: null, Q: [] },
  '2DArray': { P: 'vec3', D: 'vec2', O: 'ivec2!', X: 'ivec3', Q: [] },
};

/** The only look-ups that these two shadow samplers have. */
const FEW_LOOKUPS: Readonly<Record<string, RegExp>> = {
  samplerCubeShadow: /^P( D D)?$/,
  sampler2DArrayShadow: /^P( D D( O)?)?$/,
};

function samplerSignatures(sampler: string, patterns: readonly string[]): string[] {
  const { shape, scalar, shadow } = samplerTraits(sampler);
  const { Q, ...types } = shadow
    ? { ...SHAPES[shape], P: shape === '2D' ? 'vec3' : 'vec4', X: null, Q: SHAPES[shape].Q.slice(-1) }
    : SHAPES[shape];
  return patterns
    .filter((pattern) => FEW_LOOKUPS[sampler]?.test(pattern) ?? true)
    .flatMap((pattern) => (pattern.includes('Q') ? Q.map((type) => pattern.replace('Q', type)) : [pattern]))
    .map((pattern) =>
      pattern.split(' ').map((word) => Object.entries(types).find(([key]) => key === word) ?? [word, word]),
    )
    .filter((words) => words.every(([, type]) => type !== null))
    .map(
      (words) =>
        `${sampler} ${words.map(([, type]) => type).join(' ')} > ${vectorOf(scalar, shadow ? 1 : 4).name}`,
    );
}

/** A look-up's signatures for every sampler that has them. Q is a projective coordinate. */
const lookup = (...patterns: string[]): Operation =>
  of(...SAMPLER_TYPES.flatMap((sampler) => samplerSignatures(sampler, patterns)));

const operations = {
  radians: UNARY,
  degrees: UNARY,
  sin: UNARY,
  cos: UNARY,
  tan: UNARY,
  asin: UNARY,
  acos: UNARY,
  atan: of('F > F', 'F F > F'),
  sinh: UNARY,
  cosh: UNARY,
  tanh: UNARY,
  asinh: UNARY,
  acosh: UNARY,
  atanh: UNARY,

  pow: BINARY,
  exp: UNARY,
  log: UNARY,
  exp2: UNARY,
  log2: UNARY,
  sqrt: UNARY,
  inversesqrt: UNARY,

  abs: each('T > T', 'FI'),
  sign: each('T > T', 'FI'),
  floor: UNARY,
  trunc: UNARY,
  round: UNARY,
  roundEven: UNARY,
  ceil: UNARY,
  fract: UNARY,
  mod: of('F F? > F'),
  min: each('T T? > T', 'FIU'),
  max: each('T T? > T', 'FIU'),
  clamp: each('T T? T? > T', 'FIU'),
  mix: of('F F F? > F', 'F F B > F'),
  step: of('F? F > F'),
  smoothstep: of('F? F? F > F'),
  isnan: of('F > B'),
  isinf: of('F > B'),
  floatBitsToInt: of('F > I'),
  floatBitsToUint: of('F > U'),
  intBitsToFloat: of('I > F'),
  uintBitsToFloat: of('U > F'),

  packSnorm2x16: packing('vec2 > uint'),
  packUnorm2x16: packing('vec2 > uint'),
  packHalf2x16: packing('vec2 > uint'),
  unpackSnorm2x16: packing('uint > vec2'),
  unpackUnorm2x16: packing('uint > vec2'),
  unpackHalf2x16: packing('uint > vec2'),

  length: of('F > float'),
  distance: of('F F > float'),
  dot: of('F F > float'),
  cross: of('vec3 vec3 > vec3'),
  normalize: UNARY,
  faceforward: of('F F F > F'),
  reflect: BINARY,
  refract: of('F F float > F'),

  // GLSL has these nine for vectors only. `compare`, `not`, `any` and `all` in operators.ts take scalars too.
  lessThan: ORDER,
  lessThanEqual: ORDER,
  greaterThan: ORDER,
  greaterThanEqual: ORDER,
  equal: EQUALITY,
  notEqual: EQUALITY,
  any: of('B > bool'),
  all: of('B > bool'),
  not: of('B > B'),

  dFdx: derivative(UNARY),
  dFdy: derivative(UNARY),
  fwidth: derivative(UNARY),

  textureSize: of(
    ...SAMPLER_TYPES.map((sampler) => `${sampler} int > ${/3D|Array/.test(sampler) ? 'ivec3' : 'ivec2'}`),
  ),
  texture: derivative(lookup('P', 'P float')),
  textureOffset: derivative(lookup('P O', 'P O float')),
  textureProj: derivative(lookup('Q', 'Q float')),
  textureProjOffset: derivative(lookup('Q O', 'Q O float')),
  textureLod: lookup('P float'),
  textureLodOffset: lookup('P float O'),
  textureProjLod: lookup('Q float'),
  textureProjLodOffset: lookup('Q float O'),
  textureGrad: lookup('P D D'),
  textureGradOffset: lookup('P D D O'),
  textureProjGrad: lookup('Q D D'),
  textureProjGradOffset: lookup('Q D D O'),
  texelFetch: lookup('X int'),
  texelFetchOffset: lookup('X int O'),
};

export type OperationName = keyof typeof operations;

export const OPERATIONS: Readonly<Record<OperationName, Operation>> = operations;

export function isOperationName(name: string): name is OperationName {
  return Object.hasOwn(OPERATIONS, name);
}
