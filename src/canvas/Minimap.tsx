import {
  useEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { useStore } from 'zustand';
import { contains, type Point, type Rect } from '../arrange/geometry.ts';
import { trackDrag } from '../controls/drag.ts';
import type { GraphDocument } from '../document/schema.ts';
import { editor } from '../editor/store.ts';
import { drawingOf, extentOf, type Drawing } from './drawing.ts';
import { inSight, viewport } from './viewport.ts';

const SIZE = { width: 148, height: 92 };
const MARGIN = 6;

let settled: { document: GraphDocument; drawing: Drawing; extent: Rect | undefined } | undefined;

/** The graph as it was at the end of the last gesture, which is often enough for a map. */
function settledGraph(): NonNullable<typeof settled> {
  const state = editor.getState();
  const { document } = state;
  if (!settled || (!state.base && (settled.document !== document || settled.drawing !== drawingOf(state))))
    settled = { document, drawing: drawingOf(state), extent: extentOf(state) };
  return settled;
}

function Overview({
  drawing,
  extent,
  onLook,
}: {
  drawing: Drawing;
  extent: Rect;
  onLook: (at: Point) => void;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { scale, left, top } = useMemo(() => {
    const fit = Math.min(
      (SIZE.width - 2 * MARGIN) / extent.width,
      (SIZE.height - 2 * MARGIN) / extent.height,
    );
    return {
      scale: fit,
      left: extent.x + (extent.width - SIZE.width / fit) / 2,
      top: extent.y + (extent.height - SIZE.height / fit) / 2,
    };
  }, [extent]);
  useEffect(() => {
    const context =
      canvas.current &&
      Object.assign(canvas.current, { width: SIZE.width * 2, height: SIZE.height * 2 }).getContext('2d');
    if (!context) return;
    context.scale(2, 2);
    context.fillStyle = getComputedStyle(context.canvas).color;
    for (const { box } of drawing.nodes)
      context.fillRect(
        (box.x - left) * scale,
        (box.y - top) * scale,
        Math.max(0.75, box.width * scale),
        Math.max(0.75, box.height * scale),
      );
  }, [drawing, scale, left, top]);

  const sight = inSight(useStore(viewport));
  const steer = (down: PointerEvent): void => {
    const box = down.currentTarget.getBoundingClientRect();
    const look = ({ clientX, clientY }: { clientX: number; clientY: number }): void =>
      onLook({ x: left + (clientX - box.left) / scale, y: top + (clientY - box.top) / scale });
    look(down);
    trackDrag(down, { move: (_dx, _dy, event) => look(event) });
  };
  return (
    <div className="minimap" data-testid="minimap" aria-hidden style={SIZE} onPointerDown={steer}>
      <canvas ref={canvas} style={SIZE} />
      <div
        className="minimap-sight"
        style={{
          transform: `translate(${(sight.x - left) * scale}px, ${(sight.y - top) * scale}px)`,
          width: Math.round(sight.width * scale),
          height: Math.round(sight.height * scale),
        }}
      />
    </div>
  );
}

/** There only while part of the graph is out of sight. */
export function Minimap({ onLook }: { onLook: (at: Point) => void }): ReactElement | null {
  const { drawing, extent } = useSyncExternalStore(editor.subscribe, settledGraph);
  const hidden = useStore(
    viewport,
    (view) => !extent || view.width === 0 || contains(inSight(view, 24), extent),
  );
  return hidden || !extent ? null : <Overview drawing={drawing} extent={extent} onLook={onLook} />;
}
