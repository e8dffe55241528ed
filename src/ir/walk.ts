import type { Expr, Region } from './expr.ts';

/**
 * Everything reachable from the roots, each once and after its children. It keeps its own stack, because a chain
 * of nodes can be longer than the call stack is deep.
 */
export function postOrder(roots: readonly Expr[], childrenOf: (expr: Expr) => readonly Expr[]): Expr[] {
  const seen = new Set<Expr>();
  const order: Expr[] = [];
  const stack: { expr: Expr | null; children: readonly Expr[]; next: number }[] = [
    { expr: null, children: roots, next: 0 },
  ];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const child = top.children[top.next++];
    if (!child) {
      stack.pop();
      if (top.expr) order.push(top.expr);
    } else if (!seen.has(child)) {
      seen.add(child);
      const children = childrenOf(child);
      if (children.length === 0) order.push(child);
      else stack.push({ expr: child, children, next: 0 });
    }
  }
  return order;
}

/** The values computed by a loop's body or a branch's arms. */
export function regionRoots(expr: Expr): readonly Expr[] {
  if (expr.kind === 'loop') return expr.until ? [expr.until, ...expr.body.results] : expr.body.results;
  return expr.kind === 'branch' ? expr.arms.flatMap((arm) => arm.results) : [];
}

/** Everything that the roots need, inside regions and called functions too. */
export function everythingIn(roots: readonly Expr[]): Expr[] {
  return postOrder(roots, (expr) => {
    if (expr.kind === 'loop' || expr.kind === 'branch') return [...expr.args, ...regionRoots(expr)];
    return expr.kind === 'call' && typeof expr.callee !== 'string'
      ? [...expr.args, ...expr.callee.results]
      : expr.args;
  });
}

/** The values from outside that a region uses. */
export function capturesOf(region: Region, roots = region.results): Expr[] {
  const inside = (expr: Expr): boolean => expr.scope === region.scope;
  return postOrder(roots, (expr) => (inside(expr) ? expr.args : [])).filter((expr) => !inside(expr));
}
