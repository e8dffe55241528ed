import { LIBRARY } from '../../compiler/library.ts';
import { declarator, INT, isBasic, type GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import type { Stage } from '../../ir/expr.ts';
import { COMPARISONS } from '../../ir/operators.ts';
import { isWhole } from '../../glsl/constant.ts';
import { portsOf, typed, type Builder } from './builder.ts';
import { operate } from './operators.ts';
import { knownOf, scalarOf, type Literal, type Output, type Value } from './values.ts';

/** The nodes of built-in functions, where they are not `math.NAME` or `vector.NAME`. Their inputs are in GLSL's order. */
const NODES: Readonly<Record<string, string>> = {
  inversesqrt: 'math.inverse-sqrt',
  roundEven: 'math.round-even',
  dFdx: 'math.dfdx',
  dFdy: 'math.dfdy',
  faceforward: 'vector.face-forward',
  isnan: 'logic.is-nan',
  isinf: 'logic.is-infinite',
  any: 'logic.any',
  all: 'logic.all',
  not: 'logic.not',
  transpose: 'matrix.transpose',
  inverse: 'matrix.inverse',
  determinant: 'matrix.determinant',
  matrixCompMult: 'matrix.multiply-elements',
  outerProduct: 'matrix.outer-product',
  intBitsToFloat: 'bits.to-float',
  uintBitsToFloat: 'bits.to-float',
  textureSize: 'texture.size',
};

/** The settings for a texel offset, if it is one that they can hold. */
function offsetParams(offset: Literal | undefined): Record<string, number> | undefined {
  if (!offset || offset.parts.some((part) => part < -8 || part > 7)) return undefined;
  return Object.fromEntries(
    offset.parts.flatMap((part, at) => (part === 0 ? [] : [[`offset${'XYZ'[at]}`, part]])),
  );
}

function lookUp(
  builder: Builder,
  stage: Stage,
  name: string,
  args: readonly Value[],
  type: GlslType,
): Value | undefined {
  const [, form, projective, kind = '', moved] =
    /^(texture|texelFetch)(Proj)?(Lod|Grad)?(Offset)?$/.exec(name) ?? [];
  if (!form) return undefined;
  const fixed = kind === 'Grad' ? 4 : kind === 'Lod' || form === 'texelFetch' ? 3 : 2;
  const offsets = moved ? offsetParams(knownOf(args[fixed])) : {};
  if (!offsets) return undefined;
  const given = moved ? args.toSpliced(fixed, 1) : args;
  const settings = { ...(projective && { projective: true }), ...offsets };
  const params = Object.keys(settings).length > 0 ? settings : undefined;
  const apply = (node: string, ports: string[], values = given): Value =>
    builder.apply(`texture.${node}`, type, portsOf(['sampler', ...ports], values), params);
  if (form === 'texelFetch') return apply('fetch', ['texel', 'level']);
  if (kind === 'Lod') return apply('sample-level', ['uv', 'level']);
  if (kind === 'Grad') return apply('sample-gradient', ['uv', 'dx', 'dy']);
  if (!params && given.length === 2) return apply('sample', ['uv']);
  // With no derivatives to go by, the vertex stage reads level 0.
  if (stage === 'vertex')
    return apply('sample-level', ['uv', 'level'], [...given.slice(0, 2), scalarOf('float', 0)]);
  return apply('sample-bias', ['uv', 'bias']);
}

/** A call of a built-in function as library nodes. Undefined if the library has none for it. */
export function callBuiltIn(
  builder: Builder,
  stage: Stage,
  name: string,
  args: readonly Value[],
  type: GlslType,
): Value | undefined {
  const [a, b, c] = args;
  if (!a) return undefined;
  const operator = Object.entries(COMPARISONS).find(([, each]) => each === name)?.[0];
  if (operator)
    return builder.apply('logic.compare', type, portsOf(['a', 'b'], typed(...args)), { operator });
  if (name === 'fma' && b && c) return operate(builder, '+', operate(builder, '*', a, b, type), c, type);
  if (name === 'mix' && b && c && isBasic(type) && type.scalar !== 'float')
    return builder.apply('logic.select', type, {
      condition: c,
      ...portsOf(['whenTrue', 'whenFalse'], typed(b, a)),
    });
  const [, direction, format] = /^(pack|unpack)(\w+)2x16$/.exec(name) ?? [];
  if (format) return builder.apply(`bits.${direction}`, type, { x: a }, { format });
  if (name.startsWith('floatBitsTo'))
    return builder.apply(
      'bits.from-float',
      type,
      { x: a },
      { type: name.slice('floatBitsTo'.length).toLowerCase() },
    );
  const id = name === 'atan' && b ? 'math.atan2' : own(NODES, name);
  const definition = LIBRARY.get(id ?? `math.${name}`) ?? LIBRARY.get(`vector.${name}`);
  if (!definition) return lookUp(builder, stage, name, args, type);
  return builder.apply(definition.id, type, portsOf(Object.keys(definition.inputs ?? {}), typed(...args)));
}

/** A Code node that holds just one call. Integer literals are written into it, as some parameters have to be constants. */
export function codeForCall(builder: Builder, name: string, args: readonly Value[], type: GlslType): Output {
  const inputs: Record<string, Value> = {};
  const texts = args.map((given, at) => {
    const arg = knownOf(given);
    if (at > 0 && arg && isWhole(arg.type.scalar))
      return arg.type === INT
        ? `${arg.parts[0]}`
        : `${arg.type.name}(${arg.parts.map((part) => (arg.type.scalar === 'uint' ? `${part}u` : part)).join(', ')})`;
    const port = 'abcde'.charAt(at);
    inputs[port] = given;
    return port;
  });
  const parameters = Object.entries(inputs).map(([port, value]) => declarator(value.type, port));
  const code = `${type.name} ${name}Of(${parameters.join(', ')}) {\n    return ${name}(${texts.join(', ')});\n}\n`;
  return builder.apply('custom.code', type, inputs, { code });
}
