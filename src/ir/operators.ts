import {
  aType,
  BOOL,
  isBasic,
  isScalarOrVector,
  matrixOf,
  vectorOf,
  type BasicType,
  type GlslType,
  type ScalarKind,
} from '../core/types.ts';
import { componentsOf } from './access.ts';
import { call } from './calls.ts';
import { broadcast, construct, shapeOf, toExpr, unbroadcast, type Operand } from './construct.ts';
import { makeExpr, OperandError, type Expr } from './expr.ts';

type Binary = (a: Operand, b: Operand) => Expr;

const NUMBERS: readonly ScalarKind[] = ['float', 'int', 'uint'];
const INTEGERS: readonly ScalarKind[] = ['int', 'uint'];

function operator(symbol: string, type: GlslType, ...args: Expr[]): Expr {
  return makeExpr({ kind: 'operator', symbol }, type, args);
}

function scalarOf(operand: Operand): ScalarKind | undefined {
  return typeof operand === 'object' && isBasic(operand.type) ? operand.type.scalar : undefined;
}

function pair(a: Operand, b: Operand): [Expr, Expr] {
  return [toExpr(a, scalarOf(b)), toExpr(b, scalarOf(a))];
}

function misfit(symbol: string, a: GlslType, b: GlslType, reason = ''): OperandError {
  return new OperandError(`GLSL has no ${a.name} ${symbol} ${b.name}${reason}.`);
}

/** The linear-algebra product: the left side needs as many columns as the right has rows. */
function productType(a: BasicType, b: BasicType): BasicType {
  const columns = a.kind === 'matrix' ? a.columns : a.size;
  const rows = b.kind === 'matrix' ? b.rows : b.size;
  if (columns !== rows)
    throw misfit('*', a, b, `: the left side has ${columns} columns and the right ${rows} rows`);
  if (a.kind === 'matrix')
    return b.kind === 'matrix' ? matrixOf(b.columns, a.rows) : vectorOf('float', a.rows);
  return vectorOf('float', b.kind === 'matrix' ? b.columns : 1);
}

function arithmetic(symbol: string, scalars: readonly ScalarKind[]): Binary {
  return (left, right) => {
    const a = toExpr(left, scalarOf(right));
    const b = toExpr(right, scalarOf(left));
    const { type: x } = a;
    const { type: y } = b;
    if (!isBasic(x) || !isBasic(y) || x.scalar !== y.scalar || !scalars.includes(x.scalar))
      throw misfit(symbol, x, y);
    const shaped = x.kind !== 'scalar' && y.kind !== 'scalar';
    if (x.kind === 'matrix' || y.kind === 'matrix') {
      if (shaped && symbol === '*') return operator(symbol, productType(x, y), a, b);
      if (shaped && x !== y) throw misfit(symbol, x, y);
      return operator(symbol, x.kind === 'matrix' ? x : y, a, b);
    }
    if (shaped && x !== y) throw misfit(symbol, x, y);
    const p = unbroadcast(a);
    const q = unbroadcast(b);
    return broadcast(
      operator(symbol, p.type.kind === 'scalar' ? q.type : p.type, p, q),
      Math.max(x.size, y.size),
    );
  };
}

/** Applies an operator from the left along any number of operands. */
const chain =
  (binary: Binary) =>
  (a: Operand, b: Operand, ...more: readonly Operand[]): Expr =>
    more.length === 0 ? binary(a, b) : more.reduce<Expr>((left, right) => binary(left, right), binary(a, b));

export const add = chain(arithmetic('+', NUMBERS));
export const sub = chain(arithmetic('-', NUMBERS));
export const mul = chain(arithmetic('*', NUMBERS));
export const div = arithmetic('/', NUMBERS);
export const remainder = arithmetic('%', INTEGERS);
export const bitAnd = chain(arithmetic('&', INTEGERS));
export const bitOr = chain(arithmetic('|', INTEGERS));
export const bitXor = chain(arithmetic('^', INTEGERS));

function shift(symbol: string): Binary {
  return (left, right) => {
    const [a, b] = pair(left, right);
    const [x, y] = [shapeOf(a), shapeOf(b)];
    const fits = INTEGERS.includes(x.scalar) && INTEGERS.includes(y.scalar);
    if (!fits || (x.size > 1 && y.size > 1 && x.size !== y.size)) throw misfit(symbol, x, y);
    const value = broadcast(a, Math.max(x.size, y.size));
    return operator(symbol, value.type, value, unbroadcast(b));
  };
}

export const shiftLeft = shift('<<');
export const shiftRight = shift('>>');

function unary(symbol: string, scalars: readonly ScalarKind[]): (value: Expr) => Expr {
  return (value) => {
    const scalar = scalarOf(value);
    if (!scalar || !scalars.includes(scalar))
      throw new OperandError(`GLSL has no ${symbol} of ${aType(value.type)}.`);
    return operator(symbol, value.type, value);
  };
}

export const negate = unary('-', NUMBERS);
export const bitNot = unary('~', INTEGERS);

export const COMPARISONS = {
  '<': 'lessThan',
  '<=': 'lessThanEqual',
  '>': 'greaterThan',
  '>=': 'greaterThanEqual',
  '==': 'equal',
  '!=': 'notEqual',
} as const;

/** Component by component: a bool for scalars and a bool vector for vectors. */
export function compare(left: Operand, symbol: keyof typeof COMPARISONS, right: Operand): Expr {
  const [a, b] = pair(left, right);
  if (a.type.kind !== 'scalar' || b.type.kind !== 'scalar') return call(COMPARISONS[symbol], a, b);
  if (a.type !== b.type || (a.type === BOOL && symbol !== '==' && symbol !== '!='))
    throw misfit(symbol, a.type, b.type);
  return operator(symbol, BOOL, a, b);
}

/** GLSL's `==` or `!=` on whole values of any type, which gives one bool. */
export function compareWhole(a: Expr, symbol: '==' | '!=', b: Expr): Expr {
  if (a.type.name !== b.type.name || a.type.kind === 'opaque') throw misfit(symbol, a.type, b.type);
  return operator(symbol, BOOL, a, b);
}

/** Applies a function of scalars to vectors, for what GLSL has only on scalars. */
function perComponent(
  scalar: ScalarKind,
  values: readonly Expr[],
  apply: (...components: Expr[]) => Expr,
): Expr {
  const size = Math.max(...values.map((value) => shapeOf(value).size));
  const parts = values.map((value) => componentsOf(broadcast(value, size)));
  const results = Array.from({ length: size }, (_, at) => apply(...parts.flatMap((part) => part[at] ?? [])));
  return construct(vectorOf(scalar, size), ...results);
}

function logical(symbol: string): Binary {
  return (left, right) => {
    const [a, b] = pair(left, right);
    if (scalarOf(a) !== 'bool' || scalarOf(b) !== 'bool') throw misfit(symbol, a.type, b.type);
    return perComponent('bool', [a, b], (...components) => operator(symbol, BOOL, ...components));
  };
}

/** The comparison that is true where another is false, unless an operand is a NaN. */
export const OPPOSITES: Readonly<Record<string, string>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

export const and = chain(logical('&&'));
export const or = chain(logical('||'));
export const xor = logical('^^');

export const not = (value: Expr): Expr =>
  value.type === BOOL ? operator('!', BOOL, value) : call('not', value);
export const any = (value: Expr): Expr => (value.type === BOOL ? value : call('any', value));
export const all = (value: Expr): Expr => (value.type === BOOL ? value : call('all', value));

/** `condition ? whenTrue : whenFalse`, or with `ifStatement` the same as a statement. A bool vector chooses component by component. */
export function select(condition: Expr, whenTrue: Operand, whenFalse: Operand, ifStatement = false): Expr {
  if (scalarOf(condition) !== 'bool')
    throw new OperandError(`A condition is a bool, not ${aType(condition.type)}.`);
  let [a, b] = pair(whenTrue, whenFalse);
  if (isScalarOrVector(a.type) && isScalarOrVector(b.type)) {
    const size = Math.max(a.type.size, b.type.size, shapeOf(condition).size);
    [a, b] = [broadcast(a, size), broadcast(b, size)];
  }
  if (a.type.name !== b.type.name || a.type.kind === 'opaque') {
    throw new OperandError(`There is no choosing between ${aType(a.type)} and ${aType(b.type)}.`);
  }
  const test = unbroadcast(condition);
  if (test.type !== BOOL) {
    const { scalar } = shapeOf(a);
    return scalar === 'float'
      ? call('mix', b, a, test)
      : perComponent(scalar, [test, a, b], (is, yes, no) => select(is, yes, no));
  }
  return makeExpr({ kind: 'select', ifStatement }, a.type, [test, a, b]);
}
