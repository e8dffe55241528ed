import { createStore } from 'zustand/vanilla';
import { trackDrag } from '../controls/drag.ts';
import { own } from '../core/values.ts';
import { moveNodes } from '../editor/commands/graph.ts';
import { boundsOf, overlaps, type Rect } from '../arrange/geometry.ts';
import { edit, editor, nodeSelection, NOTHING, select, selectedNodes } from '../editor/store.ts';
import { drawingOf, nodeAt } from './sight.ts';
import { toGraph, viewport } from './viewport.ts';
import { wiring } from './wiring.ts';

/** The rectangle of a box selection under way. */
export const marquee = createStore<{ readonly box: Rect | null }>(() => ({ box: null }));

const OWN_GESTURE = 'input, select, button, textarea, .socket, .wire-hit';

const addsToSelection = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

export function hasOwnGesture({ target }: Event): boolean {
  return target instanceof Element && target.closest(OWN_GESTURE) !== null;
}

/** The node under the pointer: the element that is on top, or else a painted node. */
export function nodeUnder(container: HTMLElement, event: MouseEvent): string | undefined {
  const element =
    event.target instanceof Element ? event.target.closest<HTMLElement>('[data-node-id]') : null;
  const { x, y } = toGraph(container, event);
  return element?.dataset.nodeId ?? nodeAt(drawingOf(editor.getState()), x, y)?.info.id;
}

/** Whether a press starts a pan, which Rete's area carries out. */
export function startsPan(container: HTMLElement, event: PointerEvent): boolean {
  if (event.button === 1) return true;
  return (
    event.button === 0 &&
    !wiring.getState().held &&
    !addsToSelection(event) &&
    !hasOwnGesture(event) &&
    nodeUnder(container, event) === undefined
  );
}

function dragNodes(id: string, down: PointerEvent): void {
  const before = selectedNodes(editor.getState());
  if (!before.has(id)) select(nodeSelection(addsToSelection(down) ? [...before, id] : [id]));
  const state = editor.getState();
  const starts = [...selectedNodes(state)].map(
    (each) => [each, own(state.document.positions, each) ?? [0, 0]] as const,
  );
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
    },
    end: () => edit((document) => document),
    cancel: () => edit((document) => document, 'cancel'),
    click() {
      if (before.has(id))
        select(nodeSelection(addsToSelection(down) ? [...before].filter((each) => each !== id) : [id]));
    },
  });
}

function dragMarquee(container: HTMLElement, down: PointerEvent): void {
  const { selection } = editor.getState();
  const start = toGraph(container, down);
  const finish = (): void => marquee.setState({ box: null });
  trackDrag(down, {
    move(_dx, _dy, event) {
      const box =
        boundsOf([start, toGraph(container, event)].map((point) => ({ ...point, width: 0, height: 0 }))) ??
        null;
      const inside = drawingOf(editor.getState()).nodes.filter((node) => box && overlaps(node.box, box));
      marquee.setState({ box });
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
  if (event.button !== 0 || wiring.getState().held || hasOwnGesture(event)) return;
  // A field commits when it is left, and that has to happen before the selection takes its panel away.
  container.focus({ preventScroll: true });
  const id = nodeUnder(container, event);
  if (id !== undefined) dragNodes(id, event);
  else if (addsToSelection(event)) dragMarquee(container, event);
  else trackDrag(event, { move: () => undefined, click: () => select(NOTHING) });
}
