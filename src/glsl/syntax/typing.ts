import { quote } from '../../core/diagnostics.ts';
import {
  aType,
  BOOL,
  componentCount,
  elementOf,
  isBasic,
  isScalarOrVector,
  matrixOf,
  opaque,
  vectorOf,
  type GlslType,
  type ScalarKind,
} from '../../core/types.ts';
import { OperandError, variable, type Expr } from '../../ir/expr.ts';
import * as ir from '../../ir/operators.ts';
import { problemAt, type Token } from '../tokens.ts';
import type { Expression, Variable } from './tree.ts';

export const VOID = opaque('void');

export function holdsSampler(type: GlslType): boolean {
  const element = elementOf(type);
  return element.kind === 'struct'
    ? element.members.some((member) => holdsSampler(member.type))
    : element.kind === 'opaque';
}

export function operand({ args }: Expression, at: number): Expression {
  const arg = args[at];
  if (!arg) throw new RangeError(`An expression lacks operand ${at}.`);
  return arg;
}

/** The same shape with another scalar type. A matrix holds only floats or doubles. */
export function withScalar(type: GlslType, scalar: ScalarKind): GlslType {
  if (isScalarOrVector(type)) return vectorOf(scalar, type.size);
  const isReal = scalar === 'float' || scalar === 'double';
  return type.kind === 'matrix' && isReal ? matrixOf(type.columns, type.rows, scalar) : type;
}

const isDouble = (type: GlslType): boolean => isBasic(type) && type.scalar === 'double';

/** The type that the IR gives an operation, so that there is one set of typing rules. It has no doubles, which go as floats do. */
export function typeBy(
  token: Token,
  operands: readonly Expression[],
  build: (a: Expr, b: Expr) => Expr,
): GlslType {
  const onDoubles = operands.every(({ type }) => isDouble(type));
  const [a, b] = operands.map(({ type }) => variable('', onDoubles ? withScalar(type, 'float') : type));
  if (!a) throw new RangeError('An operation lacks its operands.');
  try {
    const { type } = build(a, b ?? a);
    return onDoubles ? withScalar(type, 'double') : type;
  } catch (thrown) {
    throw thrown instanceof OperandError ? problemAt(token, 'type-mismatch', thrown.message) : thrown;
  }
}

const WIDENING: readonly ScalarKind[] = ['int', 'uint', 'float', 'double'];

/** Whether desktop GLSL converts the one to the other unasked. */
export function convertsTo(from: GlslType, to: GlslType): boolean {
  if (from.name === to.name) return true;
  if (!isBasic(from) || !isBasic(to) || withScalar(from, to.scalar) !== to) return false;
  return WIDENING.includes(from.scalar) && WIDENING.indexOf(from.scalar) < WIDENING.indexOf(to.scalar);
}

export function converted(value: Expression, type: GlslType): Expression {
  if (value.type.name === type.name) return value;
  if (!convertsTo(value.type, type))
    throw problemAt(
      value.token,
      'type-mismatch',
      `This is ${aType(value.type)}, where ${aType(type)} is needed.`,
    );
  return {
    kind: 'construct',
    implicit: true,
    type,
    args: [value],
    token: value.token,
    range: value.range,
    height: value.height,
  };
}

/** The value with another scalar type, if it converts to that. */
function widened(value: Expression, scalar: ScalarKind): Expression {
  const type = withScalar(value.type, scalar);
  return convertsTo(value.type, type) ? converted(value, type) : value;
}

export function balanced(a: Expression, b: Expression): [Expression, Expression] {
  if (!isBasic(a.type) || !isBasic(b.type)) return [a, b];
  return [widened(a, b.type.scalar), widened(b, a.type.scalar)];
}

const ARITHMETIC: Readonly<Record<string, (a: Expr, b: Expr) => Expr>> = {
  '+': ir.add,
  '-': ir.sub,
  '*': ir.mul,
  '/': ir.div,
  '%': ir.remainder,
  '&': ir.bitAnd,
  '|': ir.bitOr,
  '^': ir.bitXor,
  '<<': ir.shiftLeft,
  '>>': ir.shiftRight,
};

export function binary(operator: string, left: Expression, right: Expression, token: Token): Expression {
  const [a, b] = operator === '<<' || operator === '>>' ? [left, right] : balanced(left, right);
  const apply = ARITHMETIC[operator];
  const type = apply ? typeBy(token, [a, b], apply) : BOOL;
  const fits = ['&&', '||', '^^'].includes(operator)
    ? a.type === BOOL
    : operator === '==' || operator === '!='
      ? !holdsSampler(a.type)
      : a.type.kind === 'scalar' && a.type !== BOOL;
  if (!apply && (!fits || a.type.name !== b.type.name))
    throw problemAt(token, 'type-mismatch', `GLSL has no ${a.type.name} ${operator} ${b.type.name}.`);
  return { kind: 'binary', operator, type, args: [a, b], token };
}

export function unary(operator: string, value: Expression, token: Token): Expression {
  if (operator === '!') return { kind: 'unary', operator, type: BOOL, args: [converted(value, BOOL)], token };
  const type = typeBy(token, [value], operator === '~' ? ir.bitNot : ir.negate);
  return operator === '+' ? value : { kind: 'unary', operator, type, args: [value], token };
}

/** The variable of which an expression names a part, if it does. */
export function rootOf(path: Expression): Variable | undefined {
  while (path.kind === 'field' || path.kind === 'swizzle' || path.kind === 'index') path = operand(path, 0);
  return path.kind === 'variable' ? path.variable : undefined;
}

export function markWritten(target: Expression): void {
  const root = rootOf(target);
  if (!root)
    throw problemAt(target.token, 'not-assignable', 'Only a variable, or a part of one, can be assigned to.');
  if (!['local', 'global', 'out'].includes(root.storage) || holdsSampler(root.type) || root.isConst)
    throw problemAt(target.token, 'not-assignable', `${quote(root.name)} cannot be assigned to.`);
  root.assigned = true;
}

export function assignment(
  operator: string,
  target: Expression,
  value: Expression,
  token: Token,
): Expression {
  markWritten(target);
  const whole = operator ? binary(operator, target, value, token) : converted(value, target.type);
  if (whole.type.name !== target.type.name)
    throw problemAt(
      token,
      'type-mismatch',
      `This gives ${aType(whole.type)}, where ${aType(target.type)} is needed.`,
    );
  return {
    kind: 'assign',
    operator,
    type: target.type,
    args: [target, operator ? operand(whole, 1) : whole],
    token,
  };
}

/** The types that an array, a struct, a matrix or a vector is made of. */
export function partTypes(type: GlslType): GlslType[] {
  if (type.kind === 'struct') return type.members.map((member) => member.type);
  if (type.kind === 'array') return Array.from({ length: type.length ?? 0 }, () => type.element);
  if (type.kind === 'matrix')
    return Array.from({ length: type.columns }, () => vectorOf(type.scalar, type.rows));
  return type.kind === 'vector' ? Array.from({ length: type.size }, () => vectorOf(type.scalar, 1)) : [];
}

export function constructor(type: GlslType, args: readonly Expression[], token: Token): Expression {
  const refuse = (): never => {
    const given = args.slice(0, 16).map((arg) => arg.type.name);
    throw problemAt(
      token,
      'type-mismatch',
      `There is no way to make ${aType(type)} from (${given.join(', ')}).`,
    );
  };
  if (args.length === 0 || holdsSampler(type)) refuse();
  if (!isBasic(type)) {
    const parts = partTypes(type);
    if (parts.length !== args.length) refuse();
    return { kind: 'construct', type, args: args.map((arg, at) => converted(arg, parts[at] ?? type)), token };
  }
  const sizes = args.map((arg) => (isBasic(arg.type) ? componentCount(arg.type) : refuse()));
  const total = sizes.reduce((sum, size) => sum + size);
  const fills =
    args.length === 1 && (total === 1 || (type.kind === 'matrix' && args[0]?.type.kind === 'matrix'));
  // The last argument may have components to spare, but none may go wholly unused.
  if (!fills && (total < componentCount(type) || total - (sizes.at(-1) ?? 0) >= componentCount(type)))
    refuse();
  return { kind: 'construct', type, args, token };
}
