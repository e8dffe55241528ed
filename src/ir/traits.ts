import { cached } from '../core/cached.ts';
import type { Expr, FunctionBody } from './expr.ts';
import { isOperationName, OPERATIONS } from './operations.ts';
import { partsOf, postOrder } from './walk.ts';

/** What keeps an operation from being computed in any place where its operands are. */
export interface Traits {
  /** It looks at neighbouring pixels, which is undefined unless all of them compute it too. */
  readonly derivatives: boolean;
  readonly discards: boolean;
  /** It may discard, or write a global of a Code node. So it runs as often as the graph says. */
  readonly effects: boolean;
  /** It may never end, or index out of range, where the conditions around it do not hold. */
  readonly unsafe: boolean;
}

export const PURE: Traits = { derivatives: false, discards: false, effects: false, unsafe: false };
export const UNSAFE: Traits = { ...PURE, unsafe: true };
const DERIVATIVE: Traits = { ...PURE, derivatives: true };

export function combined(a: Traits, b: Traits): Traits {
  if (a === PURE || b === PURE || a === b) return a === PURE ? b : a;
  return {
    derivatives: a.derivatives || b.derivatives,
    discards: a.discards || b.discards,
    effects: a.effects || b.effects,
    unsafe: a.unsafe || b.unsafe,
  };
}

const traitsOfCalling = cached(({ results, source }: FunctionBody): Traits => {
  if (!source) return postOrder(results, partsOf).map(traitsOf).reduce(combined, PURE);
  const { derivatives, discards, writesGlobals, loops } = source;
  const effects = discards || writesGlobals;
  return derivatives || effects || loops ? { derivatives, discards, effects, unsafe: loops } : PURE;
});

const isClamped = (index: Expr): boolean =>
  index.constant || (index.kind === 'call' && (index.callee === 'clamp' || index.callee === 'min'));

/** Those of this very operation, with the function that it calls but without its operands or regions. */
export function traitsOf(expr: Expr): Traits {
  switch (expr.kind) {
    case 'call': {
      const { callee } = expr;
      if (typeof callee !== 'string') return traitsOfCalling(callee);
      return isOperationName(callee) && OPERATIONS[callee].derivatives ? DERIVATIVE : PURE;
    }
    case 'index':
    case 'replace': {
      const index = expr.args[expr.kind === 'index' ? 1 : 2];
      return index && !isClamped(index) ? UNSAFE : PURE;
    }
    case 'loop':
      return expr.user && (expr.user.endless || !expr.args[0]?.constant) ? UNSAFE : PURE;
    default:
      return PURE;
  }
}
