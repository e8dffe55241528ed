import { problemsOf, type Problems } from '../editor/derived.ts';
import { editor, selectedNodes } from '../editor/store.ts';
import { Backdrop, slide } from './backdrop.ts';
import { displayListOf, type DisplayList } from './display-list.ts';
import type { Highlights } from './painter.ts';
import type { Reconciler } from './reconciler.ts';
import { cull } from './culling.ts';
import { viewport, type Viewport } from './viewport.ts';

const GRID = 24;
const REST_MS = 140;

/**
 * Decides what is mounted and what is painted. While the view moves, that stays as it is and both only slide, since
 * mounting costs many frames; what came into view is painted until the view rests.
 */
export class Presenter {
  private readonly reconciler: Reconciler;
  private readonly backdrop: Backdrop;
  private readonly holder: HTMLElement;
  private readonly grid: HTMLElement;
  private painted: DisplayList = { nodes: [], wires: [] };
  private marked: { problems: Problems; marks: Highlights } | undefined;
  private queued = false;
  private stopped = false;
  private frame = 0;
  private cell = GRID;
  private rest: ReturnType<typeof setTimeout> | undefined;

  /** `holder` is the element that Rete moves, and `behind` the one for all that is painted. */
  constructor(reconciler: Reconciler, holder: HTMLElement, behind: HTMLElement) {
    this.reconciler = reconciler;
    this.holder = holder;
    this.grid = behind.appendChild(
      Object.assign(document.createElement('div'), { className: 'canvas-grid' }),
    );
    this.backdrop = new Backdrop(behind);
  }

  /** After a change to the graph. It waits for a microtask, as Rete renders with flushSync, which React forbids inside its own updates. */
  refresh(): void {
    if (this.queued) return;
    this.queued = true;
    queueMicrotask(() => {
      this.queued = false;
      if (this.stopped) return;
      const { mounted, painted } = cull(displayListOf(editor.getState()), viewport.getState());
      this.painted = painted;
      void this.reconciler.show(mounted, painted.nodes.length > 0);
      this.paint();
    });
  }

  /** After a change to the view. */
  follow(): void {
    this.holder.style.willChange = 'transform';
    this.paint();
    clearTimeout(this.rest);
    this.rest = setTimeout(() => {
      // Without the hint the browser draws text sharp again at the new zoom.
      this.holder.style.willChange = '';
      this.rest = undefined;
      this.refresh();
    }, REST_MS);
  }

  /** After a change of theme. */
  repaint(): void {
    this.marked = undefined;
    this.paint();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.rest);
    cancelAnimationFrame(this.frame);
    this.backdrop.remove();
    this.grid.remove();
  }

  /** The same object for as long as the selection and the problems are, so that painted layers can be kept. */
  private marks(): Highlights {
    const state = editor.getState();
    const [problems, selected, last] = [problemsOf(state), selectedNodes(state), this.marked];
    if (last?.problems === problems && last.marks.selected === selected) return last.marks;
    const faulty =
      last?.problems === problems
        ? last.marks.faulty
        : new Set(
            [...problems.byNode].flatMap(([id, [gravest]]) => (gravest?.severity === 'error' ? id : [])),
          );
    this.marked = { problems, marks: { selected, faulty } };
    return this.marked.marks;
  }

  private paint(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const view = viewport.getState();
      this.backdrop.show(this.painted, view, this.marks());
      this.placeGrid(view);
    });
  }

  /** The dots repeat, so one picture of them is moved, and stretched until a zoom rests. */
  private placeGrid({ x, y, k }: Viewport): void {
    const cell = (GRID * k) / 2 ** Math.floor(Math.log2(k * 1.5));
    if (this.rest === undefined) this.cell = cell;
    this.grid.style.backgroundSize = `${this.cell}px ${this.cell}px`;
    this.grid.style.transform = slide((x % cell) - cell, (y % cell) - cell, cell / this.cell);
  }
}
