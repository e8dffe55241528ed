import { socketPoint, type PositionedGraph, type Point, type Rect } from '../arrange/geometry.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import type { Inlet } from '../compiler/analysis/inlets.ts';
import type { GlslType } from '../core/types.ts';

/** A wire as it is drawn, from an output to an input. */
export interface Curve {
  readonly from: Point;
  readonly to: Point;
}

/** How far the control points stand out from the ends. A wire that runs backwards needs room to turn. */
export function tangentLength({ from, to }: Curve): number {
  const dx = to.x - from.x;
  return Math.max(dx / 2, Math.min(24 + Math.max(0, -dx) / 3 + Math.abs(to.y - from.y) / 10, 120));
}

export function curvePath(curve: Curve): string {
  const { from, to } = curve;
  const out = tangentLength(curve);
  return `M${from.x} ${from.y}C${from.x + out} ${from.y} ${to.x - out} ${to.y} ${to.x} ${to.y}`;
}

export function curveBounds({ from, to }: Curve): Rect {
  const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
  return { x, y, width: Math.max(from.x, to.x) - x, height: Math.max(from.y, to.y) - y };
}

const STUB = 36;

/** A wire whose source is missing, or in another graph, is a stub at its input, so that it can be seen and removed. */
export function curveOf(placed: PositionedGraph, { id, graph }: NodeInfo, { port, from }: Inlet): Curve {
  const to = socketPoint(placed, 'input', { node: id, port }) ?? { x: 0, y: 0 };
  const source =
    placed.analysis.nodes.get(from.node)?.graph === graph ? socketPoint(placed, 'output', from) : undefined;
  return { from: source ?? { x: to.x - STUB, y: to.y }, to };
}

export function pointOnCurve(curve: Curve, t: number): Point {
  const { from, to } = curve;
  const [out, s] = [tangentLength(curve), 1 - t];
  const blend = (a: number, b: number, c: number, d: number): number =>
    s ** 3 * a + 3 * s * t * (s * b + t * c) + t ** 3 * d;
  return { x: blend(from.x, from.x + out, to.x - out, to.x), y: blend(from.y, from.y, to.y, to.y) };
}

export function carriedType({ from, source }: Inlet): GlslType | undefined {
  return source?.outputs.find(({ name }) => name === from.port)?.type;
}

/** Whether the wire itself is what the node's error is about. */
export function isFaulty(info: NodeInfo, port: string): boolean {
  return info.diagnostics.some(({ severity, place }) => severity === 'error' && place.port === port);
}
