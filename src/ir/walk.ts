import { cached } from '../core/cached.ts';
import type { Expr, FunctionBody, Region } from './expr.ts';

/**
 * Everything reachable from the roots, each once and after its children. It keeps its own stack, because a chain of
 * nodes can be longer than the call stack is deep.
 */
export function postOrder<T>(roots: readonly T[], childrenOf: (item: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const stack: { item?: T; children: readonly T[]; next: number }[] = [{ children: roots, next: 0 }];
  for (let top; (top = stack.at(-1));) {
    const child = top.children[top.next++];
    if (child === undefined) {
      stack.pop();
      if (top.item !== undefined) order.push(top.item);
    } else if (!seen.has(child)) {
      seen.add(child);
      const children = childrenOf(child);
      if (children.length === 0) order.push(child);
      else stack.push({ item: child, children, next: 0 });
    }
  }
  return order;
}

/** The values computed by a loop's body or a branch's arms. */
export function regionRoots(expr: Expr): readonly Expr[] {
  if (expr.kind === 'loop') return expr.until ? [expr.until, ...expr.body.results] : expr.body.results;
  return expr.kind === 'branch' ? expr.arms.flatMap((arm) => arm.results) : [];
}

/** An expression's arguments, and then the roots of its regions. */
export function partsOf(expr: Expr): readonly Expr[] {
  return expr.kind === 'loop' || expr.kind === 'branch' ? [...expr.args, ...regionRoots(expr)] : expr.args;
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
