import { createStore } from 'zustand/vanilla';
import type { Point, Rect } from '../arrange/geometry.ts';

/** A point of the graph is at `x + point.x * k` on the canvas. */
export interface Viewport {
  readonly x: number;
  readonly y: number;
  readonly k: number;
  readonly width: number;
  readonly height: number;
}

export const ZOOM = { least: 0.002, most: 2.5 };

export const viewport = createStore<Viewport>(() => ({ x: 0, y: 0, k: 1, width: 0, height: 0 }));

/** The visible part of the graph, with a margin in screen pixels. */
export function visibleRect({ x, y, k, width, height }: Viewport, margin = 0): Rect {
  return {
    x: (-x - margin) / k,
    y: (-y - margin) / k,
    width: (width + 2 * margin) / k,
    height: (height + 2 * margin) / k,
  };
}

/** Where a node can be put or brought: what is visible now, clear of the edges. */
export function placementArea(): Rect {
  return visibleRect(viewport.getState(), -16);
}

export function toGraph(
  container: HTMLElement,
  { clientX, clientY }: { clientX: number; clientY: number },
): Point {
  const { left, top } = container.getBoundingClientRect();
  const { x, y, k } = viewport.getState();
  return { x: (clientX - left - x) / k, y: (clientY - top - y) / k };
}

const FRAME_MARGIN = 20;

/** The view that shows all of `bounds`, at life size at most. */
export function framing(bounds: Rect, { width, height }: Viewport): Pick<Viewport, 'x' | 'y' | 'k'> {
  const fit = Math.min(
    (width - 2 * FRAME_MARGIN) / bounds.width,
    (height - 2 * FRAME_MARGIN) / bounds.height,
  );
  const k = Math.min(Math.max(fit, ZOOM.least), 1);
  return {
    k,
    x: Math.round(width / 2 - (bounds.x + bounds.width / 2) * k),
    y: Math.round(height / 2 - (bounds.y + bounds.height / 2) * k),
  };
}
