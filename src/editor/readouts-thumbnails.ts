import { boxOf, nodesByGraph, overlaps, THUMBNAIL_HEIGHT, type Rect } from '../arrange/geometry.ts';
import type { Analysis } from '../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import type { GraphDocument, Position } from '../document/schema.ts';
import { updateNode } from './commands/graph.ts';

/** Enough for a probed value to stand above the node. */
const GAP = 24;

/** New places for the nodes that thumbnails would cover, and for those that they would cover in turn. */
function makeRoom(
  document: GraphDocument,
  analysis: Analysis,
  growing: readonly NodeInfo[],
): [string, Position][] {
  const grows = new Set(growing);
  const fromTop = (nodesByGraph(analysis).get(growing[0]?.graph ?? '') ?? [])
    .map((info) => ({ info, box: boxOf({ document }, info) }))
    .sort((a, b) => a.box.y - b.box.y);
  const pushing: Rect[] = [];
  return fromTop.flatMap(({ info, box }): [string, Position][] => {
    let now = { ...box, height: box.height + (grows.has(info) ? THUMBNAIL_HEIGHT : 0) };
    const covering = (): Rect | undefined => pushing.find((other) => overlaps(other, now));
    for (let above = covering(); above; above = covering()) now = { ...now, y: above.y + above.height + GAP };
    if (grows.has(info) || now.y !== box.y) pushing.push(now);
    return now.y === box.y ? [] : [[info.id, [now.x, now.y]]];
  });
}

/** Gives all of these nodes of one graph a thumbnail or, if all have one, takes them away. */
export function toggleThumbnails(
  document: GraphDocument,
  analysis: Analysis,
  nodes: readonly NodeInfo[],
): GraphDocument {
  const growing = nodes.filter(({ entry }) => !entry.thumbnail);
  if (growing.length === 0)
    return nodes.reduce(
      (edited, { id }) => updateNode(edited, id, ({ thumbnail, ...entry }) => entry),
      document,
    );
  const positions = { ...document.positions, ...Object.fromEntries(makeRoom(document, analysis, growing)) };
  return growing.reduce<GraphDocument>(
    (edited, { id }) => updateNode(edited, id, (entry) => ({ ...entry, thumbnail: true })),
    { ...document, positions },
  );
}
