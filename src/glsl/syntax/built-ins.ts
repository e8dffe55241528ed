import {
  basicType,
  INT,
  isBasic,
  isScalarOrVector,
  structOf,
  FLOAT,
  UINT,
  VEC2,
  VEC4,
  vectorOf,
  type GlslType,
  type ScalarKind,
} from '../../core/types.ts';
import { own } from '../../core/values.ts';
import * as calls from '../../ir/calls.ts';
import { constantOf } from '../../ir/construct.ts';
import { OperandError, variable, type Expr, type Stage } from '../../ir/expr.ts';
import { isOperationName } from '../../ir/operations.ts';
import type { Token } from '../tokens.ts';
import type { Expression, Storage, Variable } from './tree.ts';
import { widened } from './typing.ts';

const VARIABLES: Readonly<Record<string, readonly [type: string, storage: Storage, stage: Stage]>> = {
  gl_VertexID: ['int', 'builtin', 'vertex'],
  gl_InstanceID: ['int', 'builtin', 'vertex'],
  gl_Position: ['vec4', 'out', 'vertex'],
  gl_PointSize: ['float', 'out', 'vertex'],
  gl_FragCoord: ['vec4', 'builtin', 'fragment'],
  gl_FrontFacing: ['bool', 'builtin', 'fragment'],
  gl_PointCoord: ['vec2', 'builtin', 'fragment'],
  gl_FragColor: ['vec4', 'out', 'fragment'],
  gl_FragDepth: ['float', 'out', 'fragment'],
};

const DEPTH_RANGE = structOf(
  'gl_DepthRangeParameters',
  ['near', 'far', 'diff'].map((name) => ({ name, type: FLOAT })),
);

/** The name that GLSL ES 3.00 has for a built-in of an older version, an extension or Vulkan. */
export function modernName(name: string): string {
  return name
    .replace(/^(gl_Vertex|gl_Instance)Index$/, '$1ID')
    .replace(/^gl_FragDepthEXT$/, 'gl_FragDepth')
    .replace(/^texture(?:2D|3D|Cube)((?:Proj)?(?:Lod|Grad)?)(?:EXT|ARB)?$/, 'texture$1');
}

export function builtInVariable(
  name: string,
  stage: Stage,
): Pick<Variable, 'type' | 'storage' | 'location'> | undefined {
  if (name === 'gl_DepthRange') return { type: DEPTH_RANGE, storage: 'builtin' };
  // Each element of gl_FragData is read as an output of its own.
  if (/^gl_FragData[0-7]$/.test(name) && stage === 'fragment')
    return { type: VEC4, storage: 'out', location: Number(name.at(-1)) };
  const [type = '', storage = 'builtin', home] = own(VARIABLES, name) ?? [];
  return home === stage ? { type: basicType(type) ?? VEC4, storage } : undefined;
}

const ON_MATRICES: Readonly<Record<string, (a: Expr, b: Expr) => Expr>> = {
  transpose: calls.transpose,
  inverse: calls.inverse,
  determinant: calls.determinant,
  matrixCompMult: calls.matrixCompMult,
  outerProduct: calls.outerProduct,
};

const like =
  (scalar: ScalarKind) =>
  (type: GlslType): GlslType =>
    isScalarOrVector(type) ? vectorOf(scalar, type.size) : type;

/** Functions of GLSL 4.00 and later, each with its result for the type of its first argument. */
const LATER: readonly (readonly [RegExp, (first: GlslType) => GlslType])[] = [
  [/^(bitfield(Extract|Insert|Reverse)|ldexp|(dFd[xy]|fwidth)(Fine|Coarse))$/, (first) => first],
  [/^(bitCount|find[LM]SB)$/, like('int')],
  [/^pack[SU]norm4x8$/, () => UINT],
  [/^unpack[SU]norm4x8$/, () => VEC4],
  [
    /^textureGather(Offset)?$/,
    ({ name }) => vectorOf(name[0] === 'i' ? 'int' : name[0] === 'u' ? 'uint' : 'float', 4),
  ],
  [/^textureQueryLod$/, () => VEC2],
  [/^textureQueryLevels$/, () => INT],
];

export function isLaterFunction(name: string): boolean {
  return LATER.some(([pattern]) => pattern.test(name));
}

export function isBuiltInFunction(name: string): boolean {
  return (
    isOperationName(name) ||
    Object.hasOwn(ON_MATRICES, name) ||
    /^(modf|fma)$/.test(name) ||
    isLaterFunction(name)
  );
}

function resultOf(name: string, types: readonly GlslType[]): GlslType | undefined {
  const args = types.map((type) => (isBasic(type) ? constantOf(type) : variable('', type)));
  const [a, b, c] = args;
  if (!a) return undefined;
  const onMatrices = own(ON_MATRICES, name);
  try {
    if (onMatrices) return args.length === onMatrices.length ? onMatrices(a, b ?? a).type : undefined;
    if (name === 'modf')
      return args.length === 2 && a.type === b?.type ? calls.modf(a).whole.type : undefined;
    // The IR has no fma, which takes the types that smoothstep does.
    if (name === 'fma') return c && calls.call('smoothstep', ...args).type;
    // GLSL 4.50 also mixes integers and bools, by a bool.
    if (name === 'mix' && args.length === 3 && a.type === b?.type && c?.type === like('bool')(a.type))
      return a.type;
    if (isOperationName(name)) return calls.call(name, ...args).type;
  } catch (thrown) {
    if (thrown instanceof OperandError) return undefined;
    throw thrown;
  }
  return LATER.find(([pattern]) => pattern.test(name))?.[1](a.type);
}

/** A call of a built-in function with the arguments as they are. */
export function exactBuiltIn(
  name: string,
  args: readonly Expression[],
  token: Token,
): Expression | undefined {
  const type = resultOf(
    name,
    args.map((arg) => arg.type),
  );
  return type && { kind: 'builtin', name, type, args, token };
}

/** The same with integers converted, as few of them as will do. */
export function convertedBuiltIn(
  name: string,
  args: readonly Expression[],
  token: Token,
): Expression | undefined {
  if (args.length > 5) return undefined;
  const hasUint = args.some(({ type }) => isBasic(type) && type.scalar === 'uint');
  const scalars: ScalarKind[] = hasUint || /^(uint|unpack)/.test(name) ? ['uint', 'float'] : ['float'];
  for (const scalar of scalars) {
    for (let chosen = 1; chosen < 1 << args.length; chosen++) {
      const found = exactBuiltIn(
        name,
        args.map((arg, at) => ((chosen >> at) & 1 ? widened(arg, scalar) : arg)),
        token,
      );
      if (found) return found;
    }
  }
  return undefined;
}
