import { NONE } from '../../core/lists.ts';
import type { Expr } from '../../ir/expr.ts';
import { regionRoots } from '../../ir/walk.ts';
import type { Code } from './expression.ts';

/** The node output that an expression is. */
export interface Origin {
  readonly node: string;
  readonly name: string;
  /** The user named it, so it gets a variable even where it could be inlined. */
  readonly labelled: boolean;
}

export interface Printed extends Code {
  /** The node that it is the output of. */
  readonly node: string | undefined;
  /** What is inlined in the text. */
  readonly parts: readonly Printed[];
  /** The text itself takes a derivative, so it must not stand where only some pixels evaluate it. */
  readonly derivatives: boolean;
}

function gather({ node, parts }: Printed, nodes: string[]): void {
  if (node) nodes.push(node);
  for (const part of parts) gather(part, nodes);
}

/** The nodes computed in a text, the outermost first, after `first`. */
export function nodesIn(printed: Printed | undefined, first?: string): string[] {
  const nodes = first && first !== printed?.node ? [first] : [];
  if (printed) gather(printed, nodes);
  // A line seldom has more than a few, and for so few a set is the slower way.
  const distinct = nodes.length <= 32 && nodes.every((node, at, all) => all.indexOf(node) === at);
  return distinct ? nodes.slice() : [...new Set(nodes)];
}

/** All that the printer of one function knows of an expression. Slots point to each other, which spares look-ups. */
export interface Slot {
  readonly expr: Expr;
  readonly origin: Origin | undefined;
  /** What it is printed from. */
  args: readonly Slot[];
  /** Its arguments, and then the roots of its regions. */
  parts: readonly Slot[];
  /** Its origin, or that of the nearest expression that uses it. */
  owner: Origin | undefined;
  uses: number;
  /** Whether it is computed in the block being printed, or in one around that. */
  seen: boolean;
  printed: Printed | undefined;
}

export function newSlot(expr: Expr, origin: Origin | undefined): Slot {
  return { expr, origin, args: NONE, parts: NONE, owner: origin, uses: 0, seen: false, printed: undefined };
}

/** Links the slots that the roots need and counts their uses. Each is listed before its parts. */
export function survey(
  roots: readonly Slot[],
  slotOf: (expr: Expr) => Slot,
  argsOf: (expr: Expr) => readonly Expr[],
): Slot[] {
  const order: Slot[] = [];
  const stack: { slot: Slot; next: number }[] = [];
  const reach = (slot: Slot): void => {
    if (slot.uses++ > 0) return;
    const { expr } = slot;
    const args = argsOf(expr);
    if (args.length > 0) slot.args = slot.parts = args.map(slotOf);
    if (expr.kind === 'loop' || expr.kind === 'branch')
      slot.parts = [...slot.args, ...regionRoots(expr).map(slotOf)];
    if (slot.parts.length === 0) order.push(slot);
    else stack.push({ slot, next: 0 });
  };
  for (const root of roots) {
    reach(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const part = top.slot.parts[top.next++];
      if (part) {
        reach(part);
      } else {
        order.push(top.slot);
        stack.pop();
      }
    }
  }
  for (const { owner, parts } of order.reverse()) for (const part of parts) part.owner ??= owner;
  return order;
}
