import {
  useDeferredValue,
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
import { displayListOf, extentOf, type DisplayList } from './display-list.ts';
import { visibleRect, viewport } from './viewport.ts';

const SIZE = { width: 148, height: 92 };
const MARGIN = 6;

let settled: { document: GraphDocument; displayList: DisplayList; extent: Rect | undefined } | undefined;

/** The graph as it was at the end of the last gesture, which is often enough for a map. */
function settledGraph(): NonNullable<typeof settled> {
  const state = editor.getState();
  const { document } = state;
  if (
    !settled ||
    (!state.base && (settled.document !== document || settled.displayList !== displayListOf(state)))
  )
    settled = { document, displayList: displayListOf(state), extent: extentOf(state) };
  return settled;
}

function Overview({
  displayList,
  extent,
  onLook,
}: {
  displayList: DisplayList;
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
    for (const { box } of displayList.nodes)
      context.fillRect(
        (box.x - left) * scale,
        (box.y - top) * scale,
        Math.max(0.75, box.width * scale),
        Math.max(0.75, box.height * scale),
      );
  }, [displayList, scale, left, top]);

  const visible = visibleRect(useStore(viewport));
  const attachCameraControls = (down: PointerEvent): void => {
    const box = down.currentTarget.getBoundingClientRect();
    const look = ({ clientX, clientY }: { clientX: number; clientY: number }): void =>
      onLook({ x: left + (clientX - box.left) / scale, y: top + (clientY - box.top) / scale });
    look(down);
    trackDrag(down, { move: (_dx, _dy, event) => look(event) });
  };
  return (
    <div
      className="minimap"
      data-testid="minimap"
      aria-hidden
      style={SIZE}
      onPointerDown={attachCameraControls}
    >
      <canvas ref={canvas} style={SIZE} />
      <div
        className="minimap-viewport"
        style={{
          transform: `translate(${(visible.x - left) * scale}px, ${(visible.y - top) * scale}px)`,
          width: Math.round(visible.width * scale),
          height: Math.round(visible.height * scale),
        }}
      />
    </div>
  );
}

/** There only while part of the graph is out of view. */
export function Minimap({ onLook }: { onLook: (at: Point) => void }): ReactElement | null {
  const { displayList, extent } = useDeferredValue(useSyncExternalStore(editor.subscribe, settledGraph));
  const hidden = useStore(
    viewport,
    (view) => !extent || view.width === 0 || contains(visibleRect(view, 24), extent),
  );
  return hidden || !extent ? null : <Overview displayList={displayList} extent={extent} onLook={onLook} />;
}
