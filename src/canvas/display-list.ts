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

export interface NodeItem {
  readonly info: NodeInfo;
  readonly box: Rect;
}

export interface WireItem {
  /** The text of the input that it ends at, which no other wire has. */
  readonly id: string;
  readonly info: NodeInfo;
  readonly inlet: Inlet;
  readonly curve: Curve;
  readonly box: Rect;
}

export interface DisplayList {
  readonly nodes: readonly NodeItem[];
  readonly wires: readonly WireItem[];
}

type GraphState = Pick<EditorState, 'analysis' | 'document' | 'graph'>;

let last:
  | { analysis: Analysis; graph: string; positions: GraphDocument['positions']; displayList: DisplayList }
  | undefined;

function wireItem(shown: GraphState, info: NodeInfo, inlet: Inlet): WireItem {
  const curve = curveOf(shown, info, inlet);
  return { id: wireText({ node: info.id, port: inlet.port }), info, inlet, curve, box: curveBounds(curve) };
}

/** Where everything in the shown graph is. A pan or zoom changes nothing here, and a move only what moved. */
export function displayListOf(shown: GraphState): DisplayList {
  const { analysis, graph, document } = shown;
  const { positions } = document;
  const before = last?.analysis === analysis && last.graph === graph ? last : undefined;
  if (before && before.positions === positions) return before.displayList;
  let displayList: DisplayList;
  if (before) {
    const moved = new Set<string>();
    const nodes = before.displayList.nodes.map((seen) => {
      const { info, box } = seen;
      const position = own(positions, info.id);
      if (position?.[0] === box.x && position[1] === box.y) return seen;
      moved.add(info.id);
      return { info, box: boxOf(shown, info) };
    });
    const wires = before.displayList.wires.map((wire) =>
      moved.has(wire.info.id) || moved.has(wire.inlet.from.node)
        ? wireItem(shown, wire.info, wire.inlet)
        : wire,
    );
    displayList = { nodes, wires };
  } else {
    const infos = nodesByGraph(analysis).get(graph) ?? [];
    displayList = {
      nodes: infos.map((info) => ({ info, box: boxOf(shown, info) })),
      wires: infos.flatMap((info) => info.inlets.map((inlet) => wireItem(shown, info, inlet))),
    };
  }
  last = { analysis, graph, positions, displayList };
  return displayList;
}

/** The box around the shown graph, with its frames and notes. */
export function extentOf(shown: GraphState): Rect | undefined {
  const { frames = [], notes = [] } = shown.document;
  const annotations = [...frames, ...notes].filter((each) => (each.in ?? TOP) === shown.graph);
  return boundsOf([...displayListOf(shown).nodes.map(({ box }) => box), ...annotations.map(rectOf)]);
}

/** The node at a point of the graph. */
export function nodeAt({ nodes }: DisplayList, x: number, y: number, slack = 0): NodeItem | undefined {
  const point = { x, y, width: 0, height: 0 };
  return nodes.findLast(({ box }) => overlaps(box, point, slack));
}

const SAMPLES = 48;

/** The wire that passes through a box, nearest to its middle. */
export function wireThrough({ wires }: DisplayList, box: Rect): WireItem | undefined {
  const [middleX, middleY] = [box.x + box.width / 2, box.y + box.height / 2];
  let best: { wire: WireItem; distance: number } | undefined;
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
