import { overlaps, type Point } from '../arrange/geometry.ts';
import { parseWire, type PortRef } from '../document/wires.ts';
import { editor, shownNodes, type Selection } from '../editor/store.ts';
import type { LooseEnd } from '../editor/wiring.ts';
import { displayListOf, wireThrough } from './display-list.ts';
import { hasOwnGesture, nodeUnder, onPointerDown } from './pointer.ts';
import { Presenter } from './presenter.ts';
import { createRete } from './rete.tsx';
import { View } from './view.ts';
import { visibleRect, toGraph, viewport } from './viewport.ts';
import { wheelReader } from './wheel.ts';
import { moveWire, wiring } from './wiring.ts';

/** What the rest of the page can ask of the canvas. */
export interface CanvasHandle {
  readonly view: View;
  /** Moves with the graph, behind its wires. */
  readonly underlay: HTMLElement;
  toGraph(client: { clientX: number; clientY: number }): Point;
  /** Where the pointer last was over the canvas, if it still is. */
  pointer(): Point | undefined;
  /** The input at the end of the wire that passes by a point. */
  wireAt(point: Point): PortRef | undefined;
  destroy(): void;
}

/** What lies under the pointer. */
export type Hit = { readonly at: Point } & (
  | { readonly kind: 'node'; readonly id: string }
  | { readonly kind: 'wire'; readonly to: PortRef }
  | Extract<Selection, { kind: 'annotation' | 'none' }>
);

export interface CanvasEvents {
  /** A new wire was let go over empty canvas. */
  readonly onLooseEnd: (end: LooseEnd, at: Point) => void;
  readonly onDoubleClick: (hit: Hit) => void;
  readonly onMenu: (hit: Hit) => void;
}

const WIRE_HIT_RADIUS = 16;

function hitOf(container: HTMLElement, event: MouseEvent): Hit {
  const at = toGraph(container, event);
  const closest = (selector: string): DOMStringMap | undefined =>
    event.target instanceof Element ? event.target.closest<HTMLElement>(selector)?.dataset : undefined;
  const [id, wire, annotation] = [nodeUnder(container, event), closest('.wire')?.to, closest('.annotation')];
  if (id !== undefined) return { kind: 'node', id, at };
  if (wire !== undefined) return { kind: 'wire', to: parseWire(wire), at };
  return annotation
    ? {
        kind: 'annotation',
        ref: { list: annotation.list === 'frames' ? 'frames' : 'notes', index: Number(annotation.index) },
        at,
      }
    : { kind: 'none', at };
}

/** Sets Rete up in `container`, paints in `behind` what is not mounted, and keeps both in step with the store. */
export function mountCanvas(container: HTMLElement, behind: HTMLElement, events: CanvasEvents): CanvasHandle {
  let lastPointer = { clientX: 0, clientY: 0 };
  const { area, reconciler, cancelWire } = createRete(container, {
    pointer: () => toGraph(container, lastPointer),
    onLooseEnd: (end, at) =>
      overlaps(visibleRect(viewport.getState()), { ...at, width: 0, height: 0 }) &&
      events.onLooseEnd(end, at),
  });
  const view = new View(area, () => presenter.refresh());
  const presenter = new Presenter(reconciler, area.area.content.holder, behind);
  const underlay = document.createElement('div');
  area.area.content.add(underlay);
  const listening = new AbortController();
  const { signal } = listening;

  const unsubscribe = [
    viewport.subscribe(() => presenter.follow()),
    editor.subscribe((state, before) => {
      const elsewhere = state.opened !== before.opened || state.graph !== before.graph;
      if ((elsewhere || state.analysis !== before.analysis) && wiring.getState().held) cancelWire();
      if (elsewhere) view.switch(state.opened === before.opened ? before.graph : undefined, state.graph);
      else if (state.document !== before.document) view.following = false;
      if (elsewhere || state.document !== before.document || state.selection !== before.selection)
        presenter.refresh();
      if (!elsewhere && state.analysis !== before.analysis)
        view.include(shownNodes(state).filter(({ id }) => !before.analysis.nodes.has(id)));
    }),
  ];
  const observer = new ResizeObserver(() => {
    viewport.setState({ width: container.clientWidth, height: container.clientHeight });
    if (view.following) view.frame();
  });
  observer.observe(container);

  const track = (event: PointerEvent): void => {
    lastPointer = event;
    if (wiring.getState().held) moveWire(toGraph(container, event));
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const)
    addEventListener(type, track, { signal, capture: true });
  const onPress = (event: PointerEvent): void => {
    view.following = false;
    // The connection plugin would start a wire on any button.
    if (event.button === 2 && event.target instanceof Element && event.target.closest('.socket'))
      event.stopPropagation();
    onPointerDown(container, event);
  };
  container.addEventListener('pointerdown', onPress, { signal, capture: true });
  const readWheel = wheelReader();
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const move = readWheel(event);
    const { left, top } = container.getBoundingClientRect();
    if ('pan' in move) view.panBy(...move.pan);
    else view.zoomBy(move.zoom, { x: event.clientX - left, y: event.clientY - top });
  };
  container.addEventListener('wheel', onWheel, { signal, passive: false });
  const onDoubleClick = (event: MouseEvent): void => {
    const hit = hitOf(container, event);
    if (hit.kind !== 'node' || !hasOwnGesture(event)) events.onDoubleClick(hit);
  };
  container.addEventListener('dblclick', onDoubleClick, { signal });
  const onMenu = (event: MouseEvent): void => {
    if (event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    if (wiring.getState().held) cancelWire();
    else events.onMenu(hitOf(container, event));
  };
  container.addEventListener('contextmenu', onMenu, { signal });
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !wiring.getState().held) return;
    event.stopPropagation();
    cancelWire();
  };
  addEventListener('keydown', onKey, { signal, capture: true });
  // Focusing a field that is out of view would scroll the container, and shift everything against the viewport.
  container.addEventListener('scroll', () => container.scrollTo(0, 0), { signal });

  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => presenter.repaint(), {
    signal,
  });

  return {
    view,
    underlay,
    toGraph: (client) => toGraph(container, client),
    pointer: () => (container.matches(':hover') ? toGraph(container, lastPointer) : undefined),
    wireAt({ x, y }) {
      const wire = wireThrough(displayListOf(editor.getState()), {
        x: x - WIRE_HIT_RADIUS,
        y: y - WIRE_HIT_RADIUS,
        width: 2 * WIRE_HIT_RADIUS,
        height: 2 * WIRE_HIT_RADIUS,
      });
      return wire && { node: wire.info.id, port: wire.inlet.port };
    },
    destroy() {
      listening.abort();
      observer.disconnect();

      for (const stop of unsubscribe) stop();
      presenter.stop();
      area.destroy();
    },
  };
}
