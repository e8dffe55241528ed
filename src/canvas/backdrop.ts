import { contains, overlaps, type Rect } from '../arrange/geometry.ts';
import type { DisplayList } from './display-list.ts';
import { paint, type Highlights } from './painter.ts';
import { visibleRect, type Viewport } from './viewport.ts';

/** A layer reaches this many pixels past each edge, so that a pan has some way to go before it is painted again. */
const OVERSCAN = 256;
/** Up to this many things are simply painted on every frame of a zoom. */
const MOST_REPAINTED = 600;
const SETTLE_MS = 120;
const MOST_STRETCH = 2;

/** By whole pixels, as a layer between them has to be resampled on every frame. */
export function slide(x: number, y: number, stretch: number): string {
  return `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${stretch})`;
}

/** One 2D canvas. CSS moves its picture during a pan, and stretches a heavy one until a zoom rests. */
class Layer {
  private readonly canvas: HTMLCanvasElement;
  private held: { displayList: DisplayList; marks: Highlights; view: Viewport; area: Rect } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(holder: HTMLElement) {
    this.canvas = holder.appendChild(document.createElement('canvas'));
  }

  show(displayList: DisplayList, view: Viewport, marks: Highlights): void {
    clearTimeout(this.timer);
    const { held } = this;
    const stretch = held ? view.k / held.view.k : 0;
    const count = displayList.nodes.length + displayList.wires.length;
    this.canvas.hidden = count === 0;
    if (count === 0) return;
    const same = held?.displayList === displayList && held.marks === marks;
    const slides = count > MOST_REPAINTED || (same && stretch === 1);
    if (!held || !same || !slides || stretch > MOST_STRETCH || !contains(held.area, visibleRect(view)))
      return this.repaint(displayList, view, marks, slides ? OVERSCAN : 0);
    this.canvas.style.transform = slide(
      view.x - held.view.x * stretch,
      view.y - held.view.y * stretch,
      stretch,
    );
    if (stretch !== 1)
      this.timer = setTimeout(() => this.repaint(displayList, view, marks, OVERSCAN), SETTLE_MS);
  }

  private repaint(displayList: DisplayList, shown: Viewport, marks: Highlights, margin: number): void {
    const view = {
      k: shown.k,
      x: shown.x + margin,
      y: shown.y + margin,
      width: shown.width + 2 * margin,
      height: shown.height + 2 * margin,
    };
    const area = visibleRect(view);
    const inside = ({ box }: { box: Rect }): boolean => overlaps(box, area, 120);
    const [nodes, wires] = [displayList.nodes.filter(inside), displayList.wires.filter(inside)];
    paint(this.canvas, { nodes, wires }, view, marks);
    Object.assign(this.canvas.style, {
      width: `${view.width}px`,
      height: `${view.height}px`,
      transform: `translate(${-margin}px, ${-margin}px)`,
    });
    // With all of the drawing on it, there is no edge that a pan could uncover.
    const whole =
      nodes.length === displayList.nodes.length && displayList.nodes.every(({ box }) => contains(area, box));
    this.held = {
      displayList,
      marks,
      view,
      area: whole && nodes.length > 0 ? { x: -1e12, y: -1e12, width: 2e12, height: 2e12 } : area,
    };
  }

  remove(): void {
    clearTimeout(this.timer);
    this.canvas.remove();
  }
}

const NO_HIGHLIGHTS: Highlights = { selected: new Set(), faulty: new Set() };

/** What is painted behind the mounted nodes. The selection has a layer of its own, so that dragging it leaves the rest alone. */
export class Backdrop {
  private readonly still: Layer;
  private readonly moving: Layer;
  private rest: { displayList: DisplayList; marks: Highlights } = {
    displayList: { nodes: [], wires: [] },
    marks: NO_HIGHLIGHTS,
  };
  private split: { displayList: DisplayList; marks: Highlights; chosen: DisplayList } | undefined;

  constructor(holder: HTMLElement) {
    this.still = new Layer(holder);
    this.moving = new Layer(holder);
  }

  show(displayList: DisplayList, view: Viewport, marks: Highlights): void {
    if (this.split?.displayList !== displayList || this.split.marks !== marks) {
      const { selected, faulty } = marks;
      const part = (chosen: boolean): DisplayList => ({
        nodes: displayList.nodes.filter(({ info }) => selected.has(info.id) === chosen),
        wires: displayList.wires.filter(
          ({ info, inlet }) => (selected.has(info.id) || selected.has(inlet.from.node)) === chosen,
        ),
      });
      const [rest, old] = [part(false), this.rest.displayList];
      const alike = <T>(a: readonly T[], b: readonly T[]): boolean =>
        a.length === b.length && a.every((item, at) => item === b[at]);
      if (faulty !== this.rest.marks.faulty || !alike(rest.nodes, old.nodes) || !alike(rest.wires, old.wires))
        this.rest = { displayList: rest, marks: { ...NO_HIGHLIGHTS, faulty } };
      this.split = { displayList, marks, chosen: part(true) };
    }
    this.still.show(this.rest.displayList, view, this.rest.marks);
    this.moving.show(this.split.chosen, view, marks);
  }

  remove(): void {
    this.still.remove();
    this.moving.remove();
  }
}
