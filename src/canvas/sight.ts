import type { Analysis, Inlet, NodeInfo } from '../compiler/analysis/analyze.ts';
import type { GraphDocument } from '../document/schema.ts';
import { wireText } from '../document/wires.ts';
import { boxOf, overlaps, type Placed, type Rect } from '../arrange/geometry.ts';
import { curveBounds, curveOf, type Curve } from './curves.ts';
import { inSight, type Viewport } from './viewport.ts';

export interface SeenNode {
  readonly info: NodeInfo;
  readonly box: Rect;
}

export interface SeenWire {
  /** The text of the input that it ends at, which no other wire has. */
  readonly id: string;
  readonly info: NodeInfo;
  readonly inlet: Inlet;
  readonly curve: Curve;
  readonly box: Rect;
}

export interface Drawing {
  readonly nodes: readonly SeenNode[];
  readonly wires: readonly SeenWire[];
}

let last: { analysis: Analysis; positions: GraphDocument['positions']; drawing: Drawing } | undefined;

/** Where everything is. It is worked out again only after an edit, never for a pan or zoom. */
export function drawingOf(placed: Placed): Drawing {
  const { analysis, document } = placed;
  if (last?.analysis === analysis && last.positions === document.positions) return last.drawing;
  const nodes: SeenNode[] = [];
  const wires: SeenWire[] = [];
  for (const info of analysis.nodes.values()) {
    nodes.push({ info, box: boxOf(placed, info) });
    for (const inlet of info.inlets) {
      const curve = curveOf(placed, info.id, inlet);
      if (curve)
        wires.push({
          id: wireText({ node: info.id, port: inlet.port }),
          info,
          inlet,
          curve,
          box: curveBounds(curve),
        });
    }
  }
  last = { analysis, positions: document.positions, drawing: { nodes, wires } };
  return last.drawing;
}

/** Up to this many nodes in sight are real elements at any zoom, and up to the second number while they are legible. */
const MOUNTED = { always: 60, legible: 160 };
const LEGIBLE_ZOOM = 0.5;
const MOST_MOUNTED_WIRES = 400;
const MARGIN = 80;

/** What is in sight, split into what Rete mounts and what is painted on the 2D canvas behind it. */
export function splitSight(
  { nodes, wires }: Drawing,
  view: Viewport,
): { mounted: Drawing; painted: Drawing } {
  const area = inSight(view, MARGIN);
  // A small graph is whole in the page, where the keyboard and screen readers can reach all of it.
  const small = nodes.length <= MOUNTED.always;
  const seen = {
    nodes: nodes.filter(({ box }) => small || overlaps(box, area)),
    wires: wires.filter(({ box }) => small || overlaps(box, area, MARGIN)),
  };
  if (seen.nodes.length > (view.k >= LEGIBLE_ZOOM ? MOUNTED.legible : MOUNTED.always))
    return { mounted: { nodes: [], wires: [] }, painted: seen };
  const ids = new Set(seen.nodes.map(({ info }) => info.id));
  const near = new Set(
    seen.wires
      .filter(({ info, inlet }) => ids.has(info.id) || ids.has(inlet.from.node))
      .slice(0, MOST_MOUNTED_WIRES),
  );
  return {
    mounted: { nodes: seen.nodes, wires: [...near] },
    painted: { nodes: [], wires: seen.wires.filter((wire) => !near.has(wire)) },
  };
}

/** The node at a point of the graph. */
export function nodeAt({ nodes }: Drawing, x: number, y: number, slack = 0): SeenNode | undefined {
  return nodes.findLast(({ box }) => overlaps(box, { x, y, width: 0, height: 0 }, slack));
}
