import { overlaps } from '../arrange/geometry.ts';
import type { Drawing } from './drawing.ts';
import { inSight, type Viewport } from './viewport.ts';

/** Up to this many nodes in sight are real elements at any zoom, and up to the second number while they are legible. */
const MOUNTED = { always: 60, legible: 160 };
const LEGIBLE_ZOOM = 0.5;
const MOST_MOUNTED_WIRES = 400;
const MARGIN = 80;

const NOTHING: Drawing = { nodes: [], wires: [] };

/** What is in sight, split into what Rete mounts and what is painted on the 2D canvas behind it. */
export function splitSight(drawing: Drawing, view: Viewport): { mounted: Drawing; painted: Drawing } {
  // A small graph is whole in the page, where screen readers can reach all of it.
  if (drawing.nodes.length <= MOUNTED.always) return { mounted: drawing, painted: NOTHING };
  const area = inSight(view, MARGIN);
  const nodes = drawing.nodes.filter(({ box }) => overlaps(box, area));
  if (nodes.length > (view.k >= LEGIBLE_ZOOM ? MOUNTED.legible : MOUNTED.always))
    return { mounted: NOTHING, painted: drawing };
  const wires = drawing.wires.filter(({ box }) => overlaps(box, area, MARGIN));
  const ids = new Set(nodes.map(({ info }) => info.id));
  const near = new Set(
    wires
      .filter(({ info, inlet }) => ids.has(info.id) || ids.has(inlet.from.node))
      .slice(0, MOST_MOUNTED_WIRES),
  );
  return {
    mounted: { nodes, wires: [...near] },
    painted: { nodes: [], wires: wires.filter((wire) => !near.has(wire)) },
  };
}
