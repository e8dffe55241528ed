import { boxOf, type Point, type Rect } from '../../arrange/geometry.ts';
import { canvas, focusCanvas } from '../../canvas/Canvas.tsx';
import { visibleRect, viewport } from '../../canvas/viewport.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { innerKeys } from '../../compiler/analysis/graphs.ts';
import { own } from '../../core/values.ts';
import { FUNCTION_PART, parseGraphKey, TOP } from '../../document/graphs.ts';
import { nodesShowing } from '../../editor/commands/declarations.ts';
import { CODE, moveNodes } from '../../editor/commands/graph.ts';
import {
  edit,
  editor,
  loneNode,
  nodeSelection,
  select,
  selectedNodes,
  showGraph,
  shownNodes,
  type EditorState,
} from '../../editor/store.ts';
import { INSPECTOR, lendFocus } from '../focus.ts';
import { unfold } from '../frame/folding.ts';
import { show, useWorkspace } from '../workspace.ts';

const NUDGE = 16;

const middleOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Where something new goes: at the pointer, or else in the middle of the canvas. */
export function insertionPoint(): Point {
  return canvas()?.pointer() ?? middleOf(visibleRect(viewport.getState()));
}

export function goToNode(id: string): void {
  select(nodeSelection([id]));
  canvas()?.view.reveal(id);
}

/** Selects the nearest node in a direction; with nothing selected, the one nearest the middle. */
export function step(dx: number, dy: number): void {
  const state = editor.getState();
  const current = state.analysis.nodes.get([...selectedNodes(state)].at(-1) ?? '');
  const from = middleOf(current ? boxOf(state, current) : visibleRect(viewport.getState()));
  let best: { id: string; cost: number } | undefined;
  for (const info of shownNodes(state)) {
    const { x, y } = middleOf(boxOf(state, info));
    const [along, across] = [
      (x - from.x) * dx + (y - from.y) * dy,
      Math.abs((x - from.x) * dy + (y - from.y) * dx),
    ];
    const cost = current ? along + 2 * across : Math.hypot(along, across);
    if ((!current || along > 0) && cost < (best?.cost ?? Infinity)) best = { id: info.id, cost };
  }
  if (best) goToNode(best.id);
}

export function nudge(dx: number, dy: number): void {
  const ids = selectedNodes(editor.getState());
  edit((document) =>
    moveNodes(
      document,
      [...ids].map((id) => {
        const [x, y] = own(document.positions, id) ?? [0, 0];
        return [id, [x + dx * NUDGE, y + dy * NUDGE]];
      }),
    ),
  );
}

/** Puts the keyboard in a field, once the panel that holds it has appeared. */
function focusField(...selectors: string[]): void {
  const focus = (): void => {
    const field = selectors.map((selector) => document.querySelector<HTMLElement>(selector)).find(Boolean);
    if (field) lendFocus(field);
  };
  // React shows a changed selection in a microtask, and the next key must find the field. A menu lets go a frame later.
  queueMicrotask(focus);
  requestAnimationFrame(() => document.activeElement?.matches(selectors.join()) || focus());
}

export function rename(): void {
  unfold('left', 'properties');
  focusField('.properties [data-rename]');
}

/** Goes into what a node holds: its graph, its code, or else its first field. */
export function openNode(info: NodeInfo | undefined = loneNode(editor.getState())): void {
  if (!info) return;
  const [key] = innerKeys(info.id, info.entry);
  if (key && editor.getState().analysis.graphs.byKey.has(key)) {
    show(({ callers }) => ({ callers: { ...callers, [key]: info.id } }));
    showGraph(key);
  } else if (info.entry.type === CODE) {
    show({ bottom: 'code' });
    unfold('inspector');
    // The code editor loads on demand. Until it is there, its panel keeps the keys from the canvas.
    focusField('.node-code .cm-content', INSPECTOR);
  } else {
    focusField('.node[data-selected] :is(input, select, button)', '.properties input');
  }
}

/** The node through which a graph is reached: its loop or branch, or the call that a function was entered by. */
export function parentNodeOf(
  { document, analysis }: Pick<EditorState, 'document' | 'analysis'>,
  key: string,
): NodeInfo | undefined {
  const { owner, part } = parseGraphKey(key);
  if (part !== FUNCTION_PART) return analysis.nodes.get(owner);
  const calls = nodesShowing(document, { kind: 'functions', name: owner });
  const entered = own(useWorkspace.getState().callers, key);
  return analysis.nodes.get(calls.find((id) => id === entered) ?? calls[0] ?? '');
}

export function leaveGraph(): void {
  const state = editor.getState();
  const parent = parentNodeOf(state, state.graph);
  if (parent && parent.graph !== state.graph) select(nodeSelection([parent.id]));
  else showGraph(TOP);
}

/** For a menu or list that closes: gives the keyboard to the graph, unless what was chosen has put it somewhere else. */
export function restoreFocus(event: Event): void {
  event.preventDefault();
  if (document.activeElement === document.body) focusCanvas();
}
