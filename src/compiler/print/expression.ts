import type { GlslType } from '../../core/types.ts';
import { shortestFloat } from '../../core/values.ts';
import type { Expr } from '../../ir/expr.ts';

/** The text of an expression, and how tightly it binds. */
export interface Code {
  readonly text: string;
  readonly precedence: number;
  /** A name or a literal, or a part of one: as good to repeat as to name. */
  readonly plain: boolean;
}

export const PRIMARY = 16;
const UNARY = 15;
const TERNARY = 3;
const LONGEST_PLAIN = 31;

/** Each binary operator with its precedence, and as it is written. */
const BINARY = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((symbols, level) =>
    symbols.split(' ').map((symbol) => [symbol, { precedence: TERNARY + 1 + level, spaced: ` ${symbol} ` }]),
  ),
);

function literalText(type: GlslType, value: number | boolean): string {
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

function binary(symbol: string): { precedence: number; spaced: string } {
  const known = BINARY.get(symbol);
  if (!known) throw new TypeError(`GLSL has no operator ${symbol}.`);
  return known;
}

function operand(code: Code | undefined, least: number): string {
  if (!code) throw new RangeError('An expression lacks an operand.');
  return code.precedence < least ? `(${code.text})` : code.text;
}

export function callText(callee: string, args: readonly Pick<Code, 'text'>[]): string {
  return `${callee}(${args.map(({ text }) => text).join(', ')})`;
}

/** An expression from the code of its arguments, with only the parentheses that keep its order of evaluation. */
export function expressionText(expr: Expr, args: readonly Code[]): string {
  switch (expr.kind) {
    case 'literal':
      return literalText(expr.type, expr.value);
    case 'variable':
      return expr.text;
    case 'global':
      return operand(args[0], 0);
    case 'construct':
      return callText(expr.type.name, args);
    case 'field':
      return `${operand(args[0], PRIMARY)}.${expr.name}`;
    case 'index':
      return `${operand(args[0], PRIMARY)}[${operand(args[1], 0)}]`;
    case 'select':
      return `${operand(args[0], TERNARY + 1)} ? ${operand(args[1], TERNARY + 1)} : ${operand(args[2], TERNARY)}`;
    case 'operator': {
      const { 0: a, 1: b } = args;
      // Two minus signs in a row would be a decrement, so a unary operand is always wrapped.
      if (!b) return expr.symbol + operand(a, PRIMARY);
      const { precedence, spaced } = binary(expr.symbol);
      // To subtract a negative number is to add it, to the last bit.
      if (expr.symbol === '-' && expr.args[1]?.kind === 'literal' && b.text.startsWith('-'))
        return `${operand(a, precedence)} + ${b.text.slice(1)}`;
      return operand(a, precedence) + spaced + operand(b, precedence + 1);
    }
    default:
      throw new TypeError(`A ${expr.kind} is not printed as an expression.`);
  }
}

export function precedenceOf(expr: Expr, args: readonly Code[], text: string): number {
  switch (expr.kind) {
    case 'literal':
      return text.startsWith('-') ? UNARY : PRIMARY;
    case 'global':
      return args[0]?.precedence ?? PRIMARY;
    case 'select':
      return TERNARY;
    case 'operator':
      return args.length === 1 ? UNARY : binary(expr.symbol).precedence;
    default:
      return PRIMARY;
  }
}

export function isPlain(expr: Expr, { 0: whole }: readonly Code[], text: string): boolean {
  switch (expr.kind) {
    case 'literal':
    case 'variable':
    case 'result':
      return true;
    case 'global':
      return whole?.plain === true;
    case 'construct': {
      const written = expr.type.kind === 'vector' && expr.args.every(({ kind }) => kind === 'literal');
      // A texel offset depends on this: in a variable it would no longer be a constant.
      return written ? text.length <= LONGEST_PLAIN : expr.broadcast && whole?.plain === true;
    }
    case 'field':
    case 'index': {
      const fixed = expr.kind === 'field' || expr.args[1]?.kind === 'literal';
      return fixed && whole?.plain === true && whole.text.length <= LONGEST_PLAIN;
    }
    default:
      return false;
  }
}
