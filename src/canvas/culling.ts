import { overlaps } from '../arrange/geometry.ts';
import type { Drawing } from './drawing.ts';
import { inSight, type Viewport } from './viewport.ts';

/** Up to this many nodes in sight are real elements at any zoom, and up to the second number while they are legible. */
const MOUNTED = { always: 60, legible: 160 };
const LEGIBLE_ZOOM = 0.5;
const MOST_MOUNTED_WIRES = 400;
const MARGIN = 80;

const NOTHING: Drawing = { nodes: [], wires: [] };

/** Splits a drawing into what Rete mounts, which is in sight, and what is painted on the 2D canvas behind it. */
export function splitSight(drawing: Drawing, view: Viewport): { mounted: Drawing; painted: Drawing } {
  // A small graph is whole in the page, where screen readers can reach all of it.
  if (drawing.nodes.length <= MOUNTED.always) return { mounted: drawing, painted: NOTHING };
  const area = inSight(view, MARGIN);
  const nodes = drawing.nodes.filter(({ box }) => overlaps(box, area));
  if (nodes.length > (view.k >= LEGIBLE_ZOOM ? MOUNTED.legible : MOUNTED.always))
    return { mounted: NOTHING, painted: drawing };
  const ids = new Set(nodes.map(({ info }) => info.id));
  const near = new Set(
    drawing.wires
      .filter(({ info, inlet }) => ids.has(info.id) || ids.has(inlet.from.node))
      .slice(0, MOST_MOUNTED_WIRES),
  );
  // Mounted nodes are painted too, under themselves, so that none is missing while it waits for its turn to mount.
  return {
    mounted: { nodes, wires: [...near] },
    painted: { nodes: drawing.nodes, wires: drawing.wires.filter((wire) => !near.has(wire)) },
  };
}
