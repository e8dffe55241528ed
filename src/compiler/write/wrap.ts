import { INDENT } from '../../layout/declare.ts';
import { isWritten } from '../schedule/traverse.ts';
import type { Expression } from '../schedule/tree.ts';
import {
  bindingOf,
  calleeText,
  expressionText,
  operandOf,
  precedenceOf,
  PRIMARY,
  TERNARY,
  type FunctionName,
} from './expression.ts';

export const WIDTH = 100;
/** What is nested deeper than this in one statement stays on its line. */
const DEEPEST = 6;
const ELEMENTS_ON_A_LINE = [8, 4, 2];

/** How many arguments share a line once a call is broken: a column of a matrix, or a run of numbers. */
function argumentsOnALine({ kind, type, args }: Expression, text: (arg: Expression) => string): number {
  if (kind !== 'construct') return 1;
  if (type.kind === 'matrix' && args.length === type.columns * type.rows) return type.rows;
  if (type.kind !== 'array' || !args.every(isWritten)) return 1;
  const longest = args.reduce((most, arg) => Math.max(most, text(arg).length + ', '.length), 0);
  return ELEMENTS_ON_A_LINE.find((count) => count * longest <= WIDTH - 3 * INDENT.length) ?? 1;
}

/** The operands of a run of operators that bind alike, each with what stands before it. */
function chainOf(expression: Expression): [string, Expression, number][] {
  const precedence = precedenceOf(expression);
  const links: [string, Expression, number][] = [];
  let [rest, binding] = [expression, 0];
  while (rest.kind === 'operator' && precedenceOf(rest) === precedence) {
    links.unshift([`${rest.symbol} `, operandOf(rest, 1), bindingOf(rest, 1)]);
    [rest, binding] = [operandOf(rest, 0), bindingOf(rest, 0)];
  }
  return [['', rest, binding], ...links];
}

/** The lines of `before`, an expression and `after`, broken at the outermost brackets or operators where one is too long. */
export function wrapped(
  indent: string,
  before: string,
  whole: Expression,
  after: string,
  functionName: FunctionName,
): string[] {
  const wrap = (
    start: string,
    pad: string,
    expression: Expression,
    end: string,
    least: number,
    depth: number,
  ): string[] => {
    const line = start + expressionText(expression, functionName, least) + end;
    const { kind, args } = expression;
    if (line.length <= WIDTH || args.length === 0 || depth > DEEPEST) return [line];
    if (precedenceOf(expression) < least) return wrap(`${start}(`, pad, expression, `)${end}`, 0, depth);
    const inner = pad + INDENT;
    const first = operandOf(expression, 0);
    if (kind === 'field') return wrap(start, pad, first, `.${expression.name}${end}`, PRIMARY, depth);
    if (kind === 'operator' && args.length === 1)
      return wrap(start + expression.symbol, pad, first, end, PRIMARY, depth);
    if (kind === 'select') {
      return [
        ...wrap(start, inner, first, '', TERNARY + 1, depth + 1),
        ...wrap(`${inner}? `, inner, operandOf(expression, 1), '', TERNARY + 1, depth + 1),
        ...wrap(`${inner}: `, pad, operandOf(expression, 2), end, TERNARY, depth),
      ];
    }
    if (kind === 'operator') {
      const lines: string[] = [];
      const chain = chainOf(expression);
      for (const [at, [symbol, operand, binding]] of chain.entries()) {
        const close = at === chain.length - 1 ? end : '';
        const joined = `${lines.at(-1)} ${symbol}${expressionText(operand, functionName, binding)}${close}`;
        if (at === 0) lines.push(...wrap(start, pad, operand, '', binding, depth + 1));
        else if (joined.length <= WIDTH) lines[lines.length - 1] = joined;
        else lines.push(...wrap(inner + symbol, inner, operand, close, binding, depth + 1));
      }
      return lines;
    }
    if (kind !== 'call' && kind !== 'construct') return [line];
    const opening = `${start}${calleeText(expression, functionName)}(`;
    const isHugged =
      args.length === 1 &&
      (first.kind === 'call' || first.kind === 'construct') &&
      opening.length < WIDTH / 2;
    if (isHugged) return wrap(opening, pad, first, `)${end}`, 0, depth);
    const count = argumentsOnALine(expression, (arg) => expressionText(arg, functionName));
    const rows = Array.from({ length: Math.ceil(args.length / count) }, (_, row) => {
      const group = args.slice(row * count, (row + 1) * count);
      const comma = (row + 1) * count < args.length ? ',' : '';
      const together = inner + group.map((arg) => expressionText(arg, functionName)).join(', ') + comma;
      if (together.length <= WIDTH) return [together];
      return group.flatMap((arg, at) =>
        wrap(inner, inner, arg, at < group.length - 1 ? ',' : comma, 0, depth + 1),
      );
    });
    return [opening, ...rows.flat(), `${pad})${end}`];
  };
  return wrap(indent + before, indent, whole, after, 0, 0);
}
