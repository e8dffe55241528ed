import {
  aType,
  componentCount,
  INT,
  isBasic,
  isScalarOrVector,
  UINT,
  vectorOf,
  type GlslType,
  type ScalarKind,
  type ScalarOrVector,
  type ScalarType,
} from '../core/types.ts';
import { fitComponents, fitValue, isList, isOnDiagonal, isRecord, own, scalarNeed } from '../core/values.ts';
import { argOf, makeExpr, OperandError, type Expr } from './expr.ts';

/** A number takes the scalar type of whatever it is combined with, and is a float on its own. */
export type Operand = Expr | number | boolean;

export function literal(scalar: ScalarKind, value: number | boolean): Expr {
  const need = scalarNeed(scalar, value);
  if (need) throw new OperandError(`${value} is not ${need}.`);
  return makeExpr(
    { kind: 'literal', value: scalar === 'bool' ? Boolean(value) : value },
    vectorOf(scalar, 1),
  );
}

export function toExpr(operand: Operand, scalar: ScalarKind = 'float'): Expr {
  if (typeof operand === 'object') return operand;
  return typeof operand === 'boolean'
    ? literal('bool', operand)
    : literal(scalar === 'bool' ? 'float' : scalar, operand);
}

/** The type of a value that has to be a scalar or a vector. */
export function shapeOf(expr: Expr): ScalarOrVector {
  if (!isScalarOrVector(expr.type))
    throw new OperandError(`This takes a scalar or a vector, not ${aType(expr.type)}.`);
  return expr.type;
}

/** A GLSL constructor: of a scalar, vector or matrix from components, of an array or struct from its parts. */
export function construct(type: GlslType, ...operands: readonly Operand[]): Expr {
  return constructFrom(
    type,
    operands.map((operand) => toExpr(operand, isBasic(type) ? type.scalar : 'float')),
  );
}

/** The same from a list, which can be longer than a call can have arguments. */
export function constructFrom(type: GlslType, args: readonly Expr[]): Expr {
  const [first] = args;
  if (args.length === 1 && first?.type.name === type.name && isBasic(type)) return first;
  if (!first || !constructible(type, args)) {
    throw new OperandError(
      `There is no way to make ${aType(type)} from (${args.map((arg) => arg.type.name).join(', ')}).`,
    );
  }
  if (type.kind === 'scalar' && first.kind === 'literal') {
    // Between int and uint GLSL keeps the bits.
    if (first.type === INT && type === UINT) return literal('uint', Number(first.value) >>> 0);
    if (first.type === UINT && type === INT) return literal('int', Number(first.value) | 0);
    return literal(type.scalar, fitComponents(type, first.value)[0] ?? 0);
  }
  return makeExpr({ kind: 'construct', broadcast: false }, type, args);
}

function constructible(type: GlslType, args: readonly Expr[]): boolean {
  if (type.kind === 'opaque') return false;
  if (type.kind === 'array')
    return args.length === type.length && args.every((arg) => arg.type.name === type.element.name);
  if (type.kind === 'struct') {
    return (
      args.length === type.members.length &&
      type.members.every((member, at) => member.type.name === args[at]?.type.name)
    );
  }
  const types = args.map((arg) => arg.type).filter(isBasic);
  if (types.length < args.length) return false;
  const total = types.reduce((sum, each) => sum + componentCount(each), 0);
  const fromMatrix = type.kind === 'matrix' && types.some((each) => each.kind === 'matrix');
  if (types.length === 1) return total === 1 || fromMatrix || total >= componentCount(type);
  return !fromMatrix && total === componentCount(type);
}

/** A scalar repeated to a vector's size. A vector of that size passes as it is. */
export function broadcast(expr: Expr, size: number): Expr {
  const type = shapeOf(expr);
  if (type.size === size) return expr;
  if (type.size !== 1)
    throw new OperandError(`${type.name} and ${vectorOf(type.scalar, size).name} differ in size.`);
  return makeExpr({ kind: 'construct', broadcast: true }, vectorOf(type.scalar, size), [expr]);
}

/** The scalar that was broadcast, or else the value itself. */
export function unbroadcast(expr: Expr): Expr {
  return expr.kind === 'construct' && expr.broadcast ? argOf(expr, 0) : expr;
}

/** The number that every component is, if they are all written out and the same. */
export function literalNumber(expr: Expr): number | undefined {
  const parts = expr.kind === 'construct' && expr.type.kind === 'vector' ? expr.args : [expr];
  const [first, ...others] = parts.map((part) => (part.kind === 'literal' ? Number(part.value) : undefined));
  return others.every((other) => other === first) ? first : undefined;
}

export function isLiteral(expr: Expr, value: number): boolean {
  return literalNumber(expr) === value;
}

/** The same components in another scalar type. */
export function cast(scalar: ScalarKind, operand: Operand): Expr {
  const expr = toExpr(operand, scalar);
  return construct(vectorOf(scalar, shapeOf(expr).size), expr);
}

/** The expression for a value given as data. What the data leaves out is zero, or the identity of a matrix. */
export function constantOf(type: GlslType, value?: unknown): Expr {
  return type.kind === 'scalar'
    ? literal(type.scalar, Number(fitValue(type, value)))
    : compositeOf(type, value);
}

/** Where more elements than this are left out, they are one value, which the code has in a variable. */
const MOST_REPEATED = 16;

function compositeOf(type: Exclude<GlslType, ScalarType>, value: unknown): Expr {
  if (type.kind === 'opaque') throw new OperandError(`There is no constant of type ${type.name}.`);
  if (type.kind === 'array') {
    const [given, length] = [isList(value) ? value : [], type.length ?? 0];
    const filling = length - given.length > MOST_REPEATED ? constantOf(type.element) : undefined;
    const elements: Expr[] = [];
    for (let at = 0; at < length; at++)
      elements.push(filling && at >= given.length ? filling : constantOf(type.element, given[at]));
    return makeExpr({ kind: 'construct', broadcast: false }, type, elements);
  }
  if (type.kind === 'struct') {
    const given = isRecord(value) ? value : undefined;
    return constructFrom(
      type,
      type.members.map((member) => constantOf(member.type, own(given, member.name))),
    );
  }
  const components = fitComponents(type, value);
  const [first = 0] = components;
  // One argument fills a vector, and the diagonal of a matrix.
  const filled = (at: number): boolean => type.kind !== 'matrix' || isOnDiagonal(type, at);
  const short = components.every((component, at) => component === (filled(at) ? first : 0));
  return constructFrom(
    type,
    (short ? [first] : components).map((component) => literal(type.scalar, component)),
  );
}

const maker =
  (scalar: ScalarKind, size: number) =>
  (...operands: readonly Operand[]): Expr =>
    construct(vectorOf(scalar, size), ...operands);

export const float = maker('float', 1);
export const vec2 = maker('float', 2);
export const vec3 = maker('float', 3);
export const vec4 = maker('float', 4);
export const int = maker('int', 1);
export const uint = maker('uint', 1);
