import { componentwise, type Numbers } from './constant.ts';

/** A built-in function on constants. A result that GLSL leaves undefined is not finite. */
export interface ConstantFunction {
  readonly apply: (operands: readonly Numbers[]) => number[];
  /** Drivers round it each in their own way. */
  readonly inexact: boolean;
}

type OnComponents = Readonly<Record<string, (a: number, b: number, c: number) => number>>;

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

const EXACT: OnComponents = {
  abs: Math.abs,
  sign: Math.sign,
  min: Math.min,
  max: Math.max,
  clamp,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  fract: (x) => x - Math.floor(x),
  // GLSL lets a half round either way.
  round: (x) => (Math.abs(x % 1) === 0.5 ? NaN : Math.round(x)),
  roundEven: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  mod: (x, y) => x - y * Math.floor(x / y),
  step: (edge, x) => Number(x >= edge),
  sqrt: Math.sqrt,
  pow: Math.pow,
  exp2: (x) => 2 ** x,
  log2: Math.log2,
  lessThan: (a, b) => Number(a < b),
  lessThanEqual: (a, b) => Number(a <= b),
  greaterThan: (a, b) => Number(a > b),
  greaterThanEqual: (a, b) => Number(a >= b),
  equal: (a, b) => Number(a === b),
  notEqual: (a, b) => Number(a !== b),
  not: (a) => Number(a === 0),
};

const INEXACT: OnComponents = {
  radians: (x) => (x * Math.PI) / 180,
  degrees: (x) => (x * 180) / Math.PI,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: (y, x = 1) => Math.atan2(y, x),
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  exp: Math.exp,
  log: Math.log,
  inversesqrt: (x) => 1 / Math.sqrt(x),
  mix: (x, y, t) => x * (1 - t) + y * t,
  smoothstep(from, to, x) {
    const t = clamp((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
  },
};

const each = (functions: OnComponents, inexact: boolean): [string, ConstantFunction][] =>
  Object.entries(functions).map(([name, apply]) => [
    name,
    { apply: (operands) => componentwise(operands, apply), inexact },
  ]);

/** A function of whole vectors, with the second one's components by position. */
const onVectors = (
  inexact: boolean,
  apply: (a: readonly number[], b: (at: number) => number) => number[],
): ConstantFunction => ({ apply: ([a, b]) => apply(a?.parts ?? [], (at) => b?.parts[at] ?? NaN), inexact });

export const CONSTANT_FUNCTIONS: ReadonlyMap<string, ConstantFunction> = new Map([
  ...each(EXACT, false),
  ...each(INEXACT, true),
  ['any', onVectors(false, (a) => [Number(a.includes(1))])],
  ['all', onVectors(false, (a) => [Number(!a.includes(0))])],
  ['dot', onVectors(true, (a, b) => [a.reduce((sum, part, at) => sum + part * b(at), 0)])],
  ['length', onVectors(true, (a) => [Math.hypot(...a)])],
  ['distance', onVectors(true, (a, b) => [Math.hypot(...a.map((part, at) => part - b(at)))])],
  ['normalize', onVectors(true, (a) => a.map((part) => part / Math.hypot(...a)))],
]);
