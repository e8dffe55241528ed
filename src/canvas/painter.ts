import { HEADER_HEIGHT, headingOf, REROUTE, type Rect } from '../arrange/geometry.ts';
import { categoryOf } from '../compiler/define/categories.ts';
import { typeColor } from '../controls/type-look.ts';
import { carriedType, tangentLength } from './curves.ts';
import type { DisplayList, NodeItem, WireItem } from './display-list.ts';
import type { Viewport } from './viewport.ts';

export interface Highlights {
  readonly selected: ReadonlySet<string>;
  readonly faulty: ReadonlySet<string>;
}

/** Below these zooms, curves are as good as lines and text cannot be read. */
const CURVES_FROM = 0.2;
const TEXT_FROM = 0.35;

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function paintWires(
  context: CanvasRenderingContext2D,
  wires: readonly WireItem[],
  k: number,
  color: (name: string) => string,
): void {
  // A line no wider than one pixel takes the rasteriser's fast path.
  context.lineWidth = 0.99 / (k * devicePixelRatio);
  context.globalAlpha = k < CURVES_FROM ? 0.5 : 0.8;
  for (const [name, group] of grouped(wires, ({ inlet }) => typeColor(carriedType(inlet)))) {
    context.strokeStyle = color(name);
    context.beginPath();
    for (const { curve } of group) {
      const { from, to } = curve;
      context.moveTo(from.x, from.y);
      if (k < CURVES_FROM) context.lineTo(to.x, to.y);
      else
        context.bezierCurveTo(
          from.x + tangentLength(curve),
          from.y,
          to.x - tangentLength(curve),
          to.y,
          to.x,
          to.y,
        );
    }
    context.stroke();
  }
  context.globalAlpha = 1;
}

/** Keeps a painted box inside the round corners of the node that may be mounted over it. */
const INSET = 2;

function paintNodes(
  context: CanvasRenderingContext2D,
  nodes: readonly NodeItem[],
  k: number,
  marks: Highlights,
  color: (name: string) => string,
): void {
  const inset = ({ x, y, width }: Rect, height: number): [number, number, number, number] => [
    x + INSET,
    y + INSET,
    width - 2 * INSET,
    height - 2 * INSET,
  ];
  context.fillStyle = color('--node-far');
  for (const { box } of nodes) context.fillRect(...inset(box, box.height));
  for (const [family, group] of grouped(nodes, ({ info }) => categoryOf(info.entry.type)?.family ?? 'math')) {
    context.fillStyle = color(`--family-${family}`);
    for (const { box } of group) context.fillRect(...inset(box, HEADER_HEIGHT));
  }
  context.lineWidth = 2 / k;
  for (const [name, marked] of [
    ['--error', marks.faulty],
    ['--accent', marks.selected],
  ] as const) {
    context.strokeStyle = color(name);
    for (const { info, box } of nodes) if (marked.has(info.id)) context.strokeRect(...inset(box, box.height));
  }
  if (k < TEXT_FROM) return;
  context.fillStyle = color('--text');
  context.font = `600 13px ${color('--font')}`;
  for (const { info, box } of nodes)
    context.fillText(headingOf(info).slice(0, 32), box.x + 8, box.y + 20, box.width - 16);
}

/** Paints what is visible but not mounted, in the colours of the page's theme. */
export function paint(
  canvas: HTMLCanvasElement,
  { nodes, wires }: DisplayList,
  view: Viewport,
  marks: Highlights,
): void {
  // An empty layer takes no room, so that a small graph pays nothing for it.
  const scale = nodes.length + wires.length > 0 ? devicePixelRatio : 0;
  const [width, height] = [Math.round(view.width * scale), Math.round(view.height * scale)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = scale > 0 && canvas.getContext('2d');
  if (!context) return;
  const style = getComputedStyle(canvas);
  const color = (name: string): string => style.getPropertyValue(name);
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.setTransform(view.k * scale, 0, 0, view.k * scale, view.x * scale, view.y * scale);
  paintWires(context, wires, view.k, color);
  paintNodes(
    context,
    nodes.filter(({ info }) => info.entry.type !== REROUTE),
    view.k,
    marks,
    color,
  );
}
