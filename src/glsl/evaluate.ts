import { quote } from '../core/diagnostics.ts';
import { componentCount, INT, isBasic, UINT, type BasicType } from '../core/types.ts';
import { CONSTANT_FUNCTIONS } from './constant-functions.ts';
import { commonScalar, componentwise, numbers, OPERATORS, PREFIXES } from './constant.ts';
import type { Constant, Numbers } from './constant.ts';
import type { Problem } from './problem.ts';
import type { Expression, Variable } from './syntax/tree.ts';
import { operand } from './syntax/typing.ts';
import { problemAt, type Token } from './tokens.ts';

export function cannotEvaluate(at: Token): Problem {
  const message = `The value of ${quote(at.text)} cannot be worked out here.`;
  return problemAt(at, 'not-constant', message, 'Write the number itself.');
}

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

function operated(operator: string, { args, token }: Expression, operands: readonly Numbers[]): number[] {
  const { apply, gives } = OPERATORS.get(operator) ?? {};
  const kinds = args.map(({ type }) => type.kind);
  if (!apply || (operator === '*' && kinds.includes('matrix') && !kinds.includes('scalar')))
    throw cannotEvaluate(token);
  const scalar = commonScalar(gives === 'left' ? operands.slice(0, 1) : operands);
  const converted = operands.map(({ parts }) => numbers(scalar, parts));
  const parts = componentwise(converted, (a, b) => apply(a, b, scalar));
  if (gives !== 'bool') return parts;
  return [Number(operator === '!=' ? parts.includes(1) : !parts.includes(0))];
}

/** The components of a scalar, vector or matrix that is made from others. */
function componentsOf(expression: Expression, type: BasicType, operands: readonly Numbers[]): number[] {
  const [{ parts } = numbers('int', []), second] = operands;
  switch (expression.kind) {
    case 'literal':
      return [expression.value];
    case 'construct':
      return constructed(type, expression, operands);
    case 'swizzle':
      return [...expression.name].map((letter) => parts['xyzwrgbastpq'.indexOf(letter) % 4] ?? NaN);
    case 'index': {
      const size = componentCount(type);
      return Array.from({ length: size }, (_, at) => parts[(second?.parts[0] ?? NaN) * size + at] ?? NaN);
    }
    case 'unary':
      return parts.map((part) => PREFIXES.get(expression.operator)?.(part) ?? NaN);
    case 'binary':
      return operated(expression.operator, expression, operands);
    case 'builtin': {
      const found = CONSTANT_FUNCTIONS.get(expression.name);
      // Compilers differ on which overload takes a uint and a negative int.
      const wraps = expression.args.some(
        (arg, at) =>
          arg.kind === 'construct' &&
          arg.implicit &&
          operands[at]?.scalar === 'uint' &&
          operands[at].parts.some((part) => part >= 2 ** 31),
      );
      if (found && !wraps) return found.apply(operands);
    }
  }
  throw cannotEvaluate(expression.token);
}

function undefinedResult({ kind, token }: Expression): Problem {
  if (kind === 'index') return problemAt(token, 'not-constant', 'This index is out of range.');
  const cause = '/%'.includes(token.text) ? 'divides by zero' : 'has no defined result';
  return problemAt(token, 'not-constant', `This ${quote(token.text)} ${cause}.`);
}

function combined(expression: Expression, args: readonly Constant[]): Constant {
  const { type } = expression;
  const [first, second] = args;
  if (!isBasic(type) && expression.kind === 'construct') return { elements: args };
  if (first && 'elements' in first && (expression.kind === 'field' || expression.kind === 'index')) {
    const whole = operand(expression, 0).type;
    const position =
      expression.kind === 'field' && whole.kind === 'struct'
        ? whole.members.findIndex(({ name }) => name === expression.name)
        : second && 'parts' in second && second.parts[0];
    const element = typeof position === 'number' && first.elements[position];
    if (!element) throw undefinedResult(expression);
    return element;
  }
  if (!isBasic(type) || !args.every((arg) => 'parts' in arg)) throw cannotEvaluate(expression.token);
  const parts = componentsOf(expression, type, args);
  const value = numbers(type.scalar, parts);
  if (![...parts, ...value.parts].every(Number.isFinite)) throw undefinedResult(expression);
  return value;
}

/** The value of a constant expression. Throws a `Problem` for any other. `valueOf` gives those of variables. */
export function evaluate(
  root: Expression,
  valueOf: (variable: Variable) => Constant | undefined = ({ constant }) => constant,
): Constant {
  const holds = (value: Constant): boolean => 'parts' in value && value.parts[0] !== 0;
  /** `args` holds the value of the first operand, if there is one. */
  const step = (expression: Expression, args: Constant[]): Constant => {
    const { token, type } = expression;
    if (expression.kind === 'variable') {
      const value = valueOf(expression.variable);
      if (value) return value;
      const message = `${quote(token.text)} is not a constant that can be worked out here.`;
      throw problemAt(token, 'not-constant', message);
    }
    const isTrue = args.some(holds);
    let value: Constant;
    // What `?:`, `&&` and `||` pass over is not worked out, so `1 / 0` does no harm there.
    if (expression.kind === 'conditional') {
      args.push((value = visit(operand(expression, isTrue ? 1 : 2))));
    } else if (expression.kind === 'binary' && expression.operator === (isTrue ? '||' : '&&')) {
      value = numbers(isBasic(type) ? type.scalar : 'bool', [Number(isTrue)]);
    } else {
      for (const arg of expression.args.slice(1)) args.push(visit(arg));
      value = combined(expression, args);
    }
    const isInexact = expression.kind === 'builtin' && CONSTANT_FUNCTIONS.get(expression.name)?.inexact;
    const inexact = isInexact ? token : args.find((arg) => arg.inexact)?.inexact;
    return inexact ? { ...value, inexact } : value;
  };
  // `a + b + c + …` is as deep as it is long, so first operands are followed by a loop.
  const visit = (expression: Expression): Constant => {
    const outer: Expression[] = [];
    for (; expression.args[0]; expression = expression.args[0]) outer.push(expression);
    return outer.reduceRight((first, each) => step(each, [first]), step(expression, []));
  };
  return visit(root);
}

/** The value of a size, a label or a layout qualifier, which starts at `first`. */
export function integerOf(expression: Expression, first: Token, mustBeExact: boolean): number {
  const value = evaluate(expression);
  if (mustBeExact && value.inexact) throw cannotEvaluate(value.inexact);
  const [number] = 'parts' in value ? value.parts : [];
  if (number !== undefined && (expression.type === INT || expression.type === UINT)) return number;
  throw problemAt(first, 'not-integer', 'This must be an int or a uint, such as 4.');
}
