import { createStore } from 'zustand/vanilla';
import { boundsOf, contains, overlaps, type Rect } from '../arrange/geometry.ts';
import { trackDrag } from '../controls/drag.ts';
import { own } from '../core/values.ts';
import type { PortRef } from '../document/wires.ts';
import {
  annotationOf,
  boxFor,
  mapAnnotations,
  rectOf,
  updateAnnotation,
  type AnnotationRef,
} from '../editor/commands/annotations.ts';
import { moveNodes } from '../editor/commands/graph.ts';
import { splice } from '../editor/splicing.ts';
import {
  cancelEdit,
  commitEdit,
  edit,
  editor,
  nodeSelection,
  NOTHING,
  select,
  selectedNodes,
} from '../editor/store.ts';
import { displayListOf, nodeAt, wireThrough } from './display-list.ts';
import { toGraph, viewport } from './viewport.ts';
import { wiring } from './wiring.ts';

/** What a gesture under way shows: the rectangle of a box selection, or the wire that a node would go into. */
export const gesture = createStore<{ readonly marquee: Rect | null; readonly onWire: string | undefined }>(
  () => ({ marquee: null, onWire: undefined }),
);

const CONTROL = 'input, select, button, textarea';
const OWN_GESTURE = `${CONTROL}, .socket, .wire-hit, .annotation-grip`;
const LEAST_ANNOTATION = { width: 96, height: 44 };

const addsToSelection = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

export function hasOwnGesture({ target }: Event): boolean {
  return target instanceof Element && target.closest(OWN_GESTURE) !== null;
}

/** The node under the pointer: the element that is on top, or else a painted node. */
export function nodeUnder(container: HTMLElement, event: MouseEvent): string | undefined {
  const element =
    event.target instanceof Element ? event.target.closest<HTMLElement>('[data-node-id]') : null;
  const { x, y } = toGraph(container, event);
  return element?.dataset.nodeId ?? nodeAt(displayListOf(editor.getState()), x, y)?.info.id;
}

/** Whether a press starts a pan, which Rete's area carries out. */
export function startsPan(container: HTMLElement, event: PointerEvent): boolean {
  if (event.defaultPrevented) return false;
  if (event.button === 1) return true;
  return (
    event.button === 0 &&
    !wiring.getState().held &&
    !addsToSelection(event) &&
    !hasOwnGesture(event) &&
    nodeUnder(container, event) === undefined
  );
}

/** For a node with no wires, finds the wire that it lies on and fits into. */
function spliceFinder(id: string): () => { id: string; to: PortRef } | undefined {
  const wired = displayListOf(editor.getState()).wires.some(
    ({ info, inlet }) => info.id === id || inlet.from.node === id,
  );
  const fits = new Map<string, boolean>();
  return () => {
    const state = editor.getState();
    const box = wired ? undefined : displayListOf(state).nodes.find(({ info }) => info.id === id)?.box;
    const wire = box && wireThrough(displayListOf(state), box);
    if (!wire) return undefined;
    const to = { node: wire.info.id, port: wire.inlet.port };
    fits.set(wire.id, fits.get(wire.id) ?? splice(state, id, to) !== undefined);
    return fits.get(wire.id) ? { id: wire.id, to } : undefined;
  };
}

function dragNodes(id: string, down: PointerEvent): void {
  const before = selectedNodes(editor.getState());
  if (!before.has(id)) select(nodeSelection(addsToSelection(down) ? [...before, id] : [id]));
  const state = editor.getState();
  const starts = [...selectedNodes(state)].map(
    (each) => [each, own(state.document.positions, each) ?? [0, 0]] as const,
  );
  const findWire = starts.length === 1 ? spliceFinder(id) : () => undefined;
  trackDrag(down, {
    move(dx, dy) {
      const { k } = viewport.getState();
      edit(
        (document) =>
          moveNodes(
            document,
            starts.map(([each, [x, y]]) => [each, [x + dx / k, y + dy / k]]),
          ),
        'drag',
      );
      gesture.setState({ onWire: findWire()?.id });
    },
    end() {
      const wire = findWire();
      gesture.setState({ onWire: undefined });
      edit((document, analysis) => (wire && splice({ document, analysis }, id, wire.to)) ?? document);
    },
    cancel() {
      gesture.setState({ onWire: undefined });
      cancelEdit();
    },
    click() {
      if (before.has(id))
        select(nodeSelection(addsToSelection(down) ? [...before].filter((each) => each !== id) : [id]));
    },
  });
}

/** Moves a frame with all that lies inside it, or a note; or pulls the corner of either. */
export function dragAnnotation(
  ref: AnnotationRef,
  down: Parameters<typeof trackDrag>[0],
  resizing: boolean,
): void {
  select({ kind: 'annotation', ref });
  const state = editor.getState();
  const annotation = annotationOf(state.document, ref);
  if (!annotation) return;
  const rect = rectOf(annotation);
  const holds = (box: Rect): boolean => ref.list === 'frames' && contains(rect, box);
  const nodes = displayListOf(state).nodes.filter(({ box }) => holds(box));
  const moved = (dx: number, dy: number): typeof state.document => {
    const shifted = mapAnnotations(state.document, (each) => {
      const box = rectOf(each);
      return each === annotation || (each.in === annotation.in && holds(box))
        ? { ...each, box: boxFor({ ...box, x: box.x + dx, y: box.y + dy }) }
        : each;
    });
    return moveNodes(
      shifted,
      nodes.map(({ info, box }) => [info.id, [box.x + dx, box.y + dy]]),
    );
  };
  const resized = (dx: number, dy: number): typeof state.document =>
    updateAnnotation(state.document, ref, {
      box: boxFor({
        ...rect,
        width: Math.max(LEAST_ANNOTATION.width, rect.width + dx),
        height: Math.max(LEAST_ANNOTATION.height, rect.height + dy),
      }),
    });
  const { k } = viewport.getState();
  trackDrag(down, {
    move: (dx, dy) =>
      edit(() => (resizing ? resized : moved)(Math.round(dx / k), Math.round(dy / k)), 'drag'),
    end: commitEdit,
    cancel: cancelEdit,
  });
}

function dragMarquee(container: HTMLElement, down: PointerEvent): void {
  const { selection } = editor.getState();
  const start = toGraph(container, down);
  const finish = (): void => gesture.setState({ marquee: null });
  trackDrag(down, {
    move(_dx, _dy, event) {
      const marquee =
        boundsOf([start, toGraph(container, event)].map((point) => ({ ...point, width: 0, height: 0 }))) ??
        null;
      const inside = displayListOf(editor.getState()).nodes.filter(
        ({ box }) => marquee && overlaps(box, marquee),
      );
      gesture.setState({ marquee });
      select(nodeSelection([...selectedNodes({ selection }), ...inside.map(({ info }) => info.id)]));
    },
    end: finish,
    cancel() {
      finish();
      select(selection);
    },
  });
}

/** Selecting and moving. A plain drag on empty canvas is left to the pan, and a click there selects nothing. */
export function onPointerDown(container: HTMLElement, event: PointerEvent): void {
  // The splitter beside the canvas takes presses from a few pixels inside it.
  if (event.button !== 0 || event.defaultPrevented) return;
  // A field commits when it is left, and that has to happen before the selection takes its panel away.
  if (!(event.target instanceof Element && event.target.closest(CONTROL)))
    container.focus({ preventScroll: true });
  if (wiring.getState().held || hasOwnGesture(event)) return;
  const id = nodeUnder(container, event);
  if (id !== undefined) dragNodes(id, event);
  else if (addsToSelection(event)) dragMarquee(container, event);
  else trackDrag(event, { move: () => undefined, click: () => select(NOTHING) });
}
