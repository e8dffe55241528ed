import { cached } from '../core/cached.ts';
import type { Expr, FunctionBody, Region } from './expr.ts';
import { ExprTable } from './table.ts';

type Children = (expr: Expr) => readonly Expr[];

/**
 * Visits everything reachable from the roots, each once and after its children. It keeps its own stack, because a chain
 * of nodes can be longer than the call stack is deep.
 */
export function walk(roots: readonly Expr[], childrenOf: Children, visit: (expr: Expr) => void): void {
  const seen = new ExprTable<true>();
  // The expressions that wait for their children, each with the list that it came from and the place after it there.
  const [parents, lists, places]: [Expr[], (readonly Expr[])[], number[]] = [[], [], []];
  let children = roots;
  let next = 0;
  for (;;) {
    const child = next < children.length ? children[next++] : undefined;
    if (!child) {
      const parent = parents.pop();
      if (!parent) return;
      visit(parent);
      children = lists.pop() ?? roots;
      next = places.pop() ?? 0;
    } else if (seen.add(child, true)) {
      const own = childrenOf(child);
      if (own.length === 0) {
        visit(child);
        continue;
      }
      parents.push(child);
      lists.push(children);
      places.push(next);
      children = own;
      next = 0;
    }
  }
}

/** What `walk` visits, in its order. */
export function postOrder(roots: readonly Expr[], childrenOf: Children): Expr[] {
  const order: Expr[] = [];
  walk(roots, childrenOf, (expr) => order.push(expr));
  return order;
}

/** The values computed by a loop's body or a branch's arms. */
export function regionRoots(expr: Expr): readonly Expr[] {
  if (expr.kind === 'loop') return expr.until ? [expr.until, ...expr.body.results] : expr.body.results;
  return expr.kind === 'branch' ? expr.arms.flatMap((arm) => arm.results) : [];
}

export function isStatement({ kind }: Expr): boolean {
  return kind === 'loop' || kind === 'branch';
}

/** An expression's arguments, and then the roots of its regions. */
export function partsOf(expr: Expr): readonly Expr[] {
  return isStatement(expr) ? [...expr.args, ...regionRoots(expr)] : expr.args;
}

/** The function that an expression calls, unless that is built in. */
export function calleeOf(expr: Expr): FunctionBody | undefined {
  return expr.kind === 'call' && typeof expr.callee !== 'string' ? expr.callee : undefined;
}

/** Its parts, and the results of the function that it calls. */
export function needsOf(expr: Expr): readonly Expr[] {
  const callee = calleeOf(expr);
  return callee ? [...expr.args, ...callee.results] : partsOf(expr);
}

/** Tells whether a function, or one that it calls, holds an expression that passes a test. Each is searched once. */
export function functionsWith(test: (expr: Expr) => boolean): (callee: FunctionBody) => boolean {
  const holds = cached(({ results }: FunctionBody): boolean =>
    postOrder(results, partsOf).some((expr) => {
      const callee = calleeOf(expr);
      return test(expr) || (callee !== undefined && holds(callee));
    }),
  );
  return holds;
}

/** The values from outside that a region uses. */
export function capturesOf(region: Region, roots = region.results): Expr[] {
  const inside = (expr: Expr): boolean => expr.scope === region.scope;
  return postOrder(roots, (expr) => (inside(expr) ? expr.args : [])).filter((expr) => !inside(expr));
}
