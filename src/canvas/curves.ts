import type { Inlet, NodeInfo } from '../compiler/analysis/analyze.ts';
import type { GlslType } from '../core/types.ts';
import { socketPoint, type Placed, type Point, type Rect } from '../arrange/geometry.ts';

/** A wire as it is drawn, from an output to an input. */
export interface Curve {
  readonly from: Point;
  readonly to: Point;
}

/** How far the control points stand out from the ends. A wire that runs backwards needs room to turn. */
export function reach({ from, to }: Curve): number {
  const dx = to.x - from.x;
  return Math.max(dx / 2, Math.min(24 + Math.max(0, -dx) / 3 + Math.abs(to.y - from.y) / 10, 120));
}

export function curvePath(curve: Curve): string {
  const { from, to } = curve;
  const out = reach(curve);
  return `M${from.x} ${from.y}C${from.x + out} ${from.y} ${to.x - out} ${to.y} ${to.x} ${to.y}`;
}

export function curveBounds({ from, to }: Curve): Rect {
  const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
  return { x, y, width: Math.max(from.x, to.x) - x, height: Math.max(from.y, to.y) - y };
}

const STUB = 36;

/** A wire whose source is missing is a stub at its input, so that it can be seen and removed. */
export function curveOf(
  placed: Placed,
  node: string,
  { port, from }: Pick<Inlet, 'port' | 'from'>,
): Curve | undefined {
  const to = socketPoint(placed, 'input', { node, port });
  return to && { from: socketPoint(placed, 'output', from) ?? { x: to.x - STUB, y: to.y }, to };
}

export function carriedType({ from, source }: Inlet): GlslType | undefined {
  return source?.outputs.find(({ name }) => name === from.port)?.type;
}

/** Whether the wire itself is what the node's error is about. */
export function isFaulty(info: NodeInfo, port: string): boolean {
  return info.diagnostics.some(({ severity, place }) => severity === 'error' && place.port === port);
}
