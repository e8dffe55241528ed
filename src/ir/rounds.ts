import { argOf, type Expr, type FunctionBody } from './expr.ts';
import { postOrder, regionRoots } from './walk.ts';

/** How many rounds the loops that users made can run in all. A loop with no literal count runs `unknown` rounds. */
export function roundsIn(roots: readonly Expr[], unknown = Infinity): number {
  const functions = new Map<FunctionBody, number>();
  const inFunction = (callee: FunctionBody): number => {
    const looping = callee.source?.loops;
    const rounds = functions.get(callee) ?? (looping ? unknown : total(callee.results));
    functions.set(callee, rounds);
    return rounds;
  };
  const own = (expr: Expr): number => {
    if (expr.kind === 'call') return typeof expr.callee === 'string' ? 0 : inFunction(expr.callee);
    if (expr.kind === 'branch') return Math.max(...expr.arms.map(({ results }) => total(results, expr.args)));
    if (expr.kind !== 'loop' || !expr.user) return 0;
    const count = argOf(expr, 0);
    const rounds = expr.user.endless || count.kind !== 'literal' ? unknown : Number(count.value);
    return rounds > 0 ? rounds * (1 + total(regionRoots(expr))) : 0;
  };
  /** What an arm captures was counted outside it. */
  const total = (values: readonly Expr[], captured: readonly Expr[] = []): number => {
    const outside = new Set(captured);
    const inside = (expr: Expr): boolean => !outside.has(expr);
    const exprs = postOrder(values.filter(inside), ({ args }) => args.filter(inside));
    return exprs.reduce((sum, expr) => sum + own(expr), 0);
  };
  return total(roots);
}
