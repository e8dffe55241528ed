import { NONE } from '../core/lists.ts';
import type { Expr } from './expr.ts';
import { isOperationName, OPERATIONS } from './operations.ts';
import { calleeOf, functionsWith } from './walk.ts';

function isDerivative(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  const { callee } = expr;
  if (typeof callee !== 'string') return callee.source?.derivatives === true;
  return isOperationName(callee) && OPERATIONS[callee].derivatives === true;
}

const holdsDerivative = functionsWith(isDerivative);

/** Whether this very call looks at neighbouring pixels, which is undefined unless all of them make it too. */
export function takesDerivatives(expr: Expr): boolean {
  const callee = calleeOf(expr);
  return isDerivative(expr) || (callee !== undefined && holdsDerivative(callee));
}

/** The operands that GLSL evaluates for some pixels only. */
export function conditionalOperands(expr: Expr): readonly Expr[] {
  const lazy =
    expr.kind === 'select' || (expr.kind === 'operator' && (expr.symbol === '&&' || expr.symbol === '||'));
  return lazy ? expr.args.slice(1) : NONE;
}
