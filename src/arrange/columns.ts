import type { NodeInfo } from '../compiler/analysis/info.ts';
import type { Position } from '../document/schema.ts';
import { geometryOf, socketOffset } from './geometry.ts';

export const GAP = { x: 40, y: 18 };

interface Slot {
  readonly info: NodeInfo;
  readonly height: number;
  /** Counted from the right. */
  rank: number;
  y: number;
  /** Each wire that leaves it, with how far below the tops of the two nodes its ends are. */
  readonly uses: { readonly consumer: Slot; readonly output: number; readonly inlet: number }[];
}

/** Something that takes room in a column: a node, or a wire that passes through and should stay where it is. */
interface ColumnItem {
  y: number;
  readonly height: number;
  readonly weight?: number;
}

/** Stacks a column in order, each item as near to its `y` as the others allow: runs that touch move as one. */
function pack(column: readonly ColumnItem[]): void {
  const runs: { items: ColumnItem[]; top: number; height: number; weight: number }[] = [];
  for (const item of column) {
    let run = { items: [item], top: item.y, height: item.height + GAP.y, weight: item.weight ?? 1 };
    for (let above = runs.at(-1); above && above.top + above.height > run.top; above = runs.at(-1)) {
      above.top =
        (above.top * above.weight + (run.top - above.height) * run.weight) / (above.weight + run.weight);
      above.height += run.height;
      above.weight += run.weight;
      for (const each of run.items) above.items.push(each);
      run = above;
      runs.pop();
    }
    runs.push(run);
  }
  for (const { items, top } of runs) items.reduce((y, item) => (item.y = y) + item.height + GAP.y, top);
}

/** Keeping lanes free takes time for every column that a wire crosses, and past this it no longer helps the eye. */
const MOST_WITH_LANES = 300;

/** The wires that pass through a column, each at the height of the socket that it leads to. One lane serves an output. */
function lanesThrough(rank: number, slots: Iterable<Slot>): ColumnItem[] {
  return [...slots].flatMap(({ rank: from, uses }) => {
    const passing = from > rank ? uses.filter(({ consumer }) => consumer.rank < rank) : [];
    const nearest = new Map(
      passing.sort((a, b) => a.consumer.rank - b.consumer.rank).map((each) => [each.output, each]),
    );
    return [...nearest.values()].map(({ consumer, inlet }) => ({
      y: consumer.y + inlet,
      height: -GAP.y / 2,
      weight: 50,
    }));
  });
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
      { info, height: geometryOf(info).height, rank: 0, y: 0, uses: [] },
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
        inlet: socketOffset(consumer.info, 'input', port),
        output: socketOffset(slot.info, 'output', from.port),
      });
    }
  }

  for (const [rank, column] of columns.entries()) {
    for (const slot of column.reverse()) {
      // A long wire can slope; a short one looks wrong unless it is level.
      const weight = ({ consumer }: Slot['uses'][number]): number => 1 / (slot.rank - consumer.rank) ** 2;
      const total = slot.uses.reduce((sum, use) => sum + weight(use), 0);
      slot.y = slot.uses.reduce(
        (sum, use) => sum + ((use.consumer.y + use.inlet - use.output) * weight(use)) / total,
        0,
      );
    }
    // Nodes go in the order of their wires, and a lane on whichever side of a node's wires it is.
    const level = (item: ColumnItem | Slot): number =>
      item.y + (('uses' in item && item.uses[0]?.output) || 0);
    pack(
      [...column, ...(slots.size <= MOST_WITH_LANES ? lanesThrough(rank, slots.values()) : [])].sort(
        (a, b) => level(a) - level(b),
      ),
    );
  }

  const highest = [...slots.values()].reduce((least, { y }) => Math.min(least, y), Infinity);
  const positions = new Map<string, Position>();
  let x = left;
  for (const column of columns.reverse()) {
    const width = column.reduce((widest, { info }) => Math.max(widest, geometryOf(info).width), 0);
    for (const { info, y } of column)
      positions.set(info.id, [x + width - geometryOf(info).width, Math.round(y - highest) + top]);
    // Steep wires need room to be told apart.
    const drops = column.flatMap(({ rank, y, uses }) =>
      uses.map(({ consumer, inlet, output }) =>
        consumer.rank === rank - 1 ? Math.abs(consumer.y + inlet - y - output) : 0,
      ),
    );
    x +=
      width + GAP.x + Math.min(Math.round(drops.reduce((most, drop) => Math.max(most, drop), 0) / 6), GAP.x);
  }
  return positions;
}
