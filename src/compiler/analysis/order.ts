export interface Cycle {
  /** The first few ids along it. */
  readonly first: readonly string[];
  readonly length: number;
  /** How many of its steps are `marked`. */
  readonly marks: number;
}

/**
 * Orders ids so that each comes after those it depends on, in time linear in ids plus dependencies and with no
 * recursion. A dependency that closes a cycle is passed over and reported, with the ids along the cycle.
 */
export function dependencyOrder(
  ids: Iterable<string>,
  dependenciesOf: (id: string) => readonly string[],
  onCycle: (id: string, dependency: string, cycle: Cycle) => void,
  marked: (id: string, dependency: string) => boolean = () => false,
): string[] {
  const DONE = -1;
  const order: string[] = [];
  const depths = new Map<string, number>();
  const stack: { id: string; dependencies: readonly string[]; next: number; marks: number }[] = [];
  const enter = (id: string, marks = 0): void => {
    depths.set(id, stack.length);
    stack.push({ id, dependencies: dependenciesOf(id), next: 0, marks });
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
        enter(dependency, top.marks + Number(marked(top.id, dependency)));
      } else if (depth !== DONE) {
        // The stack runs against the flow of values, so it is read from the top.
        const first = stack.slice(Math.max(depth, stack.length - 6)).map(({ id }) => id);
        const marks = top.marks - (stack[depth]?.marks ?? 0) + Number(marked(top.id, dependency));
        onCycle(top.id, dependency, { first: first.reverse(), length: stack.length - depth, marks });
      }
    }
  }
  return order;
}
