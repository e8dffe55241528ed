import { overlaps } from '../arrange/geometry.ts';
import type { DisplayList } from './display-list.ts';
import { visibleRect, type Viewport } from './viewport.ts';

/** Up to this many visible nodes are real elements at any zoom, and up to the second number while they are legible. */
const MOUNTED = { always: 60, legible: 160 };
const LEGIBLE_ZOOM = 0.5;
const MOST_MOUNTED_WIRES = 400;
const MARGIN = 80;

const NOTHING: DisplayList = { nodes: [], wires: [] };

/** Splits a drawing into what Rete mounts, which is visible, and what is painted on the 2D canvas behind it. */
export function cull(
  displayList: DisplayList,
  view: Viewport,
): { mounted: DisplayList; painted: DisplayList } {
  // A small graph is whole in the page, where screen readers can reach all of it.
  if (displayList.nodes.length <= MOUNTED.always) return { mounted: displayList, painted: NOTHING };
  const area = visibleRect(view, MARGIN);
  const nodes = displayList.nodes.filter(({ box }) => overlaps(box, area));
  if (nodes.length > (view.k >= LEGIBLE_ZOOM ? MOUNTED.legible : MOUNTED.always))
    return { mounted: NOTHING, painted: displayList };
  const ids = new Set(nodes.map(({ info }) => info.id));
  const near = new Set(
    displayList.wires
      .filter(({ info, inlet }) => ids.has(info.id) || ids.has(inlet.from.node))
      .slice(0, MOST_MOUNTED_WIRES),
  );
  // Mounted nodes are painted too, under themselves, so that none is missing while it waits for its turn to mount.
  return {
    mounted: { nodes, wires: [...near] },
    painted: { nodes: displayList.nodes, wires: displayList.wires.filter((wire) => !near.has(wire)) },
  };
}
