import type { Position } from '../document/schema.ts';
import { GAP } from './columns.ts';
import { boxOf, contains, nodesByGraph, overlaps, type PositionedGraph, type Rect } from './geometry.ts';

export function boxesOf(placed: PositionedGraph, graph: string): Rect[] {
  return (nodesByGraph(placed.analysis).get(graph) ?? []).map((info) => boxOf(placed, info));
}

/** The nearest place to `preferred` where it overlaps none of `others`, inside `within` if there is one. */
export function freePosition(preferred: Rect, others: readonly Rect[], within?: Rect): Position {
  const STEP = 16;
  const SEARCH_RADIUS = 40;
  const near = others.filter((other) => overlaps(preferred, other, STEP * SEARCH_RADIUS + GAP.y));
  if (!near.some((other) => overlaps(preferred, other, GAP.y)) && (!within || contains(within, preferred)))
    return [preferred.x, preferred.y];
  const offsets = Array.from(
    { length: (2 * SEARCH_RADIUS + 1) ** 2 },
    (_, at) =>
      [
        (at % (2 * SEARCH_RADIUS + 1)) - SEARCH_RADIUS,
        Math.floor(at / (2 * SEARCH_RADIUS + 1)) - SEARCH_RADIUS,
      ] as const,
  );
  const candidates = offsets
    .sort((a, b) => Math.hypot(a[0] * 1.5, a[1] - 0.1) - Math.hypot(b[0] * 1.5, b[1] - 0.1))
    .map(([dx, dy]) => ({ ...preferred, x: preferred.x + dx * STEP, y: preferred.y + dy * STEP }));
  const free = (insertionPoint: Rect): boolean =>
    !near.some((other) => overlaps(insertionPoint, other, GAP.y));
  const inside = (insertionPoint: Rect): boolean => !within || contains(within, insertionPoint);
  const { x, y } =
    candidates.find((insertionPoint) => inside(insertionPoint) && free(insertionPoint)) ??
    candidates.find(free) ??
    preferred;
  return [x, y];
}
