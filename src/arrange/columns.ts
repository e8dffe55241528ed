import type { NodeInfo } from '../compiler/analysis/analyze.ts';
import type { Position } from '../document/schema.ts';
import { shapeOf, socketOffset } from './geometry.ts';

export const GAP = { x: 48, y: 18 };

interface Slot {
  readonly info: NodeInfo;
  readonly height: number;
  /** Counted from the right. */
  rank: number;
  y: number;
  /** Each wire that leaves it, with the `rise` from its consumer's top to its own at which the wire is level. */
  readonly uses: { readonly consumer: Slot; readonly rise: number }[];
}

/** Stacks a column in order, each node as near to its `y` as the others allow: runs that touch move as one. */
function pack(column: readonly Slot[]): void {
  const runs: { slots: Slot[]; top: number; height: number }[] = [];
  for (const slot of column) {
    let run = { slots: [slot], top: slot.y, height: slot.height + GAP.y };
    for (let above = runs.at(-1); above && above.top + above.height > run.top; above = runs.at(-1)) {
      const [mine, theirs] = [run.slots.length, above.slots.length];
      above.top = (above.top * theirs + (run.top - above.height) * mine) / (mine + theirs);
      above.height += run.height;
      for (const each of run.slots) above.slots.push(each);
      run = above;
      runs.pop();
    }
    runs.push(run);
  }
  for (const { slots, top } of runs) slots.reduce((y, slot) => (slot.y = y) + slot.height + GAP.y, top);
}

/**
 * Positions that run left to right with no overlaps, their top left corner at `origin`. `nodes` are in the analysis's
 * order. Each goes one column left of the first node that needs it, at the height where its wires lie most level.
 * General graph layouts know nothing of sockets, so they cross the two wires into an Add half the time.
 */
export function arrangement(
  nodes: readonly NodeInfo[],
  [left, top]: Position = [0, 0],
): Map<string, Position> {
  const slots = new Map(
    nodes.map((info): [NodeInfo, Slot] => [
      info,
      { info, height: shapeOf(info).height, rank: 0, y: 0, uses: [] },
    ]),
  );
  const columns: Slot[][] = [];
  for (const consumer of [...slots.values()].reverse()) {
    (columns[consumer.rank] ??= []).push(consumer);
    for (const { port, from, source } of consumer.info.inlets) {
      const slot = source && slots.get(source);
      if (!slot) continue;
      slot.rank = Math.max(slot.rank, consumer.rank + 1);
      slot.uses.push({
        consumer,
        rise: socketOffset(consumer.info, 'input', port) - socketOffset(slot.info, 'output', from.port),
      });
    }
  }

  for (const column of columns) {
    for (const slot of column.reverse()) {
      // A long wire can slope; a short one looks wrong unless it is level.
      const weight = ({ consumer }: Slot['uses'][number]): number => 1 / (slot.rank - consumer.rank) ** 2;
      const total = slot.uses.reduce((sum, use) => sum + weight(use), 0);
      slot.y = slot.uses.reduce((sum, use) => sum + ((use.consumer.y + use.rise) * weight(use)) / total, 0);
    }
    pack(column.sort((a, b) => a.y - b.y));
  }

  const highest = [...slots.values()].reduce((least, { y }) => Math.min(least, y), Infinity);
  const positions = new Map<string, Position>();
  let x = left;
  for (const column of columns.reverse()) {
    const width = column.reduce((widest, { info }) => Math.max(widest, shapeOf(info).width), 0);
    for (const { info, y } of column)
      positions.set(info.id, [x + width - shapeOf(info).width, Math.round(y - highest) + top]);
    x += width + GAP.x;
  }
  return positions;
}
