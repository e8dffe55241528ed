/**
 * Orders ids so that each comes after those it depends on, in time linear in ids plus dependencies and with no
 * recursion. A dependency that closes a cycle is passed over and reported, with the ids along the cycle.
 */
export function dependencyOrder(
  ids: Iterable<string>,
  dependenciesOf: (id: string) => readonly string[],
  onCycle: (id: string, dependency: string, cycle: { first: string[]; length: number }) => void,
): string[] {
  const DONE = -1;
  const order: string[] = [];
  const depths = new Map<string, number>();
  const stack: { id: string; dependencies: readonly string[]; next: number }[] = [];
  const enter = (id: string): void => {
    depths.set(id, stack.length);
    stack.push({ id, dependencies: dependenciesOf(id), next: 0 });
  };
  for (const root of ids) {
    if (!depths.has(root)) enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const dependency = top.dependencies[top.next++];
      const depth = dependency === undefined ? DONE : depths.get(dependency);
      if (dependency === undefined) {
        stack.pop();
        depths.set(top.id, DONE);
        order.push(top.id);
      } else if (depth === undefined) {
        enter(dependency);
      } else if (depth !== DONE) {
        // The stack runs against the flow of values, so it is read from the top.
        const first = stack.slice(Math.max(depth, stack.length - 6)).map(({ id }) => id);
        onCycle(top.id, dependency, { first: first.reverse(), length: stack.length - depth });
      }
    }
  }
  return order;
}
