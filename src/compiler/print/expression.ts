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

function literalCode(type: GlslType, value: number | boolean): Code {
  let text: string;
  if (type.name === 'uint') {
    // A number this large is a pattern of bits, as in a hash.
    text = Number(value) > 0xffffff ? `0x${Number(value).toString(16).toUpperCase()}u` : `${value}u`;
  } else if (type.name === 'float') {
    const single = shortestFloat(Number(value));
    text = Math.abs(single) >= 1e9 ? single.toExponential() : String(single);
    if (Number.isInteger(single) && Math.abs(single) < 1e9) text += '.0';
  } else {
    // The literal 2147483648 is out of range before the minus applies.
    text = value === -(2 ** 31) ? '(-2147483647 - 1)' : String(value);
  }
  return { text, precedence: text.startsWith('-') ? UNARY : PRIMARY, plain: true };
}

function operand(code: Code | undefined, least: number): string {
  if (!code) throw new RangeError('An expression lacks an operand.');
  return code.precedence < least ? `(${code.text})` : code.text;
}

function listCode(args: readonly Code[]): string {
  return args.map(({ text }) => text).join(', ');
}

/** An expression from the code of its arguments, with only the parentheses that keep its order of evaluation. */
export function expressionCode(expr: Expr, args: readonly Code[], callee = ''): Code {
  const { 0: a, 1: b, 2: c } = args;
  switch (expr.kind) {
    case 'literal':
      return literalCode(expr.type, expr.value);
    case 'variable':
      return { text: expr.text, precedence: PRIMARY, plain: true };
    case 'construct': {
      const text = `${expr.type.name}(${listCode(args)})`;
      const written = expr.type.kind === 'vector' && expr.args.every(({ kind }) => kind === 'literal');
      // A texel offset depends on this: in a variable it would no longer be a constant.
      const plain = written ? text.length <= LONGEST_PLAIN : expr.broadcast && a?.plain === true;
      return { text, precedence: PRIMARY, plain };
    }
    case 'call':
      return { text: `${callee}(${listCode(args)})`, precedence: PRIMARY, plain: false };
    case 'field':
      return {
        text: `${operand(a, PRIMARY)}.${expr.name}`,
        precedence: PRIMARY,
        plain: a?.plain === true && a.text.length <= LONGEST_PLAIN,
      };
    case 'index': {
      const plain = a?.plain === true && a.text.length <= LONGEST_PLAIN && expr.args[1]?.kind === 'literal';
      return { text: `${operand(a, PRIMARY)}[${operand(b, 0)}]`, precedence: PRIMARY, plain };
    }
    case 'select': {
      const text = `${operand(a, TERNARY + 1)} ? ${operand(b, TERNARY + 1)} : ${operand(c, TERNARY)}`;
      return { text, precedence: TERNARY, plain: false };
    }
    case 'operator': {
      // Two minus signs in a row would be a decrement, so a unary operand is always wrapped.
      if (!b) return { text: `${expr.symbol}${operand(a, PRIMARY)}`, precedence: UNARY, plain: false };
      const binary = BINARY.get(expr.symbol);
      if (!binary) throw new TypeError(`GLSL has no operator ${expr.symbol}.`);
      const { precedence, spaced } = binary;
      // To subtract a negative number is to add it, to the last bit.
      if (expr.symbol === '-' && expr.args[1]?.kind === 'literal' && b.text.startsWith('-'))
        return { text: `${operand(a, precedence)} + ${b.text.slice(1)}`, precedence, plain: false };
      return { text: operand(a, precedence) + spaced + operand(b, precedence + 1), precedence, plain: false };
    }
    default:
      throw new TypeError(`A ${expr.kind} is not printed as an expression.`);
  }
}
