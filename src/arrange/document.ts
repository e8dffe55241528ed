import { analyze, type Analysis } from '../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import { own } from '../core/values.ts';
import type { GraphDocument, Position } from '../document/schema.ts';
import { arrangement, GAP } from './columns.ts';
import { boundsOf, boxOf, nodesByGraph, rounded, geometryOf, type Rect } from './geometry.ts';
import { freePosition } from './placement.ts';

/** Up to this many newcomers go beside what they are wired to. More are arranged together, below the rest. */
const MOST_PLACED_SINGLY = 50;

function placeIn(nodes: readonly NodeInfo[], document: GraphDocument): Iterable<readonly [string, Position]> {
  const missing = nodes.filter(({ id }) => !own(document.positions, id));
  if (missing.length === 0) return [];
  const boxes = new Map(
    nodes.filter(({ id }) => own(document.positions, id)).map((info) => [info, boxOf({ document }, info)]),
  );
  const bounds = boundsOf(boxes.values());
  const below: Position = bounds ? [bounds.x, bounds.y + bounds.height + 2 * GAP.y] : [0, 0];
  if (!bounds || missing.length > MOST_PLACED_SINGLY) return arrangement(missing, below);

  const around = (others: readonly (NodeInfo | undefined)[]): Rect | undefined =>
    boundsOf(others.flatMap((other) => (other && boxes.get(other)) ?? []));
  // What follows a placed node is placed left to right, and the rest from right to left, so each has a neighbour.
  const follows = new Set<NodeInfo | undefined>(boxes.keys());
  for (const info of missing) if (info.inlets.some(({ source }) => follows.has(source))) follows.add(info);
  const order = [
    ...missing.filter((info) => follows.has(info)),
    ...missing.filter((info) => !follows.has(info)).reverse(),
  ];
  return order.map((info) => {
    const sources = around(info.inlets.map(({ source }) => source));
    const users = around(nodes.filter(({ inlets }) => inlets.some(({ source }) => source === info)));
    const { width, height } = geometryOf(info);
    const [left, top] = sources
      ? [sources.x + sources.width + GAP.x, sources.y]
      : users
        ? [users.x - width - GAP.x, users.y]
        : below;
    const [x, y] = freePosition({ x: left, y: top, width, height }, [...boxes.values()]);
    boxes.set(info, { x, y, width, height });
    return [info.id, [x, y]];
  });
}

/** Gives a position to each node that has none, in every graph of the document, and moves no other. */
export function arrangeDocument(
  document: GraphDocument,
  analysis: Analysis = analyze(document),
): GraphDocument {
  const placed: (readonly [string, Position])[] = [];
  for (const nodes of nodesByGraph(analysis).values()) {
    for (const [id, position] of placeIn(nodes, document)) placed.push([id, rounded(position)]);
  }
  return placed.length === 0
    ? document
    : { ...document, positions: { ...document.positions, ...Object.fromEntries(placed) } };
}
