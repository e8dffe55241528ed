// A Loop can only end with the values that an iteration began with. To end it after a change, a graph carries a flag
// and breaks on that in the next iteration. This file finds such flags, and the choices that belong with them.
import { groupBy } from '../../core/lists.ts';
import { literal } from '../../ir/construct.ts';
import { makeExpr, type Expr } from '../../ir/expr.ts';
import { postOrder } from '../../ir/walk.ts';
import { labelOf, type Origins } from '../analysis/origins.ts';

type LoopExpr = Extract<Expr, { kind: 'loop' }>;

/** Choices inside choices that are made one `if`. */
const MOST_NESTED = 16;

const isAuthored = (expr: Expr, origins: Origins): boolean =>
  origins.get(expr)?.node.entry.statement !== undefined;

const isOperator = (expr: Expr | undefined, symbol: string): boolean =>
  expr?.kind === 'operator' && expr.symbol === symbol;

/** The conditions of which a condition says that any holds, where no author wrote the `||`. */
function alternativesOf(condition: Expr, origins: Origins): Expr[] {
  const joins = (expr: Expr): boolean =>
    isOperator(expr, '||') && !isAuthored(expr, origins) && !labelOf(origins.get(expr));
  return postOrder([condition], (expr) => (joins(expr) ? expr.args : [])).filter((expr) => !joins(expr));
}

/** The tests for a jump: one for each that an author wrote apart, and else the condition as it is. */
export function testsOf(condition: Expr, origins: Origins): Expr[] {
  const tests = alternativesOf(condition, origins);
  return tests.some((test) => isAuthored(test, origins)) ? tests : [condition];
}

/** The places among a loop's carried values of the flags that end it, and the other tests that do. */
export function exitsOf(loop: LoopExpr, origins: Origins): { flags: Set<number>; tests: Expr[] } {
  const { until, body, args } = loop;
  if (!until) return { flags: new Set(), tests: [] };
  const flagAt = (test: Expr): number => {
    const at = body.parameters.indexOf(test);
    const start = at > 0 && at <= body.results.length ? args[at] : undefined;
    return start?.kind === 'literal' && start.value === false ? at - 1 : -1;
  };
  const all = alternativesOf(until, origins);
  const flags = new Set(all.map(flagAt).filter((at) => at >= 0));
  return { flags, tests: flags.size > 0 ? all.filter((test) => flagAt(test) < 0) : testsOf(until, origins) };
}

/** What a flag is where a condition holds and where it does not, if its operator shows that. */
function sidesOf(flag: Expr, condition: Expr): readonly Expr[] | undefined {
  const [yes, no] = [literal('bool', true), literal('bool', false)];
  if (flag === condition) return [yes, no];
  if (flag.kind === 'select') return flag.args[0] === condition ? flag.args.slice(1) : undefined;
  const [first, second] = flag.args;
  if (flag.kind !== 'operator' || !first || !second) return undefined;
  const isOpposite = isOperator(first, '!') && first.args[0] === condition;
  if (first !== condition && !isOpposite) return undefined;
  const sides = flag.symbol === '||' ? [yes, second] : flag.symbol === '&&' ? [second, no] : undefined;
  return isOpposite ? sides?.reverse() : sides;
}

/**
 * Adds to `grouped` the Selects that give a loop's next values by one condition, which a person would write as one
 * `if`. Gives the same values, with the flags that follow from that condition as Selects too.
 */
export function groupChoices(
  results: readonly Expr[],
  flags: ReadonlySet<number>,
  grouped: Set<Expr>,
  depth = 0,
): readonly Expr[] {
  if (depth > MOST_NESTED) return results;
  const conditionAt = (at: number): Expr | undefined => {
    const result = results[at];
    return result?.kind === 'select' && !result.ifStatement && !flags.has(at) ? result.args[0] : undefined;
  };
  const regrouped = [...results];
  const loose = new Set(flags);
  for (const [condition, places] of groupBy(results.keys(), conditionAt)) {
    if (!condition) continue;
    const sides = new Map<number, readonly Expr[]>();
    for (const at of [...places, ...loose]) {
      const result = results[at];
      const found = result && sidesOf(result, condition);
      if (found) sides.set(at, found);
    }
    if (sides.size < 2) continue;
    const members = [...sides.keys()];
    const inner = new Set([...members.keys()].filter((at) => flags.has(members[at] ?? -1)));
    const arms = [0, 1].map((side) =>
      groupChoices(
        [...sides.values()].flatMap((pair) => pair[side] ?? []),
        inner,
        grouped,
        depth + 1,
      ),
    );
    for (const [member, at] of members.entries()) {
      const args = [condition, ...arms.flatMap((arm) => arm[member] ?? [])];
      const flag = loose.delete(at) && makeExpr({ kind: 'select' }, condition.type, args);
      const choice = flag || results[at];
      if (choice) grouped.add((regrouped[at] = choice));
    }
  }
  return regrouped;
}
