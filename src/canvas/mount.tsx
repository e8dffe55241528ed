import { createRoot } from 'react-dom/client';
import { NodeEditor } from 'rete';
import { AreaPlugin, Drag } from 'rete-area-plugin';
import { ConnectionPlugin } from 'rete-connection-plugin';
import { ReactPlugin } from 'rete-react-plugin';
import { problemsOf } from '../editor/derived.ts';
import { boundsOf, overlaps, type Point } from '../arrange/geometry.ts';
import type { LooseEnd } from '../editor/gestures.ts';
import { editor, selectedNodes } from '../editor/store.ts';
import { NodeView } from './NodeView.tsx';
import { paint } from './painter.ts';
import { hasOwnGesture, nodeUnder, onPointerDown, startsPan } from './pointer.ts';
import { Reconciler } from './reconciler.ts';
import type { RegisterSocket, Schemes, Signals } from './scheme.ts';
import { drawingOf, splitSight } from './sight.ts';
import { framing, inSight, toGraph, viewport, ZOOM, type Viewport } from './viewport.ts';
import { HeldWire, WireView } from './WireView.tsx';
import { moveWire, WireFlow, wiring } from './wiring.ts';

/** What the rest of the page can ask of the canvas. */
export interface CanvasHandle {
  /** Shows all of these nodes, or of the graph. */
  frame(ids?: ReadonlySet<string>): void;
  /** Brings a node into sight at a legible size, unless it is so already. */
  reveal(id: string): void;
  zoomBy(factor: number): void;
  toGraph(client: { clientX: number; clientY: number }): Point;
  /** Where the pointer last was over the canvas, if it still is. */
  pointer(): Point | undefined;
  destroy(): void;
}

export interface CanvasEvents {
  /** The user asks for a node at a point: by a double click, or by letting a wire go there. */
  readonly onAskForNode: (at: Point, end?: LooseEnd) => void;
}

const GRID = 24;

/** Sets Rete up in `container`, with `backdrop` for what is painted, and keeps both in step with the store. */
export function mountCanvas(
  container: HTMLElement,
  backdrop: HTMLCanvasElement,
  events: CanvasEvents,
): CanvasHandle {
  const rete = new NodeEditor<Schemes>();
  const area = new AreaPlugin<Schemes, Signals>(container);
  const connections = new ConnectionPlugin<Schemes, Signals>();
  const views = new ReactPlugin<Schemes, Signals>({ createRoot });
  const reconciler = new Reconciler(rete, area);
  const listening = new AbortController();
  const { signal } = listening;
  let lastPointer = { clientX: 0, clientY: 0 };

  const register: RegisterSocket = (socket) => {
    void area.emit({ type: 'render', data: { type: 'socket', ...socket } });
    return () => void area.emit({ type: 'unmount', data: { element: socket.element } });
  };
  views.addPreset<Signals>({
    render({ data }) {
      if (data.type === 'node') return <NodeView id={data.payload.id} register={register} />;
      if (data.type !== 'connection') return null;
      const { isPseudo, target, targetInput } = data.payload;
      return isPseudo ? <HeldWire /> : <WireView to={{ node: target, port: String(targetInput) }} />;
    },
  });
  const onLooseEnd = (end: LooseEnd, at: Point): void => {
    if (overlaps(inSight(viewport.getState()), { ...at, width: 0, height: 0 })) events.onAskForNode(at, end);
  };
  connections.addPreset(() => new WireFlow({ pointer: () => toGraph(container, lastPointer), onLooseEnd }));
  rete.use(area);
  area.use(connections);
  area.use(views);

  // Until the user pans or zooms, the graph stays framed while the panels find their sizes.
  let framed = true;
  area.area.setDragHandler(new Drag({ down: (event) => startsPan(container, event), move: () => true }));
  area.addPipe((context) => {
    if (context.type === 'zoom') {
      const zoom = Math.min(Math.max(context.data.zoom, ZOOM.least), ZOOM.most);
      return context.data.source === 'dblclick' ? undefined : { ...context, data: { ...context.data, zoom } };
    }
    if (context.type === 'translated' || context.type === 'zoomed')
      viewport.setState({ ...area.area.transform });
    return context;
  });

  const look = ({ x, y, k }: Pick<Viewport, 'x' | 'y' | 'k'>): void => {
    area.area.transform.k = k;
    void area.area.translate(x, y);
  };
  const frame = (ids?: ReadonlySet<string>): void => {
    const { nodes } = drawingOf(editor.getState());
    const bounds = boundsOf(nodes.filter(({ info }) => !ids?.size || ids.has(info.id)).map(({ box }) => box));
    look(bounds ? framing(bounds, viewport.getState()) : { x: 0, y: 0, k: 1 });
  };

  let paintRequest = 0;
  const refresh = (): void => {
    const view = viewport.getState();
    const state = editor.getState();
    const { mounted, painted } = splitSight(drawingOf(state), view);
    // Rete renders with flushSync, which React forbids inside its own updates.
    queueMicrotask(() => void (signal.aborted || reconciler.show(mounted)));
    cancelAnimationFrame(paintRequest);
    paintRequest = requestAnimationFrame(() => {
      const faulty = (id: string): boolean => problemsOf(state).byNode.get(id)?.[0]?.severity === 'error';
      paint(backdrop, painted, view, { selected: selectedNodes(state), faulty });
      const cell = GRID * view.k * 2 ** Math.max(0, Math.ceil(-Math.log2(view.k * 1.5)));
      Object.assign(backdrop.style, {
        backgroundSize: `${cell}px ${cell}px`,
        backgroundPosition: `${view.x}px ${view.y}px`,
      });
    });
  };
  const cancelWire = (): void => {
    wiring.setState({ held: null, target: undefined });
    connections.drop();
  };
  const unsubscribe = [
    viewport.subscribe(refresh),
    editor.subscribe((state, before) => {
      if (state.analysis !== before.analysis && wiring.getState().held) cancelWire();
      if (state.opened !== before.opened) {
        framed = true;
        frame();
      } else if (state.document !== before.document) {
        framed = false;
      }
      if (state.document !== before.document || state.selection !== before.selection) refresh();
    }),
  ];
  const observer = new ResizeObserver(() => {
    viewport.setState({ width: container.clientWidth, height: container.clientHeight });
    if (framed) frame();
  });
  observer.observe(container);

  const track = (event: PointerEvent): void => {
    lastPointer = event;
    if (wiring.getState().held) moveWire(toGraph(container, event));
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup'] as const)
    addEventListener(type, track, { signal, capture: true });
  const onPress = (event: PointerEvent): void => {
    framed = false;
    // The connection plugin would start a wire on any button.
    if (event.button === 2 && wiring.getState().held) cancelWire();
    if (event.button === 2) event.stopPropagation();
    onPointerDown(container, event);
  };
  container.addEventListener('pointerdown', onPress, { signal, capture: true });
  container.addEventListener('wheel', () => (framed = false), { signal, passive: true });
  const onDoubleClick = (event: MouseEvent): void => {
    if (!hasOwnGesture(event) && nodeUnder(container, event) === undefined)
      events.onAskForNode(toGraph(container, event));
  };
  container.addEventListener('dblclick', onDoubleClick, { signal });
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !wiring.getState().held) return;
    event.stopPropagation();
    cancelWire();
  };
  addEventListener('keydown', onKey, { signal, capture: true });
  // Focusing a field that is out of sight would scroll the container, and shift everything against the viewport.
  container.addEventListener('scroll', () => container.scrollTo(0, 0), { signal });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', refresh, { signal });

  return {
    frame,
    reveal(id) {
      const view = viewport.getState();
      const box = drawingOf(editor.getState()).nodes.find(({ info }) => info.id === id)?.box;
      const sight = inSight(view);
      const both = box && boundsOf([box, sight]);
      framed = false;
      if (both && (both.width > sight.width + 1 || both.height > sight.height + 1 || view.k < 0.5))
        frame(new Set([id]));
    },
    zoomBy(factor) {
      const { x, y, k, width, height } = viewport.getState();
      const scale = Math.min(Math.max(k * factor, ZOOM.least), ZOOM.most) / k;
      framed = false;
      look({
        k: k * scale,
        x: width / 2 + (x - width / 2) * scale,
        y: height / 2 + (y - height / 2) * scale,
      });
    },
    toGraph: (client) => toGraph(container, client),
    pointer: () => (container.matches(':hover') ? toGraph(container, lastPointer) : undefined),
    destroy() {
      listening.abort();
      observer.disconnect();
      cancelAnimationFrame(paintRequest);
      for (const stop of unsubscribe) stop();
      area.destroy();
    },
  };
}
