import {
  aType,
  basicType,
  FLOAT,
  isScalarOrVector,
  matrixOf,
  vectorOf,
  type GlslType,
  type MatrixType,
  type ScalarKind,
} from '../core/types.ts';
import { scalarNeed } from '../core/values.ts';
import { broadcast, shapeOf, toExpr, unbroadcast, type Operand } from './construct.ts';
import { makeExpr, OperandError, type Expr, type Out } from './expr.ts';
import { OPERATIONS, type OperationName } from './operations.ts';

interface Parameter {
  readonly name: string;
  /** The scalar type of a generic parameter. */
  readonly generic: ScalarKind | undefined;
  readonly mayStayScalar: boolean;
  readonly constant: boolean;
}

interface Signature {
  readonly parameters: readonly Parameter[];
  readonly result: Parameter;
}

const GENERICS: Readonly<Record<string, ScalarKind>> = { F: 'float', I: 'int', U: 'uint', B: 'bool' };
const parsed = new Map<OperationName, Signature[]>();

function parseParameter(word: string): Parameter {
  const name = word.replace(/[?!]$/, '');
  return { name, generic: GENERICS[name], mayStayScalar: word.endsWith('?'), constant: word.endsWith('!') };
}

function signaturesOf(name: OperationName): Signature[] {
  let signatures = parsed.get(name);
  if (!signatures) {
    signatures = OPERATIONS[name].signatures.map((text) => {
      const [parameters = '', result = ''] = text.split(' > ');
      return { parameters: parameters.split(' ').map(parseParameter), result: parseParameter(result) };
    });
    parsed.set(name, signatures);
  }
  return signatures;
}

/** The operand as the parameter's type, or a scalar of it. */
function fit(parameter: Parameter, operand: Operand | undefined): Expr | undefined {
  if (operand === undefined) return undefined;
  const scalar = parameter.generic ?? basicType(parameter.name)?.scalar;
  if (typeof operand === 'number' && (!scalar || scalarNeed(scalar, operand))) return undefined;
  const expr = toExpr(operand, scalar);
  if (parameter.generic) return isScalarOrVector(expr.type) && expr.type.scalar === scalar ? expr : undefined;
  return expr.type.name === parameter.name && (expr.constant || !parameter.constant) ? expr : undefined;
}

function match(
  { parameters, result }: Signature,
  operands: readonly Operand[],
): [GlslType, Expr[]] | undefined {
  if (parameters.length !== operands.length) return undefined;
  const fitted: (readonly [Parameter, Expr])[] = [];
  let size = 1;
  let stayScalar = true;
  for (const [at, parameter] of parameters.entries()) {
    const expr = fit(parameter, operands[at]);
    if (!expr) return undefined;
    fitted.push([parameter, expr]);
    const own = parameter.generic ? shapeOf(expr).size : 1;
    if (own !== 1 && size !== 1 && own !== size) return undefined;
    size = Math.max(size, own);
    if (parameter.mayStayScalar) stayScalar &&= unbroadcast(expr).type.kind === 'scalar';
  }
  const args = fitted.map(([parameter, expr]) => {
    if (parameter.mayStayScalar && stayScalar) return unbroadcast(expr);
    return parameter.generic ? broadcast(expr, size) : expr;
  });
  return [result.generic ? vectorOf(result.generic, size) : (basicType(result.name) ?? FLOAT), args];
}

function builtIn(callee: string, type: GlslType, args: readonly Expr[], outs: readonly Out[] = []): Expr {
  return makeExpr({ kind: 'call', callee, outs }, type, args);
}

/** A call of a built-in function, by the first of its signatures that fits. */
export function call(name: OperationName, ...operands: readonly Operand[]): Expr {
  for (const signature of signaturesOf(name)) {
    const found = match(signature, operands);
    if (found) return builtIn(name, ...found);
  }
  const types = operands.map((operand) => toExpr(operand).type.name);
  throw new OperandError(`GLSL has no ${name}() that takes (${types.join(', ')}).`);
}

export function resultOf(statement: Expr, index: number, type: GlslType): Expr {
  return makeExpr({ kind: 'result', index }, type, [statement]);
}

export function modf(x: Expr): { fraction: Expr; whole: Expr } {
  const type = shapeOf(x);
  if (type.scalar !== 'float') throw new OperandError(`modf() takes floats, not ${aType(type)}.`);
  const fraction = builtIn('modf', type, [x], [{ name: 'whole', type }]);
  return { fraction, whole: resultOf(fraction, 0, type) };
}

function matrixType(name: string, { type }: Expr, square = false): MatrixType {
  if (type.kind === 'matrix' && (!square || type.columns === type.rows)) return type;
  throw new OperandError(`${name}() takes a ${square ? 'square ' : ''}matrix, not ${aType(type)}.`);
}

export function transpose(matrix: Expr): Expr {
  const { columns, rows } = matrixType('transpose', matrix);
  return builtIn('transpose', matrixOf(rows, columns), [matrix]);
}

export function inverse(matrix: Expr): Expr {
  return builtIn('inverse', matrixType('inverse', matrix, true), [matrix]);
}

export function determinant(matrix: Expr): Expr {
  return builtIn('determinant', vectorOf(matrixType('determinant', matrix, true).scalar, 1), [matrix]);
}

export function matrixCompMult(a: Expr, b: Expr): Expr {
  if (a.type.name !== b.type.name)
    throw new OperandError(`${a.type.name} and ${b.type.name} differ in shape.`);
  return builtIn('matrixCompMult', matrixType('matrixCompMult', a), [a, b]);
}

export function outerProduct(column: Expr, row: Expr): Expr {
  const [c, r] = [shapeOf(column), shapeOf(row)];
  if (![c, r].every((type) => type.kind === 'vector' && type.scalar === 'float')) {
    throw new OperandError(`outerProduct() takes two float vectors, not ${c.name} and ${r.name}.`);
  }
  return builtIn('outerProduct', matrixOf(r.size, c.size), [column, row]);
}
