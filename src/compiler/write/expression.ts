import type { GlslType } from '../../core/types.ts';
import { shortestFloat } from '../../core/values.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import type { Expression } from '../schedule/tree.ts';

export type FunctionName = (callee: FunctionBody) => string;

export const PRIMARY = 16;
const UNARY = 15;
export const TERNARY = 3;

const BINARY = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((symbols, level) =>
    symbols.split(' ').map((symbol) => [symbol, TERNARY + 1 + level]),
  ),
);

export const AND = TERNARY + 3;

export function literalText(type: GlslType, value: number | boolean): string {
  if (type.name === 'float') {
    const single = shortestFloat(Number(value));
    if (Math.abs(single) >= 1e9) return single.toExponential();
    return Number.isInteger(single) ? `${single}.0` : String(single);
  }
  // A number this large is a pattern of bits, as in a hash.
  if (type.name === 'uint')
    return Number(value) > 0xffffff ? `0x${Number(value).toString(16).toUpperCase()}u` : `${value}u`;
  // The literal 2147483648 is out of range before the minus applies.
  return value === -(2 ** 31) ? '(-2147483647 - 1)' : String(value);
}

const isNegative = (expression: Expression): boolean =>
  expression.kind === 'literal' && Number(expression.value) < 0 && expression.value !== -(2 ** 31);

/** How tightly an expression binds. */
export function precedenceOf(expression: Expression): number {
  if (expression.kind === 'select') return TERNARY;
  if (expression.kind === 'increment' && !expression.postfix) return UNARY;
  if (expression.kind !== 'operator') return isNegative(expression) ? UNARY : PRIMARY;
  return expression.args.length === 1 ? UNARY : (BINARY.get(expression.symbol) ?? PRIMARY);
}

export function operandOf({ args, kind }: Expression, at: number): Expression {
  const arg = args[at];
  if (!arg) throw new RangeError(`A ${kind} lacks an operand.`);
  return arg;
}

/** How tightly an operand of a binary operator must bind. Few readers know the order of those on bits and bools. */
export function bindingOf(expression: Expression, at: number): number {
  const [own, inner] = [expression, operandOf(expression, at)].map(precedenceOf);
  const symbol = expression.kind === 'operator' ? expression.symbol : '';
  const isUnfamiliar = ['&', '|', '^', '<<', '>>'].includes(symbol) || (symbol === '||' && inner === AND);
  return isUnfamiliar && inner !== own ? UNARY : (own ?? 0) + at;
}

/** The name before the brackets of a call or a constructor. */
export function calleeText(expression: Expression, functionName: FunctionName): string {
  if (expression.kind !== 'call') return expression.type.name;
  return typeof expression.callee === 'string' ? expression.callee : functionName(expression.callee);
}

/** An expression on one line, with only the parentheses that keep its order of evaluation. `least` is how tightly it must bind. */
export function expressionText(expression: Expression, functionName: FunctionName, least = 0): string {
  const text = bareText(expression, functionName);
  return least > 0 && precedenceOf(expression) < least ? `(${text})` : text;
}

function bareText(expression: Expression, functionName: FunctionName): string {
  const operand = (at: number, least = 0): string =>
    expressionText(operandOf(expression, at), functionName, least);
  switch (expression.kind) {
    case 'literal':
      return literalText(expression.type, expression.value);
    case 'variable':
      return expression.variable.name;
    case 'global':
      return expression.name;
    case 'construct':
    case 'call':
      return `${calleeText(expression, functionName)}(${expression.args.map((_, at) => operand(at)).join(', ')})`;
    case 'field':
      return `${operand(0, PRIMARY)}.${expression.name}`;
    case 'index':
      return `${operand(0, PRIMARY)}[${operand(1)}]`;
    case 'increment':
      return expression.postfix ? operand(0) + expression.symbol : expression.symbol + operand(0);
    case 'select':
      return `${operand(0, TERNARY + 1)} ? ${operand(1, TERNARY + 1)} : ${operand(2, TERNARY)}`;
    case 'operator': {
      const {
        symbol,
        args: [, right],
      } = expression;
      // Two minus signs in a row would be a decrement, so a unary operand is always wrapped.
      if (!right) return symbol + operand(0, PRIMARY);
      const precedence = precedenceOf(expression);
      // To subtract a negative number is to add it, to the last bit.
      if (symbol === '-' && right.kind === 'literal' && isNegative(right))
        return `${operand(0, precedence)} + ${literalText(right.type, -Number(right.value))}`;
      return `${operand(0, bindingOf(expression, 0))} ${symbol} ${operand(1, bindingOf(expression, 1))}`;
    }
  }
}
