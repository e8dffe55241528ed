import { quote } from '../../core/diagnostics.ts';
import { isScalarOrVector, type GlslType } from '../../core/types.ts';
import { shortestFloat, type Value as Data } from '../../core/values.ts';
import type { Constant } from '../../glsl/constant.ts';
import { evaluate } from '../../glsl/evaluate.ts';
import { attempt, Problem } from '../../glsl/problem.ts';
import { variablesBehind } from '../../glsl/syntax/effects.ts';
import type { Expression, Variable } from '../../glsl/syntax/tree.ts';
import { partTypes } from '../../glsl/syntax/typing.ts';
import { problemAt } from '../../glsl/tokens.ts';
import { dataOf } from '../flow/values.ts';
import { portableName } from '../../core/namer.ts';

/** The values that globals start with, with undefined for one that cannot be worked out. */
const known = new WeakMap<Variable, Constant | undefined>();

function valueOf(expression: Expression): Constant | undefined {
  const value = attempt(() => evaluate(expression, (variable) => known.get(variable)));
  return value instanceof Problem ? undefined : value;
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
