import { boundsOf, boxOf, nodesByGraph, overlaps, type Rect } from '../arrange/geometry.ts';
import type { Analysis } from '../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import type { Inlet } from '../compiler/analysis/inlets.ts';
import { own } from '../core/values.ts';
import { TOP } from '../document/graphs.ts';
import type { GraphDocument } from '../document/schema.ts';
import { wireText } from '../document/wires.ts';
import { rectOf } from '../editor/commands/annotations.ts';
import type { EditorState } from '../editor/store.ts';
import { curveBounds, curveOf, pointOnCurve, type Curve } from './curves.ts';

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

type Shown = Pick<EditorState, 'analysis' | 'document' | 'graph'>;

let last:
  { analysis: Analysis; graph: string; positions: GraphDocument['positions']; drawing: Drawing } | undefined;

function seenWire(shown: Shown, info: NodeInfo, inlet: Inlet): SeenWire {
  const curve = curveOf(shown, info, inlet);
  return { id: wireText({ node: info.id, port: inlet.port }), info, inlet, curve, box: curveBounds(curve) };
}

/** Where everything in the shown graph is. A pan or zoom changes nothing here, and a move only what moved. */
export function drawingOf(shown: Shown): Drawing {
  const { analysis, graph, document } = shown;
  const { positions } = document;
  const before = last?.analysis === analysis && last.graph === graph ? last : undefined;
  if (before && before.positions === positions) return before.drawing;
  let drawing: Drawing;
  if (before) {
    const moved = new Set<string>();
    const nodes = before.drawing.nodes.map((seen) => {
      const { info, box } = seen;
      const position = own(positions, info.id);
      if (position?.[0] === box.x && position[1] === box.y) return seen;
      moved.add(info.id);
      return { info, box: boxOf(shown, info) };
    });
    const wires = before.drawing.wires.map((wire) =>
      moved.has(wire.info.id) || moved.has(wire.inlet.from.node)
        ? seenWire(shown, wire.info, wire.inlet)
        : wire,
    );
    drawing = { nodes, wires };
  } else {
    const infos = nodesByGraph(analysis).get(graph) ?? [];
    drawing = {
      nodes: infos.map((info) => ({ info, box: boxOf(shown, info) })),
      wires: infos.flatMap((info) => info.inlets.map((inlet) => seenWire(shown, info, inlet))),
    };
  }
  last = { analysis, graph, positions, drawing };
  return drawing;
}

/** The box around the shown graph, with its frames and notes. */
export function extentOf(shown: Shown): Rect | undefined {
  const { frames = [], notes = [] } = shown.document;
  const annotations = [...frames, ...notes].filter((each) => (each.in ?? TOP) === shown.graph);
  return boundsOf([...drawingOf(shown).nodes.map(({ box }) => box), ...annotations.map(rectOf)]);
}

/** The node at a point of the graph. */
export function nodeAt({ nodes }: Drawing, x: number, y: number, slack = 0): SeenNode | undefined {
  const point = { x, y, width: 0, height: 0 };
  return nodes.findLast(({ box }) => overlaps(box, point, slack));
}

const SAMPLES = 48;

/** The wire that passes through a box, nearest to its middle. */
export function wireThrough({ wires }: Drawing, box: Rect): SeenWire | undefined {
  const [middleX, middleY] = [box.x + box.width / 2, box.y + box.height / 2];
  let best: { wire: SeenWire; distance: number } | undefined;
  for (const wire of wires.filter((each) => overlaps(each.box, box, 1))) {
    for (let step = 1; step < SAMPLES; step++) {
      const { x, y } = pointOnCurve(wire.curve, step / SAMPLES);
      const distance = Math.hypot(x - middleX, y - middleY);
      if (overlaps(box, { x, y, width: 0, height: 0 }) && distance < (best?.distance ?? Infinity))
        best = { wire, distance };
    }
  }
  return best?.wire;
}
