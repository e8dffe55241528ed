import type { Position } from '../document/schema.ts';
import { GAP } from './columns.ts';
import { boxOf, contains, nodesByGraph, overlaps, type Placed, type Rect } from './geometry.ts';

export function boxesOf(placed: Placed, graph: string): Rect[] {
  return (nodesByGraph(placed.analysis).get(graph) ?? []).map((info) => boxOf(placed, info));
}

/** The nearest place to `wish` where it overlaps none of `others`, inside `within` if there is one. */
export function freeSpot(wish: Rect, others: readonly Rect[], within?: Rect): Position {
  const STEP = 16;
  const REACH = 40;
  const near = others.filter((other) => overlaps(wish, other, STEP * REACH + GAP.y));
  if (!near.some((other) => overlaps(wish, other, GAP.y)) && (!within || contains(within, wish)))
    return [wish.x, wish.y];
  const offsets = Array.from(
    { length: (2 * REACH + 1) ** 2 },
    (_, at) => [(at % (2 * REACH + 1)) - REACH, Math.floor(at / (2 * REACH + 1)) - REACH] as const,
  );
  const spots = offsets
    .sort((a, b) => Math.hypot(a[0] * 1.5, a[1] - 0.1) - Math.hypot(b[0] * 1.5, b[1] - 0.1))
    .map(([dx, dy]) => ({ ...wish, x: wish.x + dx * STEP, y: wish.y + dy * STEP }));
  const free = (spot: Rect): boolean => !near.some((other) => overlaps(spot, other, GAP.y));
  const inside = (spot: Rect): boolean => !within || contains(within, spot);
  const { x, y } = spots.find((spot) => inside(spot) && free(spot)) ?? spots.find(free) ?? wish;
  return [x, y];
}
