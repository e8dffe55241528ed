import { INDENT } from '../../layout/declare.ts';
import { isWritten } from '../schedule/traverse.ts';
import type { Code } from './expression.ts';

export const WIDTH = 100;
/** What is nested deeper than this in one statement stays on its line. */
const DEEPEST = 6;
const ELEMENTS_ON_A_LINE = [8, 4, 2];

/** How many arguments share a line once a call is broken: a column of a matrix, or a run of a table. */
function argumentsOnALine({ expression: { kind, type, args }, parts }: Code): number {
  if (kind !== 'construct') return 1;
  if (type.kind === 'matrix' && args.length === type.columns * type.rows) return type.rows;
  if (type.kind !== 'array' || !args.every(isWritten)) return 1;
  const longest = parts.reduce((most, { text }) => Math.max(most, `${text}, `.length), 0);
  return ELEMENTS_ON_A_LINE.find((count) => count * longest <= WIDTH - 3 * INDENT.length) ?? 1;
}

/** The operands of a run of operators that bind alike, each with its operator. */
function chainOf(code: Code): { symbol: string; operand: Code }[] {
  const [left, right] = code.parts;
  if (!left || !right) return [];
  const chain = left.precedence === code.precedence ? chainOf(left) : [{ symbol: '', operand: left }];
  chain.push({ symbol: code.word, operand: right });
  return chain;
}

/** Lays out one statement. Each method adds the lines from `start` to `end`, where `pad` is the indent of the first. */
class Layout {
  readonly lines: string[] = [];

  add(start: string, pad: string, code: Code, end: string, depth: number): void {
    const {
      expression: { kind },
      text,
      word,
      parts,
    } = code;
    const [first, second, third] = parts;
    const inner = pad + INDENT;
    if (!first || depth > DEEPEST || start.length + text.length + end.length <= WIDTH) {
      this.lines.push(start + text + end);
    } else if (word === '') {
      this.add(`${start}(`, pad, first, `)${end}`, depth);
    } else if (kind === 'field') {
      this.add(start, pad, first, `.${word}${end}`, depth);
    } else if (kind === 'select' && second && third) {
      this.add(start, inner, first, '', depth + 1);
      this.add(`${inner}? `, inner, second, '', depth + 1);
      this.add(`${inner}: `, pad, third, end, depth);
    } else if (kind !== 'operator') {
      this.#call(`${start}${word}(`, pad, code, `)${end}`, depth);
    } else if (second) {
      this.#chain(start, pad, code, end, depth);
    } else {
      this.add(start + word, pad, first, end, depth);
    }
  }

  #chain(start: string, pad: string, code: Code, end: string, depth: number): void {
    const { lines } = this;
    const chain = chainOf(code);
    for (const [at, { symbol, operand }] of chain.entries()) {
      const close = at === chain.length - 1 ? end : '';
      const joined = `${lines.at(-1)} ${symbol} ${operand.text}${close}`;
      if (at === 0) this.add(start, pad, operand, '', depth + 1);
      else if (joined.length <= WIDTH) lines[lines.length - 1] = joined;
      else this.add(`${pad}${INDENT}${symbol} `, pad + INDENT, operand, close, depth + 1);
    }
  }

  #call(opening: string, pad: string, code: Code, closing: string, depth: number): void {
    const { parts } = code;
    const [only] = parts.length === 1 ? parts : [];
    const isCall = only?.expression.kind === 'call' || only?.expression.kind === 'construct';
    if (only && isCall && opening.length < WIDTH / 2) return this.add(opening, pad, only, closing, depth);
    const [inner, count] = [pad + INDENT, argumentsOnALine(code)];
    this.lines.push(opening);
    for (let from = 0; from < parts.length; from += count) {
      const row = parts.slice(from, from + count);
      const comma = (at: number): string => (from + at < parts.length - 1 ? ',' : '');
      const together = inner + row.map(({ text }, at) => text + comma(at)).join(' ');
      if (together.length <= WIDTH) this.lines.push(together);
      else for (const [at, part] of row.entries()) this.add(inner, inner, part, comma(at), depth + 1);
    }
    this.lines.push(pad + closing);
  }
}

/** The lines of a statement around an expression, broken at its outermost brackets or operators if one is too long. */
export function wrapped(indent: string, before: string, code: Code, after: string): string[] {
  const layout = new Layout();
  layout.add(indent + before, indent, code, after, 0);
  return layout.lines;
}
