import { NONE } from '../../core/lists.ts';
import type { Writable } from '../../core/writable.ts';
import type { Expr } from '../../ir/expr.ts';
import { isStatement, partsOf } from '../../ir/walk.ts';
import type { Origin } from '../analysis/origins.ts';
import { PRIMARY, type Code } from './expression.ts';

export interface Printed extends Code {
  /** The node that it is the output of. */
  readonly node: string | undefined;
  /** What is inlined in the text. */
  readonly inlined: readonly Printed[];
  /** The text itself takes a derivative, so it must not stand where only some pixels evaluate it. */
  readonly derivatives: boolean;
}

/** Room for the nodes of one line. A list that grew for each would be most of what printing allocates. */
const gathered: string[] = [];

/** Adds the nodes of a text at `count`, and gives the new count. */
function gather({ node, inlined }: Printed, count: number): number {
  if (node) gathered[count++] = node;
  for (const part of inlined) count = gather(part, count);
  return count;
}

/** The nodes computed in a text, the outermost first, after `first`. */
export function nodesIn(printed: Printed | undefined, first?: string): string[] {
  let count = 0;
  if (first && first !== printed?.node) gathered[count++] = first;
  if (printed) count = gather(printed, count);
  // A line seldom has more than a few, and for so few a set is the slower way.
  if (count > 32) return [...new Set(gathered.slice(0, count))];
  let distinct = 0;
  for (let at = 0; at < count; at++) {
    const node = gathered[at] ?? '';
    if (gathered.indexOf(node) >= distinct) gathered[distinct++] = node;
  }
  return gathered.slice(0, distinct);
}

/**
 * All that the printer of one function knows of an expression, with its code as that stands now. Slots point to each
 * other, which spares look-ups.
 */
export interface Slot extends Writable<Printed> {
  readonly expr: Expr;
  readonly origin: Origin | undefined;
  /** Its origin, or that of the nearest expression that uses it. */
  owner: Origin | undefined;
  /** What it is printed from. */
  args: readonly Slot[];
  /** How many of those the walk that it is part of has been through. */
  next: number;
  uses: number;
  /** Whether it is computed in the block being printed, or in one around that. */
  seen: boolean;
}

export function newSlot(expr: Expr, origin: Origin | undefined): Slot {
  return {
    text: '',
    precedence: PRIMARY,
    plain: true,
    node: undefined,
    inlined: NONE,
    derivatives: false,
    expr,
    origin,
    owner: origin,
    args: NONE,
    next: 0,
    uses: 0,
    seen: false,
  };
}

/** From now on the slot reads as a name. */
export function rename(slot: Slot, name: string): void {
  slot.text = name;
  slot.precedence = PRIMARY;
  slot.plain = slot.seen = true;
  slot.node = undefined;
  slot.inlined = NONE;
  slot.derivatives = false;
}

/** From now on the slot reads as another does. */
export function alias(slot: Slot, { text, precedence, plain, node, inlined, derivatives }: Printed): void {
  Object.assign(slot, { text, precedence, plain, node, inlined, derivatives, seen: true });
}

/** For a walk: each argument in turn, and then undefined, after which it starts afresh. */
export function nextArg(slot: Slot): Slot | undefined {
  if (slot.next < slot.args.length) return slot.args[slot.next++];
  slot.next = 0;
  return undefined;
}

/** Links the slots that the roots need and counts their uses. It lists those that have parts, each before its parts. */
export function survey(
  roots: readonly Slot[],
  slotOf: (expr: Expr) => Slot,
  argsOf: (expr: Expr) => readonly Expr[],
): Slot[] {
  const order: Slot[] = [];
  const waiting: Slot[] = [];
  /** Whether it is met for the first time, and has parts. Until the end, the roots of its regions count as arguments. */
  const opens = (slot: Slot): boolean => {
    if (slot.uses++ > 0) return false;
    const { expr } = slot;
    const parts = isStatement(expr) ? partsOf(expr) : argsOf(expr);
    if (parts.length > 0) slot.args = parts.map(slotOf);
    return parts.length > 0;
  };
  for (const root of roots) {
    for (let slot = opens(root) ? root : undefined; slot;) {
      const part = nextArg(slot);
      if (!part) {
        order.push(slot);
        slot = waiting.pop();
      } else if (opens(part)) {
        waiting.push(slot);
        slot = part;
      }
    }
  }
  for (const slot of order.reverse()) {
    for (const part of slot.args) part.owner ??= slot.owner;
    if (isStatement(slot.expr)) slot.args = slot.args.slice(0, slot.expr.args.length);
  }
  return order;
}
