import { useEffect, useRef, useState, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import { editor, shownNodes } from '../editor/store.ts';
import { Annotations } from './Annotations.tsx';
import { Minimap } from './Minimap.tsx';
import { mountCanvas, type CanvasEvents, type CanvasHandle } from './mount.ts';
import { Marquee, WireTip } from './Overlays.tsx';

let mounted: CanvasHandle | undefined;

/** The canvas that is in the page, for menus and panels that move its view. */
export function canvas(): CanvasHandle | undefined {
  return mounted;
}

/** Gives the keyboard back to the graph. */
export function focusCanvas(): void {
  document.querySelector<HTMLElement>('.canvas-area')?.focus({ preventScroll: true });
}

/** `events` must stay the same object, as a new one sets the canvas up afresh. */
export function Canvas({ events }: { events: CanvasEvents }): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const backdrop = useRef<HTMLDivElement>(null);
  const [handle, setHandle] = useState<CanvasHandle>();
  const nodeCount = useStore(editor, (state) => shownNodes(state).length);
  useEffect(() => {
    if (!area.current || !backdrop.current) return;
    const created = (mounted = mountCanvas(area.current, backdrop.current, events));
    setHandle(created);
    return () => {
      mounted = undefined;
      queueMicrotask(() => created.destroy());
    };
  }, [events]);
  return (
    <div className="canvas" data-testid="canvas" data-node-count={nodeCount}>
      <div ref={backdrop} className="canvas-backdrop" aria-hidden />
      <div
        ref={area}
        className="canvas-area"
        role="application"
        aria-label="Graph. The arrow keys go from node to node, and ? lists the other keys."
        tabIndex={0}
      />
      {handle && createPortal(<Annotations />, handle.underlay)}
      {handle && <Minimap onLook={(at) => handle.view.centreOn(at)} />}
      <Marquee />
      <WireTip />
    </div>
  );
}
