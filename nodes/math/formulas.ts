import {
  add,
  call,
  div,
  isLiteral,
  literalNumber,
  mul,
  sub,
  type Expr,
  type Operand,
} from '../../src/compiler/api.ts';

export const TAU = 2 * Math.PI;

/** Stands in for a divisor of 0, where the dividend is 0 too. */
export const TINY = 1e-10;

export const saturate = (x: Operand): Expr => call('clamp', x, 0, 1);

/** v at length 1, with no second call in the code for one that was normalised on its way here. */
export const normalized = (v: Expr): Expr =>
  v.kind === 'call' && v.callee === 'normalize' ? v : call('normalize', v);

/** x times a factor, with no multiplication in the code for a factor of 1. */
export const scaled = (x: Expr, factor: Expr): Expr => (isLiteral(factor, 1) ? x : mul(x, factor));

/** x plus an offset, with no addition in the code for an offset of 0. */
export const shifted = (x: Expr, offset: Expr): Expr => (isLiteral(offset, 0) ? x : add(x, offset));

/** Where x lies between low and high. Typed-in ends leave no more arithmetic in the code than a person would. */
export function fractionOf(x: Expr, low: Expr, high: Expr): Expr {
  const [from, to] = [literalNumber(low), literalNumber(high)];
  if (from === undefined || to === undefined)
    return from === 0 ? div(x, high) : div(sub(x, low), sub(high, low));
  const past = from === 0 ? x : from < 0 ? add(x, -from) : sub(x, from);
  return to - from === 1 ? past : div(past, to - from);
}

/** 6t⁵ - 15t⁴ + 10t³, whose slope and curvature are both 0 at 0 and at 1. */
export function quintic(t: Expr): Expr {
  return mul(t, t, t, add(mul(t, sub(mul(t, 6), 15)), 10));
}
