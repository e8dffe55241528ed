import type { AreaPlugin } from 'rete-area-plugin';
import { boundsOf, boxOf, contains, HEADER_HEIGHT, type Point, type Rect } from '../arrange/geometry.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import { editor } from '../editor/store.ts';
import { displayListOf, extentOf } from './display-list.ts';
import type { Schemes, Signals } from './scheme.ts';
import { framing, visibleRect, placementArea, viewport, ZOOM, type Viewport } from './viewport.ts';

type Transform = Pick<Viewport, 'x' | 'y' | 'k'>;

const LEGIBLE = 0.5;

/** Where the canvas looks. Each graph of the open document keeps its own view. */
export class View {
  private readonly area: AreaPlugin<Schemes, Signals>['area'];
  private readonly onJump: () => void;
  private readonly remembered = new Map<string, Transform>();
  /** Until the user acts on it, the graph stays framed while the panels find their sizes. */
  following = true;

  /** `onJump` follows a move that is no gesture, and so has no further frames coming. */
  constructor(plugin: AreaPlugin<Schemes, Signals>, onJump: () => void) {
    this.onJump = onJump;
    this.area = plugin.area;
  }

  private look({ x, y, k }: Transform): void {
    Object.assign(this.area.transform, { x, y, k });
    viewport.setState({ x, y, k });
    void this.area.translate(x, y);
  }

  /** Shows all of these nodes, or of the graph. */
  frame(ids?: ReadonlySet<string>): void {
    const state = editor.getState();
    const bounds = ids?.size
      ? boundsOf(displayListOf(state).nodes.flatMap(({ info, box }) => (ids.has(info.id) ? box : [])))
      : extentOf(state);
    this.look(bounds ? framing(bounds, viewport.getState()) : { x: 0, y: 0, k: 1 });
    this.onJump();
  }

  private bringIn(box: Rect): void {
    const view = viewport.getState();
    const visible = placementArea();
    if (box.width > visible.width || box.height > visible.height) this.look(framing(box, view));
    const outside = (start: 'x' | 'y', length: keyof Rect): number =>
      Math.min(
        box[start] - visible[start],
        Math.max(0, box[start] + box[length] - visible[start] - visible[length]),
      );
    if (viewport.getState() === view)
      this.panBy(-outside('x', 'width') * view.k, -outside('y', 'height') * view.k);
    this.onJump();
  }

  /** Brings a node into view at a legible size, by as small a move as will do. */
  reveal(id: string): void {
    const box = displayListOf(editor.getState()).nodes.find(({ info }) => info.id === id)?.box;
    this.following = false;
    if (box && viewport.getState().k < LEGIBLE) this.frame(new Set([id]));
    else if (box) this.bringIn(box);
  }

  /** Brings nodes that were just added into view, if the header of any is not. */
  include(nodes: readonly NodeInfo[]): void {
    const boxes = nodes.map((info) => boxOf(editor.getState(), info));
    const [bounds, visible] = [boundsOf(boxes), visibleRect(viewport.getState())];
    const seen = ({ x, y, width }: Rect): boolean =>
      contains(visible, { x: x + width / 2, y, width: 0, height: HEADER_HEIGHT });
    if (bounds && !boxes.every(seen)) this.bringIn(bounds);
  }

  panBy(dx: number, dy: number): void {
    const { x, y, k } = viewport.getState();
    this.following = false;
    this.look({ k, x: x + dx, y: y + dy });
  }

  centreOn(point: Point): void {
    const { x, y, k, width, height } = viewport.getState();
    this.panBy(width / 2 - point.x * k - x, height / 2 - point.y * k - y);
  }

  /** Zooms about a point of the canvas, its middle if none is given. */
  zoomBy(factor: number, about?: Point): void {
    const { x, y, k, width, height } = viewport.getState();
    const scale = Math.min(Math.max(k * factor, ZOOM.least), ZOOM.most) / k;
    const fixed = about ?? { x: width / 2, y: height / 2 };
    this.following = false;
    this.look({ k: k * scale, x: fixed.x + (x - fixed.x) * scale, y: fixed.y + (y - fixed.y) * scale });
  }

  /** Goes from one graph to another, or with no `from` to a newly opened document. */
  switch(from: string | undefined, to: string): void {
    if (from === undefined) this.remembered.clear();
    else this.remembered.set(from, viewport.getState());
    const known = this.remembered.get(to);
    this.following = !known;
    if (known) this.look(known);
    else this.frame();
  }
}
