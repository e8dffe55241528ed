import { quote } from '../../core/diagnostics.ts';
import { componentCount, isBasic, isScalarOrVector, type GlslType } from '../../core/types.ts';
import type { Value as Data } from '../../core/values.ts';
import { dataOf } from '../flow/values.ts';
import { componentwise, numbers, OPERATORS, type Constant } from '../glsl/constant.ts';
import { problemAt } from '../glsl/tokens.ts';
import { portableName } from '../portable-names.ts';
import type { Expression, Variable } from '../syntax/tree.ts';

function fromConstant(type: GlslType, constant: Constant): Data | undefined {
  if ('parts' in constant)
    return isScalarOrVector(type)
      ? dataOf({ type, parts: numbers(type.scalar, constant.parts).parts })
      : undefined;
  if (type.kind !== 'array') return undefined;
  const elements = constant.elements.flatMap((element) =>
    [fromConstant(type.element, element) ?? []].slice(0, 1),
  );
  return elements.some((element) => Array.isArray(element) && element.length === 0) ? undefined : elements;
}

/** The components of an expression that is made of numbers, constants, arithmetic and constructors. */
function componentsOf(expression: Expression): number[] | undefined {
  const { type } = expression;
  const args = expression.args.map(componentsOf);
  if (!isBasic(type) || !args.every((arg) => arg !== undefined)) return undefined;
  const [first = []] = args;
  if (expression.kind === 'literal') return [expression.value];
  if (expression.kind === 'variable')
    return expression.variable.storage === 'global' && expression.variable.initial
      ? componentsOf(expression.variable.initial)
      : undefined;
  if (expression.kind === 'unary' && expression.operator === '-') return first.map((part) => -part);
  if (
    expression.kind === 'binary' &&
    expression.args.some((arg) => arg.type.kind === 'scalar') &&
    type.scalar === 'float'
  ) {
    const apply = OPERATORS.get(expression.operator)?.apply;
    return (
      apply &&
      componentwise(
        args.map((parts) => ({ scalar: 'float', parts })),
        (a, b) => apply(a, b, 'float'),
      )
    );
  }
  if (expression.kind !== 'construct' || expression.args.some((arg) => arg.type.kind === 'matrix'))
    return undefined;
  const parts = args.flat();
  const isFilled = (at: number): boolean =>
    type.kind !== 'matrix' || at % type.rows === Math.floor(at / type.rows);
  const all = Array.from(
    { length: componentCount(type) },
    (_, at) => (parts.length > 1 ? parts[at] : isFilled(at) ? first[0] : 0) ?? 0,
  );
  return [...numbers(type.scalar, all).parts];
}

function fromExpression(expression: Expression): Data | undefined {
  const { type, kind } = expression;
  if (isBasic(type)) {
    const parts = componentsOf(expression);
    if (!parts?.every(Number.isFinite)) return undefined;
    return type.kind === 'matrix' ? parts : dataOf({ type, parts });
  }
  const parts = expression.args.map(fromExpression);
  if (kind !== 'construct' || !parts.every((part) => part !== undefined)) return undefined;
  return type.kind === 'struct'
    ? Object.fromEntries(type.members.map(({ name }, at) => [portableName(name, 'member'), parts[at] ?? 0]))
    : parts;
}

/** The value that a uniform's initializer gives it. */
export function initializerOf({ name, type, token, constant, initial }: Variable): Data {
  const value = (constant && fromConstant(type, constant)) ?? (initial && fromExpression(initial));
  if (value !== undefined) return value;
  throw problemAt(
    token,
    'not-constant',
    `The initializer of ${quote(name)} cannot be worked out here.`,
    'Write the numbers themselves.',
  );
}
