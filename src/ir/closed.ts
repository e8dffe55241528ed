import { BOOL, type Member } from '../core/types.ts';
import { resultOf } from './calls.ts';
import { makeExpr, type Expr, type LoopSettings, type Region } from './expr.ts';
import { openScope } from './regions.ts';

/**
 * Regions that users build. Unlike those of `regions.ts` they capture nothing: values come in through parameters, and
 * all that stands inside is computed inside, whether it depends on them or not.
 */
export function openRegion(inputs: readonly Member[]): Omit<Region, 'results'> {
  const scope = openScope();
  return {
    scope,
    parameters: inputs.map(({ name, type }) => makeExpr({ kind: 'parameter', name }, type, [], scope)),
  };
}

function resultsOf(statement: Expr, { results }: Region): Expr[] {
  return results.map(({ type }, at) => resultOf(statement, at, type));
}

/** The body's parameters are the index, the carried values and the inputs; `args` are all but the first of those. */
export function closedLoop(
  count: Expr,
  args: readonly Expr[],
  body: Region,
  until: Expr | null,
  user: LoopSettings,
): Expr[] {
  return resultsOf(makeExpr({ kind: 'loop', body, until, user }, BOOL, [count, ...args]), body);
}

export function closedBranch(
  condition: Expr,
  args: readonly Expr[],
  arms: readonly [Region, Region],
  names: readonly string[],
  guard: boolean,
): Expr[] {
  return resultsOf(makeExpr({ kind: 'branch', arms, names, guard }, BOOL, [condition, ...args]), arms[0]);
}
