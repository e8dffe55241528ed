import { quote } from '../core/diagnostics.ts';
import { vectorOf, type ScalarKind } from '../core/types.ts';
import type { Expression } from './syntax/tree.ts';
import { problemAt, type Token } from './tokens.ts';

/** A scalar, a vector, or a matrix column after column. A bool is 0 or 1. */
export interface Numbers {
  readonly scalar: ScalarKind;
  readonly parts: readonly number[];
}

/** The value of a constant expression. A struct's members are its `elements`. */
export type Constant = (Numbers | { readonly elements: readonly Constant[] }) & {
  /** A function that went into it and that drivers round each in their own way. */
  readonly inexact?: Token;
};

/** Converts as a GLSL constructor does, with integers wrapping at 32 bits. */
export function numbers(scalar: ScalarKind, parts: readonly number[]): Numbers {
  const convert = (part: number): number => {
    if (scalar === 'bool') return Number(part !== 0);
    if (scalar === 'int') return part | 0;
    if (scalar === 'uint') return part >>> 0;
    return scalar === 'float' ? Math.fround(part) : part;
  };
  return { scalar, parts: parts.map(convert) };
}

export function isWhole(scalar: ScalarKind): boolean {
  return scalar === 'int' || scalar === 'uint';
}

function literal(text: string): Numbers | undefined {
  const whole = /^(?:(0x[\da-f]+)|(0[0-7]*)|([1-9]\d*))(u?)$/i.exec(text);
  if (whole) {
    const [, hex, octal, decimal, unsigned] = whole;
    const value = octal ? Number.parseInt(octal, 8) : Number(hex ?? decimal);
    return value < 2 ** 32 ? numbers(unsigned ? 'uint' : 'int', [value]) : undefined;
  }
  if (!/^(?=.*[.e])(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?(l?f)?$/i.test(text)) return undefined;
  return numbers(/lf$/i.test(text) ? 'double' : 'float', [Number.parseFloat(text)]);
}

/** The literal that a number token stands for. A float with an `f` and no point is not GLSL, but some drivers take it. */
export function readNumber(token: Token): Expression {
  const { scalar, parts: [value] = [] } = literal(token.text.replace(/^(\d+)f$/i, '$1.0')) ?? {};
  if (scalar && value !== undefined)
    return { kind: 'literal', type: vectorOf(scalar, 1), value, args: [], token };
  const cause = /^[1-9]\d*u?$/i.test(token.text) ? 'is over the limit of 32 bits' : 'is not a GLSL number';
  throw problemAt(token, 'bad-number', `${quote(token.text)} ${cause}.`);
}

const RANKS: readonly ScalarKind[] = ['int', 'uint', 'float', 'double'];

export function commonScalar(operands: readonly { readonly scalar: ScalarKind }[]): ScalarKind {
  return RANKS.findLast((rank) => operands.some(({ scalar }) => scalar === rank)) ?? 'int';
}

type Arithmetic = (a: number, b: number, scalar: ScalarKind) => number;

export interface Operator {
  readonly precedence: number;
  readonly apply: Arithmetic;
  readonly gives?: 'bool' | 'left';
}

const test = (precedence: number, holds: (a: number, b: number) => boolean): Operator => ({
  precedence,
  apply: (a, b) => Number(holds(a, b)),
  gives: 'bool',
});

/** A result that GLSL leaves undefined is not finite here. */
export const OPERATORS = new Map<string, Operator>([
  ['||', test(1, (a, b) => a !== 0 || b !== 0)],
  ['^^', test(2, (a, b) => (a !== 0) !== (b !== 0))],
  ['&&', test(3, (a, b) => a !== 0 && b !== 0)],
  ['|', { precedence: 4, apply: (a, b) => a | b }],
  ['^', { precedence: 5, apply: (a, b) => a ^ b }],
  ['&', { precedence: 6, apply: (a, b) => a & b }],
  ['==', test(7, (a, b) => a === b)],
  ['!=', test(7, (a, b) => a !== b)],
  ['<', test(8, (a, b) => a < b)],
  ['>', test(8, (a, b) => a > b)],
  ['<=', test(8, (a, b) => a <= b)],
  ['>=', test(8, (a, b) => a >= b)],
  ['<<', { precedence: 9, gives: 'left', apply: (a, b) => (b >>> 0 < 32 ? a << b : NaN) }],
  ['>>', { precedence: 9, gives: 'left', apply: (a, b) => (b >>> 0 < 32 ? Math.floor(a / 2 ** b) : NaN) }],
  ['+', { precedence: 10, apply: (a, b) => a + b }],
  ['-', { precedence: 10, apply: (a, b) => a - b }],
  ['*', { precedence: 11, apply: (a, b, scalar) => (isWhole(scalar) ? Math.imul(a, b) : a * b) }],
  ['/', { precedence: 11, apply: (a, b) => a / b }],
  ['%', { precedence: 11, apply: (a, b) => a % b }],
]);

export const PREFIXES = new Map<string, (part: number) => number>([
  ['+', (part) => part],
  ['-', (part) => -part],
  ['~', (part) => ~part],
  ['!', (part) => Number(part === 0)],
]);

/** Applies a function to each component, with scalars spread over vectors. Sizes that differ give NaN. */
export function componentwise(operands: readonly Numbers[], apply: (...parts: number[]) => number): number[] {
  const length = Math.max(...operands.map(({ parts }) => parts.length));
  return Array.from({ length }, (_, index) =>
    apply(...operands.map(({ parts }) => parts[parts.length === 1 ? 0 : index] ?? NaN)),
  );
}
