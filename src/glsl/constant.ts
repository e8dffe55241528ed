import type { ScalarKind } from '../core/types.ts';

/** A scalar or a vector. A bool is 0 or 1. */
export interface Numbers {
  readonly scalar: ScalarKind;
  readonly parts: readonly number[];
}

/** The value of a constant expression. */
export type Constant = Numbers | { readonly elements: readonly Constant[] };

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

/** The same for each element of an array. */
export function withScalar(scalar: ScalarKind, value: Constant): Constant {
  return 'parts' in value
    ? numbers(scalar, value.parts)
    : { elements: value.elements.map((element) => withScalar(scalar, element)) };
}

export function isWhole(scalar: ScalarKind): boolean {
  return scalar === 'int' || scalar === 'uint';
}

export function literal(text: string): Numbers | undefined {
  const whole = /^(?:(0x[\da-f]+)|(0[0-7]*)|([1-9]\d*))(u?)$/i.exec(text);
  if (whole) {
    const [, hex, octal, decimal, unsigned] = whole;
    const value = octal ? Number.parseInt(octal, 8) : Number(hex ?? decimal);
    return value < 2 ** 32 ? numbers(unsigned ? 'uint' : 'int', [value]) : undefined;
  }
  if (!/^(?=.*[.e])(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?(l?f)?$/i.test(text)) return undefined;
  return numbers(/lf$/i.test(text) ? 'double' : 'float', [Number.parseFloat(text)]);
}

const RANKS: readonly ScalarKind[] = ['int', 'uint', 'float', 'double'];

export function commonScalar(operands: readonly Numbers[]): ScalarKind {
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

export interface Builtin {
  /** Its `length` is the number of arguments. */
  readonly apply: (...parts: number[]) => number;
  readonly takesIntegers?: boolean;
}

/** The built-in functions that sizes are made with. All work component by component. */
export const BUILTINS = new Map<string, Builtin>([
  ['abs', { apply: Math.abs, takesIntegers: true }],
  ['sign', { apply: Math.sign, takesIntegers: true }],
  ['min', { apply: Math.min, takesIntegers: true }],
  ['max', { apply: Math.max, takesIntegers: true }],
  ['clamp', { apply: (x, low, high) => Math.min(Math.max(x, low), high), takesIntegers: true }],
  ['floor', { apply: Math.floor }],
  ['ceil', { apply: Math.ceil }],
  ['trunc', { apply: Math.trunc }],
  // GLSL lets a half round either way.
  ['round', { apply: (x) => (Math.abs(x % 1) === 0.5 ? NaN : Math.round(x)) }],
  ['mod', { apply: (x, y) => x - y * Math.floor(x / y) }],
  ['sqrt', { apply: Math.sqrt }],
  ['pow', { apply: Math.pow }],
  ['exp2', { apply: (x) => 2 ** x }],
  ['log2', { apply: Math.log2 }],
]);

/** Applies a function to each component, with scalars spread over vectors. Sizes that differ give NaN. */
export function componentwise(operands: readonly Numbers[], apply: (...parts: number[]) => number): number[] {
  const length = Math.max(...operands.map(({ parts }) => parts.length));
  return Array.from({ length }, (_, index) =>
    apply(...operands.map(({ parts }) => parts[parts.length === 1 ? 0 : index] ?? NaN)),
  );
}
