import { useEffect, useRef, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { editor } from '../editor/store.ts';
import './canvas.css';
import { mountCanvas, type CanvasEvents, type CanvasHandle } from './mount.tsx';
import { Marquee, WireTip } from './Overlays.tsx';

let mounted: CanvasHandle | undefined;

/** The canvas that is in the page, for menus and panels that move its view. */
export function canvas(): CanvasHandle | undefined {
  return mounted;
}

/** `events` must stay the same object, as a new one sets the canvas up afresh. */
export function Canvas({ events }: { events: CanvasEvents }): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const backdrop = useRef<HTMLCanvasElement>(null);
  const nodeCount = useStore(editor, ({ analysis }) => analysis.nodes.size);
  useEffect(() => {
    if (!area.current || !backdrop.current) return;
    const handle = (mounted = mountCanvas(area.current, backdrop.current, events));
    return () => {
      mounted = undefined;
      queueMicrotask(() => handle.destroy());
    };
  }, [events]);
  return (
    <div className="canvas" data-testid="canvas" data-node-count={nodeCount}>
      <canvas ref={backdrop} className="canvas-backdrop" aria-hidden />
      <div ref={area} className="canvas-area" role="application" aria-label="Graph" tabIndex={0} />
      <Marquee />
      <WireTip />
    </div>
  );
}
