import { argOf, type Expr, type FunctionBody } from './expr.ts';
import { postOrder, regionRoots } from './walk.ts';

type Loop = Extract<Expr, { kind: 'loop' }>;

/** A float that is this many steps from zero may no longer move by one. */
const MOST_STEPS = 2 ** 20;

function numberOf(expr: Expr | undefined): number {
  if (expr?.kind === 'copy') return numberOf(expr.args[0]);
  if (expr?.kind === 'operator' && expr.symbol === '-' && expr.args.length === 1)
    return -numberOf(expr.args[0]);
  return expr?.kind === 'literal' ? Number(expr.value) : NaN;
}

/** How often a loop runs at most before a test ends it, if that compares a counter with a number. Otherwise NaN. */
function countedBy(test: Expr, loop: Loop): number {
  const isNegated = test.kind === 'operator' && test.symbol === '!';
  const comparison = isNegated ? argOf(test, 0) : test;
  if (comparison.kind !== 'operator' || !/^[<>]=?$/.test(comparison.symbol)) return NaN;
  const [counter, bound] = comparison.args;
  const at = loop.body.parameters.findIndex((parameter) => parameter === counter);
  const next = loop.body.results[at - 1];
  if (next?.kind !== 'operator' || next.args[0] !== counter || counter?.type.name === 'uint') return NaN;
  const step = numberOf(next.args[1]) * (next.symbol === '+' ? 1 : next.symbol === '-' ? -1 : NaN);
  const endsAbove = comparison.symbol.startsWith('>') !== isNegated;
  const [first, last] = [numberOf(loop.args[at]) / step, numberOf(bound) / step];
  if (endsAbove !== step > 0 || Math.max(Math.abs(first), Math.abs(last)) > MOST_STEPS) return NaN;
  const reachesLast = comparison.symbol.endsWith('=') === isNegated;
  return Math.max(0, reachesLast ? Math.floor(last - first) + 1 : Math.ceil(last - first));
}

/** The most iterations of a loop, or NaN if that is not known while compiling. */
function countOf(loop: Loop): number {
  if (!loop.user?.endless) return numberOf(loop.args[0]);
  const either = (test: Expr): readonly Expr[] =>
    test.kind === 'operator' && test.symbol === '||' ? test.args : [];
  const counts = postOrder(loop.until ? [loop.until] : [], either).map((test) => countedBy(test, loop));
  return counts.find((count) => !Number.isNaN(count)) ?? NaN;
}

/** How many iterations the loops that users made can run in all. A loop that cannot be counted runs `unknown` times. */
export function iterationsIn(roots: readonly Expr[], unknown = Infinity): number {
  const functions = new Map<FunctionBody, number>();
  const inFunction = (callee: FunctionBody): number => {
    const iterations = functions.get(callee) ?? (callee.source?.loops ? unknown : total(callee.results));
    functions.set(callee, iterations);
    return iterations;
  };
  const own = (expr: Expr): number => {
    if (expr.kind === 'call') return typeof expr.callee === 'string' ? 0 : inFunction(expr.callee);
    if (expr.kind === 'branch') return Math.max(...expr.arms.map(({ results }) => total(results)));
    if (expr.kind !== 'loop' || !expr.user) return 0;
    const count = countOf(expr);
    const iterations = Number.isNaN(count) ? unknown : count;
    return iterations > 0 ? iterations * (1 + total(regionRoots(expr))) : 0;
  };
  const total = (values: readonly Expr[]): number =>
    postOrder(values, ({ args }) => args).reduce((sum, expr) => sum + own(expr), 0);
  return total(roots);
}
