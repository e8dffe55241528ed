import { expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { needsOf, postOrder } from '../../src/ir/walk.ts';
import { NODES } from '../support/custom-node.ts';
import { isStructural } from '../support/inner-graphs.ts';
import { casesOf, sweepGraph } from '../support/node-sweep.ts';

/**
 * The operators and built-in functions of GLSL ES 3.00, for the samplers that a graph can declare. F, I, U and B stand for a float,
 * int, uint or bool scalar or vector of one size, `vec` and its kin for vectors only, and M for any matrix.
 * Assignments, `++`, `--`, the comma and unary plus have no place among pure values.
 */
const LANGUAGE = `
  +(F,F) +(I,I) +(U,U) +(M,M) +(F,float) +(M,float) +(float,M) -(F,F) -(I,I) -(U,U) -(M,M) -(float,F) -(M,float)
  *(F,F) *(I,I) *(U,U) *(F,float) *(M,float) *(mat4,vec4) *(vec3,mat3) *(mat2x3,mat4x2) *(mat2x3,vec2)
  /(F,F) /(I,I) /(U,U) /(M,M) /(M,float) /(float,M) %(I,I) %(U,U) %(I,int) -(F) -(I) -(U) -(M)
  &(I,I) &(U,U) |(I,I) |(U,U) ^(I,I) ^(U,U) ~(I) ~(U) <<(I,I) <<(U,I) <<(I,uint) >>(I,I) >>(U,U) >>(U,int)
  <(float,float) <=(int,int) >(uint,uint) >=(float,float) ==(F,F) ==(B,B) ==(M,M) ==(Lamp,Lamp) ==(float[3],float[3])
  !=(I,I) !=(U,U) !=(Lamp,Lamp) &&(bool,bool) ||(bool,bool) ^^(bool,bool) !(bool)
  select(bool,F,F) select(bool,I,I) select(bool,M,M) index(vec,int) index(M,int) index(float[3],uint) field(vec) field(Lamp)

  radians(F) degrees(F) sin(F) cos(F) tan(F) asin(F) acos(F) atan(F) atan(F,F) sinh(F) cosh(F) tanh(F) asinh(F) acosh(F) atanh(F)
  pow(F,F) exp(F) log(F) exp2(F) log2(F) sqrt(F) inversesqrt(F)
  abs(F) abs(I) sign(F) sign(I) floor(F) trunc(F) round(F) roundEven(F) ceil(F) fract(F) mod(F,F) mod(F,float) modf(F)
  min(F,F) min(I,I) min(U,U) min(F,float) min(I,int) min(U,uint) max(F,F) max(I,I) max(U,U) max(F,float) max(I,int) max(U,uint)
  clamp(F,F,F) clamp(I,I,I) clamp(U,U,U) clamp(F,float,float) clamp(I,int,int) clamp(U,uint,uint)
  mix(F,F,F) mix(F,F,float) mix(vec,vec,bvec) step(F,F) step(float,F) smoothstep(F,F,F) smoothstep(float,float,F)
  isnan(F) isinf(F) floatBitsToInt(F) floatBitsToUint(F) intBitsToFloat(I) uintBitsToFloat(U)
  packSnorm2x16(vec2) unpackSnorm2x16(uint) packUnorm2x16(vec2) unpackUnorm2x16(uint) packHalf2x16(vec2) unpackHalf2x16(uint)
  length(F) distance(F,F) dot(F,F) cross(vec3,vec3) normalize(F) faceforward(F,F,F) reflect(F,F) refract(F,F,float)
  matrixCompMult(M,M) outerProduct(vec,vec2) outerProduct(vec,vec3) outerProduct(vec,vec4) transpose(M)
  determinant(mat2) determinant(mat3) determinant(mat4) inverse(mat2) inverse(mat3) inverse(mat4)
  lessThan(vec,vec) lessThan(ivec,ivec) lessThan(uvec,uvec) lessThanEqual(vec,vec) lessThanEqual(ivec,ivec) lessThanEqual(uvec,uvec)
  greaterThan(vec,vec) greaterThan(ivec,ivec) greaterThan(uvec,uvec)
  greaterThanEqual(vec,vec) greaterThanEqual(ivec,ivec) greaterThanEqual(uvec,uvec)
  equal(vec,vec) equal(ivec,ivec) equal(uvec,uvec) equal(bvec,bvec)
  notEqual(vec,vec) notEqual(ivec,ivec) notEqual(uvec,uvec) notEqual(bvec,bvec) any(bvec) all(bvec) not(bvec)
  dFdx(F) dFdy(F) fwidth(F)

  textureSize(2D,int) textureSize(3D,int) textureSize(Cube,int) textureSize(2DArray,int)
  texture(2D,vec2) texture(3D,vec3) texture(Cube,vec3) texture(2DArray,vec3)
  texture(2D,vec2,float) texture(3D,vec3,float) texture(Cube,vec3,float) texture(2DArray,vec3,float)
  textureProj(2D,vec3) textureProj(2D,vec4) textureProj(3D,vec4) textureProj(2D,vec3,float) textureProj(3D,vec4,float)
  textureLod(2D,vec2,float) textureLod(3D,vec3,float) textureLod(Cube,vec3,float) textureLod(2DArray,vec3,float)
  textureOffset(2D,vec2,ivec2) textureOffset(3D,vec3,ivec3) textureOffset(2DArray,vec3,ivec2) textureOffset(2D,vec2,ivec2,float)
  texelFetch(2D,ivec2,int) texelFetch(3D,ivec3,int) texelFetch(2DArray,ivec3,int)
  texelFetchOffset(2D,ivec2,int,ivec2) texelFetchOffset(3D,ivec3,int,ivec3) texelFetchOffset(2DArray,ivec3,int,ivec2)
  textureProjOffset(2D,vec3,ivec2) textureProjOffset(2D,vec4,ivec2) textureProjOffset(3D,vec4,ivec3,float)
  textureLodOffset(2D,vec2,float,ivec2) textureLodOffset(3D,vec3,float,ivec3) textureLodOffset(2DArray,vec3,float,ivec2)
  textureProjLod(2D,vec3,float) textureProjLod(2D,vec4,float) textureProjLod(3D,vec4,float)
  textureProjLodOffset(2D,vec3,float,ivec2) textureProjLodOffset(2D,vec4,float,ivec2) textureProjLodOffset(3D,vec4,float,ivec3)
  textureGrad(2D,vec2,vec2,vec2) textureGrad(3D,vec3,vec3,vec3) textureGrad(Cube,vec3,vec3,vec3) textureGrad(2DArray,vec3,vec2,vec2)
  textureGradOffset(2D,vec2,vec2,vec2,ivec2) textureGradOffset(3D,vec3,vec3,vec3,ivec3) textureGradOffset(2DArray,vec3,vec2,vec2,ivec2)
  textureProjGrad(2D,vec3,vec2,vec2) textureProjGrad(2D,vec4,vec2,vec2) textureProjGrad(3D,vec4,vec3,vec3)
  textureProjGradOffset(2D,vec3,vec2,vec2,ivec2) textureProjGradOffset(2D,vec4,vec2,vec2,ivec2) textureProjGradOffset(3D,vec4,vec3,vec3,ivec3)
`;

const MATRICES = ['mat2', 'mat3', 'mat4', 'mat2x3', 'mat2x4', 'mat3x2', 'mat3x4', 'mat4x2', 'mat4x3'];
const SCALARS = { F: 'float', I: 'int', U: 'uint', B: 'bool' };
const VECTORS = { F: 'vec', I: 'ivec', U: 'uvec', B: 'bvec' };

function overloads(pattern) {
  if (/\bM\b/.test(pattern)) return MATRICES.map((matrix) => pattern.replace(/\bM\b/g, matrix));
  if (/vec\b/.test(pattern)) return [2, 3, 4].map((size) => pattern.replace(/vec\b/g, `vec${size}`));
  const generic = [1, 2, 3, 4].map((size) =>
    pattern.replace(/\b[FIUB]\b/g, (letter) => (size > 1 ? VECTORS[letter] + size : SCALARS[letter])),
  );
  return [...new Set(generic)].map((each) => each.replace(/\((?=2D|3D|Cube)/, '(sampler'));
}

/** Each operation that is itself an output of a node, rather than a step inside a longer formula. */
function offered(definition) {
  const { nodes } = analyze(sweepGraph(casesOf(definition), 'fragment'));
  return [...nodes.values()]
    .filter(({ entry }) => entry.type === definition.id)
    .flatMap(({ outputs }) => outputs.map(({ value }) => value))
    .map(
      ({ kind, symbol, callee, args }) =>
        `${symbol ?? callee?.name ?? callee ?? kind}(${args.map(({ type }) => type.name)})`,
    );
}

test('every operator and built-in function of GLSL ES 3.00 has a node, at each of its types', () => {
  const direct = NODES.filter(({ id }) => /^(math|vector|logic|bits|matrix|data|texture)\./.test(id));
  const found = new Set(direct.flatMap(offered));
  const wanted = LANGUAGE.trim().split(/\s+/).flatMap(overloads);
  expect(wanted.filter((signature) => !found.has(signature))).toEqual([]);
});

test('every node that takes a derivative of its own is refused in the vertex stage', () => {
  const deriving = NODES.filter((definition) => {
    if (isStructural(definition)) return false;
    const { nodes } = analyze(sweepGraph(casesOf(definition).slice(0, 1), 'fragment'));
    const values = nodes.get('n0').outputs.map(({ value }) => value);
    return postOrder(values, needsOf).some(({ callee }) => ['dFdx', 'dFdy', 'fwidth'].includes(callee));
  });
  expect(deriving.length).toBeGreaterThan(3);
  expect(deriving.filter(({ stage, inVertexStage }) => stage !== 'fragment' || !inVertexStage)).toEqual([]);
});
