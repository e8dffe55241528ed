import { NONE } from '../core/lists.ts';
import type { Expr, FunctionBody } from './expr.ts';
import { isOperationName, OPERATIONS } from './operations.ts';
import { everythingIn } from './walk.ts';

const known = new WeakMap<FunctionBody, boolean>();

/** Whether this very call looks at neighbouring pixels, which is undefined unless all of them make it too. */
export function takesDerivatives(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  const { callee } = expr;
  if (typeof callee === 'string') return isOperationName(callee) && OPERATIONS[callee].derivatives === true;
  const takes =
    callee.source?.derivatives ?? known.get(callee) ?? everythingIn(callee.results).some(takesDerivatives);
  known.set(callee, takes);
  return takes;
}

/** The operands that GLSL evaluates for some pixels only. */
export function conditionalOperands(expr: Expr): readonly Expr[] {
  const lazy =
    expr.kind === 'select' || (expr.kind === 'operator' && (expr.symbol === '&&' || expr.symbol === '||'));
  return lazy ? expr.args.slice(1) : NONE;
}
