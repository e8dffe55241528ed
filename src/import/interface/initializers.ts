import { quote } from '../../core/diagnostics.ts';
import {
  componentCount,
  isBasic,
  isScalarOrVector,
  type BasicType,
  type GlslType,
} from '../../core/types.ts';
import { own, shortestFloat, type Value as Data } from '../../core/values.ts';
import { memberPosition } from '../flow/lvalues.ts';
import { dataOf } from '../flow/values.ts';
import { positionsOf } from '../flow/vectors.ts';
import {
  BUILTINS,
  componentwise,
  numbers,
  OPERATORS,
  PREFIXES,
  type Constant,
  type Numbers,
} from '../../glsl/constant.ts';
import { problemAt } from '../../glsl/tokens.ts';
import { portableName } from '../portable-names.ts';
import { variablesBehind } from '../../glsl/syntax/effects.ts';
import type { Expression, Variable } from '../../glsl/syntax/tree.ts';
import { partTypes } from '../../glsl/syntax/typing.ts';

/** Drivers round these each in their own way, which rules them out for sizes but does no harm to a starting value. */
const INEXACT: Readonly<Record<string, (a: number, b: number, c: number) => number>> = {
  radians: (x) => (x * Math.PI) / 180,
  degrees: (x) => (x * 180) / Math.PI,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: (y, x = 1) => Math.atan2(y, x),
  exp: Math.exp,
  log: Math.log,
  inversesqrt: (x) => 1 / Math.sqrt(x),
  mix: (x, y, t) => x * (1 - t) + y * t,
};

/** The values of globals, with undefined for one that cannot be worked out. */
const known = new WeakMap<Variable, Constant | undefined>();

function constructed(type: BasicType, { args }: Expression, operands: readonly Numbers[]): number[] {
  const parts = operands.flatMap((each) => each.parts);
  const from = args.length === 1 ? args[0]?.type : undefined;
  return Array.from({ length: componentCount(type) }, (_, at) => {
    if (type.kind !== 'matrix') return parts[parts.length > 1 ? at : 0] ?? 0;
    const [column, row] = [Math.floor(at / type.rows), at % type.rows];
    if (from?.kind !== 'matrix') return (parts.length > 1 ? parts[at] : column === row ? parts[0] : 0) ?? 0;
    return (row < from.rows ? parts[column * from.rows + row] : undefined) ?? Number(column === row);
  });
}

function called(name: string, operands: readonly Numbers[]): number[] | undefined {
  const parts = operands[0]?.parts ?? [];
  if (name === 'length') return [Math.hypot(...parts)];
  if (name === 'normalize') return parts.map((part) => part / Math.hypot(...parts));
  const apply = BUILTINS.get(name)?.apply ?? own(INEXACT, name);
  return apply && componentwise(operands, apply);
}

/** The components of a scalar, vector or matrix that is made from others. A matrix's are column after column. */
function componentsOf(
  expression: Expression,
  type: BasicType,
  operands: readonly Numbers[],
): number[] | undefined {
  const [{ scalar, parts } = numbers('int', [])] = operands;
  switch (expression.kind) {
    case 'literal':
      return [expression.value];
    case 'construct':
      return constructed(type, expression, operands);
    case 'builtin':
      return called(expression.name, operands);
    case 'swizzle':
      return positionsOf(expression.name).map((at) => parts[at] ?? NaN);
    case 'index': {
      const size = componentCount(type);
      return Array.from(
        { length: size },
        (_, at) => parts[(operands[1]?.parts[0] ?? NaN) * size + at] ?? NaN,
      );
    }
    case 'unary':
      return parts.map((part) => PREFIXES.get(expression.operator)?.(part) ?? NaN);
    case 'binary': {
      const { apply, gives } = OPERATORS.get(expression.operator) ?? {};
      const kinds = expression.args.map((arg) => arg.type.kind);
      const isProduct = expression.operator === '*' && kinds.includes('matrix') && !kinds.includes('scalar');
      if (!apply || isProduct || (gives === 'bool' && parts.length > 1)) return undefined;
      return componentwise(operands, (a, b) => apply(a, b, scalar));
    }
    default:
      return undefined;
  }
}

/** A struct's members are its `elements`. */
function valueOf(expression: Expression): Constant | undefined {
  const { type } = expression;
  if (expression.kind === 'variable') return known.get(expression.variable);
  const args = expression.args.map(valueOf);
  const [first, second] = args;
  if (expression.kind === 'conditional')
    return first && 'parts' in first ? args[first.parts[0] ? 1 : 2] : undefined;
  if (!args.every((arg) => arg !== undefined)) return undefined;
  if (!isBasic(type) && expression.kind === 'construct') return { elements: args };
  if (first && 'elements' in first) {
    if (expression.kind === 'field') return first.elements[memberPosition(expression)];
    const isIndex = expression.kind === 'index' && second && 'parts' in second;
    return isIndex ? first.elements[second.parts[0] ?? -1] : undefined;
  }
  if (!isBasic(type) || !args.every((arg) => 'parts' in arg)) return undefined;
  const parts = componentsOf(expression, type, args);
  return parts?.every((part) => Number.isFinite(Math.fround(part))) ? numbers(type.scalar, parts) : undefined;
}

function asData(type: GlslType, value: Constant): Data {
  if ('parts' in value)
    return isScalarOrVector(type) ? dataOf({ type, ...value }) : value.parts.map(shortestFloat);
  const types = partTypes(type);
  const parts = value.elements.map((element, at) => asData(types[at] ?? type, element));
  return type.kind === 'struct'
    ? Object.fromEntries(type.members.map(({ name }, at) => [portableName(name, 'member'), parts[at] ?? 0]))
    : parts;
}

/** The value that a uniform's initializer gives it, if it has one. */
export function initializerOf({ name, type, token, initial }: Variable): Data | undefined {
  if (!initial) return undefined;
  const isUnknown = (each: Variable): boolean => each.storage === 'global' && !known.has(each);
  for (const each of variablesBehind(initial, isUnknown))
    known.set(each, each.initial && valueOf(each.initial));
  const value = valueOf(initial);
  if (value) return asData(type, value);
  const message = `The initializer of ${quote(name)} cannot be worked out here.`;
  throw problemAt(token, 'not-constant', message, 'Write the numbers themselves.');
}
