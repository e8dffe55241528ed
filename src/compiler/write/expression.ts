import { NONE } from '../../core/lists.ts';
import type { GlslType } from '../../core/types.ts';
import { shortestFloat } from '../../core/values.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import type { Expression } from '../schedule/tree.ts';

export type FunctionName = (callee: FunctionBody) => string;

/** An expression on one line, with its parts, from which a longer one can be laid out over several. */
export interface Code {
  readonly expression: Expression;
  readonly text: string;
  /** How tightly it binds. */
  readonly precedence: number;
  readonly parts: readonly Code[];
  /** Its operator, or the name before its brackets. Empty where it is its one part in parentheses. */
  readonly word: string;
}

const PRIMARY = 16;
const UNARY = 15;
const TERNARY = 3;

const BINARY = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((symbols, level) =>
    symbols.split(' ').map((symbol) => [symbol, TERNARY + 1 + level]),
  ),
);

export const AND = TERNARY + 3;

/** Few readers know where these stand in the order of operators. */
const ON_BITS = new Set(['&', '|', '^', '<<', '>>']);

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

function code(
  expression: Expression,
  text: string,
  precedence = PRIMARY,
  parts: readonly Code[] = NONE,
  word = text,
): Code {
  return { expression, text, precedence, parts, word };
}

/** In parentheses, unless it binds at least this tightly. */
export function operand(inner: Code | undefined, least: number): Code {
  if (!inner) throw new RangeError('An expression lacks an operand.');
  return inner.precedence < least ? code(inner.expression, `(${inner.text})`, PRIMARY, [inner], '') : inner;
}

function binary(expression: Expression, symbol: string, left: Code, right: Code): Code {
  // To subtract a negative number is to add it, to the last bit.
  if (symbol === '-' && right.expression.kind === 'literal' && isNegative(right.expression)) {
    const { type, value } = right.expression;
    return binary(expression, '+', left, code(right.expression, literalText(type, -Number(value))));
  }
  const own = BINARY.get(symbol) ?? PRIMARY;
  const isUnfamiliar = ({ precedence }: Code): boolean =>
    precedence !== own && (ON_BITS.has(symbol) || (symbol === '||' && precedence === AND));
  const a = operand(left, isUnfamiliar(left) ? UNARY : own);
  const b = operand(right, isUnfamiliar(right) ? UNARY : own + 1);
  return code(expression, `${a.text} ${symbol} ${b.text}`, own, [a, b], symbol);
}

function called(expression: Expression, name: string, args: readonly Code[]): Code {
  return code(expression, `${name}(${args.map(({ text }) => text).join(', ')})`, PRIMARY, args, name);
}

/** Spells an expression, with the parentheses that keep its order of evaluation. */
export function codeOf(expression: Expression, functionName: FunctionName): Code {
  if (expression.kind === 'variable') return code(expression, expression.variable.name);
  if (expression.kind === 'global') return code(expression, expression.name);
  if (expression.kind === 'literal')
    return code(
      expression,
      literalText(expression.type, expression.value),
      isNegative(expression) ? UNARY : PRIMARY,
    );
  const args = expression.args.map((arg) => codeOf(arg, functionName));
  const [first, second] = args;
  switch (expression.kind) {
    case 'construct':
      return called(expression, expression.type.name, args);
    case 'call': {
      const { callee } = expression;
      return called(expression, typeof callee === 'string' ? callee : functionName(callee), args);
    }
    case 'field': {
      const whole = operand(first, PRIMARY);
      return code(expression, `${whole.text}.${expression.name}`, PRIMARY, [whole], expression.name);
    }
    case 'index':
      return code(expression, `${operand(first, PRIMARY).text}[${operand(second, 0).text}]`);
    case 'increment': {
      const [{ symbol, postfix }, { text }] = [expression, operand(first, PRIMARY)];
      return postfix ? code(expression, text + symbol) : code(expression, symbol + text, UNARY);
    }
    case 'select': {
      const parts = args.map((arg, at) => operand(arg, at < 2 ? TERNARY + 1 : TERNARY));
      return code(
        expression,
        `${parts[0]?.text} ? ${parts[1]?.text} : ${parts[2]?.text}`,
        TERNARY,
        parts,
        '?',
      );
    }
    case 'operator': {
      if (first && second) return binary(expression, expression.symbol, first, second);
      // Two minus signs in a row would be a decrement, so a unary operand is always wrapped.
      const only = operand(first, PRIMARY);
      return code(expression, expression.symbol + only.text, UNARY, [only], expression.symbol);
    }
  }
}
