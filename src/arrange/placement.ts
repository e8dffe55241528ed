import type { NodeInfo } from '../compiler/analysis/analyze.ts';

import type { Position } from '../document/schema.ts';

import {
  boundsOf,
  boxOf,
  contains,
  nodesByGraph,
  overlaps,
  shapeOf,
  type Placed,
  type Rect,
} from './geometry.ts';

export const GAP = { x: 56, y: 20 };

/** dagre recurses along wires and takes seconds on a thousand nodes. Past this, plain columns stand in. */
const MOST_FOR_DAGRE = 200;

type Positions = Map<string, Position>;

export function boxesOf(placed: Placed, graph: string): Rect[] {
  return (nodesByGraph(placed.analysis).get(graph) ?? []).map((info) => boxOf(placed, info));
}

/** The nearest place to `wish` where it overlaps none of `others`, inside `within` if there is one. */
export function freeSpot(wish: Rect, others: readonly Rect[], within?: Rect): Position {
  const STEP = 16;
  const REACH = 40;
  const near = others.filter((other) => overlaps(wish, other, STEP * REACH + GAP.y));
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

/** Each node one column right of its furthest source, in linear time. */
function inColumns(nodes: readonly NodeInfo[]): Positions {
  const ranks = new Map<string, number>();
  const columns: NodeInfo[][] = [];
  for (const info of nodes) {
    const rank = info.inlets.reduce((most, { from }) => Math.max(most, (ranks.get(from.node) ?? -1) + 1), 0);
    ranks.set(info.id, rank);
    (columns[rank] ??= []).push(info);
  }
  const positions: Positions = new Map();
  let x = 0;
  for (const column of columns) {
    let y = -column.reduce((sum, info) => sum + shapeOf(info).height + GAP.y, 0) / 2;
    let width = 0;
    for (const info of column) {
      positions.set(info.id, [x, y]);
      y += shapeOf(info).height + GAP.y;
      width = Math.max(width, shapeOf(info).width);
    }
    x += width + GAP.x;
  }
  return positions;
}

async function byDagre(nodes: readonly NodeInfo[]): Promise<Positions> {
  const { graphlib, layout } = await import('@dagrejs/dagre');
  const graph = new graphlib.Graph()
    .setGraph({ rankdir: 'LR', ranksep: GAP.x, nodesep: GAP.y, edgesep: 8 })
    .setDefaultEdgeLabel(() => ({}));
  // dagre keeps nodes in plain objects, so it gets numbers in place of ids.
  const keys = new Map(nodes.map(({ id }, at) => [id, `n${at}`]));
  for (const [at, info] of nodes.entries()) {
    const { width, height } = shapeOf(info);
    graph.setNode(`n${at}`, { width, height });
  }
  for (const [at, { inlets, inputs }] of nodes.entries()) {
    const order = (port: string): number => inputs.findIndex(({ name }) => name === port);
    for (const { source } of inlets.toSorted((a, b) => order(a.port) - order(b.port))) {
      const key = source && keys.get(source.id);
      if (key) graph.setEdge(key, `n${at}`);
    }
  }
  layout(graph);
  return new Map(
    nodes.map(({ id }, at) => {
      const { x, y, width, height } = graph.node(`n${at}`);
      return [id, [x - width / 2, y - height / 2]];
    }),
  );
}

/** Positions that run left to right with no overlaps, their top left corner at `origin`. `nodes` are in analysis order. */
export async function arrangement(
  nodes: readonly NodeInfo[],
  [left, top]: Position = [0, 0],
): Promise<Positions> {
  const wires = nodes.reduce((sum, { inlets }) => sum + inlets.length, 0);
  const positions =
    nodes.length <= MOST_FOR_DAGRE && wires <= 1.5 * MOST_FOR_DAGRE ? await byDagre(nodes) : inColumns(nodes);
  const bounds = boundsOf([...positions.values()].map(([x, y]) => ({ x, y, width: 0, height: 0 })));
  return new Map(
    [...positions].map(([id, [x, y]]) => [id, [x - (bounds?.x ?? 0) + left, y - (bounds?.y ?? 0) + top]]),
  );
}
