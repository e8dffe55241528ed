import { quote } from './diagnostics.ts';
import { LIMITS } from './limits.ts';
import { basicType } from './types.ts';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Keywords and reserved words of GLSL ES 3.00, GLSL 3.30 to 4.60 and Vulkan's GLSL, taken together. */
const KEYWORDS = words(`
  active asm atomic_uint attribute break buffer case cast centroid class coherent common const continue default
  demote discard do else enum extern external false filter fixed flat for goto half highp if in inline inout input
  interface invariant layout long lowp main mediump namespace noinline noperspective out output packed partition
  patch precise precision public readonly resource restrict return row_major sample sampler samplerShadow shared
  short sizeof smooth static struct subroutine superp switch template this true typedef uniform union unsigned
  using varying void volatile while writeonly defined
  fvec2 fvec3 fvec4 hvec2 hvec3 hvec4 sampler3DRect samplerExternalOES samplerExternal2DY2YEXT yuvCscStandardEXT
  VULKAN devicecoherent queuefamilycoherent workgroupcoherent subgroupcoherent shadercallcoherent nonprivate
  pervertexEXT pervertexNV perprimitiveEXT perprimitiveNV perviewNV taskNV taskPayloadSharedEXT
`);

const OPAQUE_TYPE =
  /^[iu]?((sampler|image|texture)(1D|2D|3D|Cube|2DRect|Buffer|2DMS)(Array)?(Shadow)?|subpassInput(MS)?)$/;

/** Built-in functions of the same languages. GLSL ES forbids a global of such a name; a local would hide it. */
const FUNCTIONS = words(`
  abs acos acosh all any asin asinh atan atanh ceil clamp cos cosh cross dFdx dFdy degrees determinant distance dot
  equal exp exp2 faceforward floatBitsToInt floatBitsToUint floor fract fwidth greaterThan greaterThanEqual
  intBitsToFloat inverse inversesqrt isinf isnan length lessThan lessThanEqual log log2 matrixCompMult max min mix
  mod modf normalize not notEqual outerProduct packHalf2x16 packSnorm2x16 packUnorm2x16 pow radians reflect refract
  round roundEven sign sin sinh smoothstep sqrt step tan tanh texelFetch texelFetchOffset texture textureGrad
  textureGradOffset textureLod textureLodOffset textureOffset textureProj textureProjGrad textureProjGradOffset
  textureProjLod textureProjLodOffset textureProjOffset textureSize transpose trunc uintBitsToFloat unpackHalf2x16
  unpackSnorm2x16 unpackUnorm2x16
  bitCount bitfieldExtract bitfieldInsert bitfieldReverse findLSB findMSB fma frexp ldexp imulExtended umulExtended
  uaddCarry usubBorrow textureGather textureGatherOffset textureGatherOffsets packUnorm4x8 packSnorm4x8
  unpackUnorm4x8 unpackSnorm4x8 imageLoad imageStore imageSize memoryBarrier noise1 noise2 noise3 noise4
  absoluteDifference addSaturate subtractSaturate average averageRounded multiply32x16 countLeadingZeros
  countTrailingZeros controlBarrier debugPrintfEXT helperInvocationEXT beginInvocationInterlockARB
  endInvocationInterlockARB shadow2DEXT shadow2DProjEXT texture2DGradEXT texture2DLodEXT texture2DProjGradEXT
  texture2DProjLodEXT textureCubeGradEXT textureCubeLodEXT
`);

/** Types of extensions. glslang lets a variable have such a name, but not a struct. */
const EXTENSION_TYPE =
  /^((float|u?int)(8|16|32|64)_t|[fiu](8|16|32|64)(vec[2-4]|mat[2-4](x[2-4])?|(sampler|image|texture|subpass)[A-Z\d]\w*)|[fiu]coopmatNV)$/;

/** Once a struct has such a name, compilers read it as that type inside `layout(…)` too. */
const LAYOUT_WORDS = words(`
  location binding set offset align std140 std430 column_major push_constant depth_any depth_greater depth_less
  depth_unchanged
`);

export function isOpaqueTypeName(name: string): boolean {
  return OPAQUE_TYPE.test(name) && !name.includes('texture');
}

/** A `member` is reached through a struct or an instance name, so it cannot hide a function. A `struct` is a global that is a type. */
export type NameScope = 'global' | 'member' | 'struct';

/** Whether only a built-in function has a name, so that a variable may hide it. */
export function isFunctionName(name: string): boolean {
  return FUNCTIONS.has(name) && !KEYWORDS.has(name) && !OPAQUE_TYPE.test(name);
}

function spellingProblem(name: string): string | undefined {
  if (/^\d/.test(name)) return `${quote(name)} starts with a digit, which a GLSL name cannot.`;
  if (!/^\w+$/.test(name))
    return `${quote(name)} is not a GLSL name, which takes only A to Z, digits and underscores.`;
  if (name.includes('__')) return `${quote(name)} has two underscores in a row, which GLSL reserves.`;
  const prefix = /^(gl_|GL_|_?webgl_)/.exec(name)?.[0];
  return prefix && `${quote(name)} starts with ${prefix}, which is reserved.`;
}

/** Why some target would refuse a name, or undefined if all take it. */
export function nameProblem(name: string, scope: NameScope = 'global'): string | undefined {
  if (name === '') return 'A name cannot be empty.';
  if (name.length > LIMITS.nameLength)
    return `${quote(name)} is over the limit of ${LIMITS.nameLength} characters.`;
  const misspelt = /^[A-Za-z][A-Za-z\d]*$/.test(name) ? undefined : spellingProblem(name);
  if (misspelt) return misspelt;
  if (basicType(name) || OPAQUE_TYPE.test(name)) return `${quote(name)} is reserved: it is a GLSL type.`;
  if (KEYWORDS.has(name)) return `${quote(name)} is a reserved word in GLSL.`;
  if (scope === 'member' && name === 'length')
    return `${quote(name)} is reserved: after a dot, compilers take it for the length() of an array.`;
  if (scope === 'struct' && EXTENSION_TYPE.test(name))
    return `${quote(name)} is reserved: it is a type in a GLSL extension.`;
  if (scope === 'struct' && LAYOUT_WORDS.has(name))
    return `${quote(name)} is reserved: a struct cannot be named like a layout qualifier.`;
  if (scope !== 'member' && FUNCTIONS.has(name))
    return `${quote(name)} is reserved: it is a built-in GLSL function.`;
  return undefined;
}
