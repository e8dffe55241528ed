import { argOf, type Expr, type FunctionBody } from './expr.ts';
import { postOrder, regionRoots } from './walk.ts';

/** How many rounds the loops that users made can run in all. Infinity where a count is not a literal. */
export function roundsIn(roots: readonly Expr[], functions = new Map<FunctionBody, number>()): number {
  const inFunction = (callee: FunctionBody): number => {
    const looping = callee.source?.pieces.some(({ role }) => role === 'test');
    const rounds = functions.get(callee) ?? (looping ? Infinity : roundsIn(callee.results, functions));
    functions.set(callee, rounds);
    return rounds;
  };
  const own = (expr: Expr): number => {
    if (expr.kind === 'call') return typeof expr.callee === 'string' ? 0 : inFunction(expr.callee);
    if (expr.kind === 'branch')
      return Math.max(...expr.arms.map(({ results }) => roundsIn(results, functions)));
    if (expr.kind !== 'loop' || !expr.user) return 0;
    const count = argOf(expr, 0);
    if (expr.user.endless || count.kind !== 'literal') return Infinity;
    return Number(count.value) > 0 ? Number(count.value) * (1 + roundsIn(regionRoots(expr), functions)) : 0;
  };
  return postOrder(roots, ({ args }) => args).reduce((sum, expr) => sum + own(expr), 0);
}
