export interface Cycle {
  /** The first few ids along it. */
  readonly first: readonly string[];
  readonly length: number;
  /** How many of its steps are `marked`. */
  readonly marks: number;
}

export const UNVISITED = -1;
const DONE = -2;

export interface Dependent<T> {
  readonly id: string;
  /** A gap is passed over. */
  readonly dependencies: readonly (T | undefined)[];
  /** Starts as `UNVISITED`. The ordering keeps the item's place on its stack here, which spares it a map. */
  visit: number;
}

/**
 * Orders items so that each comes after those it depends on, in time linear in items plus dependencies and with no
 * recursion. A dependency that closes a cycle is passed over and reported, with the ids along the cycle.
 */
export function dependencyOrder<T extends Dependent<T>>(
  items: Iterable<T>,
  onCycle: (item: T, dependency: T, cycle: Cycle) => void,
  marked: (item: T, dependency: T) => boolean,
): T[] {
  const order: T[] = [];
  const stack: { item: T; next: number; marks: number }[] = [];
  const enter = (item: T, marks: number): void => {
    item.visit = stack.length;
    stack.push({ item, next: 0, marks });
  };
  for (const root of items) {
    if (root.visit === UNVISITED) enter(root, 0);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { item } = top;
      if (top.next === item.dependencies.length) {
        stack.pop();
        item.visit = DONE;
        order.push(item);
        continue;
      }
      const dependency = item.dependencies[top.next++];
      if (!dependency || dependency.visit === DONE) continue;
      const [depth, marks] = [dependency.visit, top.marks + Number(marked(item, dependency))];
      if (depth === UNVISITED) {
        enter(dependency, marks);
      } else {
        // The stack runs against the flow of values, so it is read from the top.
        const first = stack.slice(Math.max(depth, stack.length - 6)).map((each) => each.item.id);
        const length = stack.length - depth;
        onCycle(item, dependency, {
          first: first.reverse(),
          length,
          marks: marks - (stack[depth]?.marks ?? 0),
        });
      }
    }
  }
  return order;
}
