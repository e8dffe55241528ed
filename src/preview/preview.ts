import type { Compilation } from '../compiler/compilation.ts';
import { LIMITS } from '../core/limits.ts';
import type { SourceId } from '../core/sources.ts';
import type { BlockLayout } from '../layout/tree.ts';
import { ANIMATED_SOURCES, sourcesDrawn, type FrameState } from '../scene/live.ts';
import { Clock } from './clock.ts';
import type { DriverVerdict, Preview, PreviewListener, SideTask, View } from './contract.ts';
import type { Gl } from './gl/intercept.ts';
import { Renderer, type PreparedCompilation } from './gl/renderer.ts';
import { sameItems } from './same-items.ts';
import { CompilationSelector } from './compilation-selector.ts';

const CONTEXT: WebGLContextAttributes = {
  alpha: false,
  // Multisampling would run the shaders on other terms than an exported program's default framebuffer does.
  antialias: false,
  preserveDrawingBuffer: true,
};

/** Whole pixels within the limit, in the same proportion. */
function pictureSize([width, height]: readonly [number, number]): [number, number] {
  const scale = Math.min(1, LIMITS.imageSide / Math.max(width, height));
  return [Math.max(1, Math.round(width * scale) || 1), Math.max(1, Math.round(height * scale) || 1)];
}

/** Runs frames only while there is something new to draw or to wait for. */
class CanvasPreview implements Preview {
  private readonly canvas: HTMLCanvasElement;
  private readonly gl: Gl;
  private readonly listener: PreviewListener;
  private readonly lifetime = new AbortController();
  private readonly clock = new Clock();
  /** Null while the context is lost. */
  private renderer: Renderer | null;
  private selector = new CompilationSelector();
  /** Until a camera is given, the scene's own is used. */
  private view: Omit<View, 'camera'> & Partial<View>;
  private sources: ReadonlySet<SourceId> = new Set();
  private animated = false;
  private alone: { readonly compilation: Compilation; prepared: PreparedCompilation | null } | null = null;
  private sideTask: SideTask | null = null;
  private ready: readonly Compilation[] = [];
  /** What `sources` and the renderer's lists were worked out from. */
  private tracked: readonly unknown[] = [];
  /** Of the picture in the canvas. */
  private frameState: FrameState | null = null;
  private sideTaskBusy = false;
  private stale = false;
  private request: number | null = null;
  private reported = '[]';
  private readonly waiters: (() => void)[] = [];

  constructor(canvas: HTMLCanvasElement, gl: Gl, listener: PreviewListener) {
    this.canvas = canvas;
    this.gl = gl;
    this.listener = listener;
    this.renderer = gl.isContextLost() ? null : new Renderer(gl);
    this.view = { size: [canvas.width, canvas.height], pointer: [0, 0, 0], playing: true, showDepth: false };
    const { signal } = this.lifetime;
    canvas.addEventListener('webglcontextlost', (event) => this.onLost(event), { signal });
    canvas.addEventListener('webglcontextrestored', () => this.onRestored(), { signal });
  }

  show(compilation: Compilation): void {
    if (compilation === this.selector.newest) return;
    this.selector.offer(compilation);
    this.invalidate();
  }

  showAlone(compilation: Compilation | null): void {
    if (compilation === (this.alone?.compilation ?? null)) return;
    this.alone = compilation && { compilation, prepared: null };
    this.invalidate();
  }

  keepReady(compilations: readonly Compilation[]): void {
    if (compilations.length === 0 && this.ready.length === 0) return;
    this.ready = compilations;
    if (!this.gl.isContextLost())
      for (const compilation of compilations) this.renderer?.startLinking(compilation);
    this.schedule();
  }

  setSideTask(sideTask: SideTask | null): void {
    if (sideTask !== this.sideTask) this.sideTask?.release();
    this.sideTask = sideTask;
    this.schedule();
  }

  reset(): void {
    this.selector = new CompilationSelector();
    this.clock.set(0);
  }

  setView(change: Partial<View>): void {
    const before = this.view;
    this.view = { ...before, ...change };
    const members = this.selector.newest?.blocks.flatMap((block) => block.members) ?? [];
    const pointed = this.sources.has('pointer') || members.some(({ source }) => source === 'pointer');
    const visible = (view: Partial<View>): string =>
      JSON.stringify({ ...view, pointer: pointed && view.pointer });
    if (visible(before) !== visible(this.view)) this.invalidate();
  }

  setTime(seconds: number): void {
    this.clock.set(seconds);
    this.invalidate();
  }

  checkLayout(layout: BlockLayout): DriverVerdict {
    if (this.renderer && !this.gl.isContextLost()) return this.renderer.checkLayout(layout);
    return { kind: 'unavailable', reason: 'The WebGL context is lost.' };
  }

  settled(): Promise<void> {
    return this.request === null ? Promise.resolve() : new Promise((resolve) => this.waiters.push(resolve));
  }

  async toPng(): Promise<Blob> {
    await this.settled();
    const blob = this.renderer && (await new Promise<Blob | null>((resolve) => this.canvas.toBlob(resolve)));
    if (!blob) throw new Error('The preview has no picture to save.');
    return blob;
  }

  dispose(): void {
    this.lifetime.abort();
    this.stop();
  }

  private stop(): void {
    if (this.request !== null) cancelAnimationFrame(this.request);
    this.request = null;
    this.sideTask?.release();
    this.renderer?.dispose();
    this.renderer = null;
    if (this.alone) this.alone.prepared = null;
    this.release();
  }

  private release(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private onLost(event: Event): void {
    // Without this the browser never restores the context.
    event.preventDefault();
    this.stop();
    this.selector.forgetDevice();
    this.listener.onContextChange(true);
  }

  private onRestored(): void {
    this.renderer = new Renderer(this.gl);
    this.invalidate();
    this.listener.onContextChange(false);
  }

  private invalidate(): void {
    this.stale = true;
    this.schedule();
  }

  private schedule(): void {
    if (this.renderer) this.request ??= requestAnimationFrame((now) => this.onAnimationFrame(now));
  }

  private onAnimationFrame(now: number): void {
    this.request = null;
    try {
      if (this.renderer && !this.gl.isContextLost()) this.step(this.renderer, now);
    } catch (cause) {
      // A context can go in the middle of a frame, when queries start to give null. Its event follows.
      if (!this.gl.isContextLost()) throw cause;
    } finally {
      if (this.request === null || !(this.stale || this.selector.waiting || this.sideTaskBusy))
        this.release();
    }
  }

  /** Follows what is drawn beside the scene: its GL objects are kept, and its sources count as the scene's. */
  private track(renderer: Renderer): void {
    const { alone, sideTask, ready, selector } = this;
    const basis = [renderer, selector.shown, alone, sideTask?.drawn, sideTask?.spare, ready];
    if (sameItems(basis, this.tracked)) return;
    this.tracked = basis;
    const views = [...(alone ? [alone.compilation] : []), ...(sideTask?.drawn ?? [])];
    renderer.keep({ others: [...views, ...(sideTask?.spare ?? []), ...ready] });
    const scene = selector.shown?.draws.map(({ draw }) => draw) ?? [];
    const sources = sourcesDrawn([...scene, ...views.flatMap((view) => view.scene.draws)]);
    this.stale ||= [...sources, ...this.sources].some((id) => sources.has(id) !== this.sources.has(id));
    this.sources = sources;
    this.animated = ANIMATED_SOURCES.some((source) => sources.has(source));
  }

  private step(renderer: Renderer, now: number): void {
    const { selector, alone } = this;
    const earlier = selector.shown;
    this.track(renderer);
    selector.advance(renderer);
    this.track(renderer);
    const { shown, newest, verdict } = selector;
    this.stale ||= shown !== earlier;
    if (alone) alone.prepared ??= renderer.prepare(alone.compilation);
    const linking = alone?.prepared === null;
    const running = shown !== null && this.animated && this.view.playing;
    this.clock.tick(now, running);
    if (running || linking || selector.waiting) this.schedule();
    this.sideTaskBusy = false;
    if (shown && newest && !linking) {
      if (running || this.stale) this.draw(renderer, shown, newest);
      const { sideTask, frameState } = this;
      const more =
        sideTask && frameState && renderer.offscreen(() => sideTask.step(renderer, frameState, running));
      if (more) this.schedule();
      this.sideTaskBusy = more === true && !running;
    }
    // A node that feeds no program meets the driver only when it is viewed.
    const refused = verdict?.diagnostics.length === 0 ? alone?.prepared : null;
    if (verdict && !this.gl.isContextLost()) this.report(refused ?? verdict);
  }

  private draw(renderer: Renderer, shown: PreparedCompilation, newest: Compilation): void {
    const { canvas, gl, view, animated } = this;
    const { compilation } = shown;
    const [width, height] = pictureSize(compilation.scene.resolution ?? view.size);
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    const { time, frame } = this.clock;
    const resolution = [gl.drawingBufferWidth, gl.drawingBufferHeight] as const;
    const camera = view.camera ?? compilation.scene.camera;
    const frameState: FrameState = { camera, resolution, pointer: view.pointer, time, frame };
    const sent = renderer.render(shown, newest, frameState, view.showDepth, this.alone?.prepared ?? null);
    this.frameState = frameState;
    this.stale = false;
    this.listener.onFrame({ time, frame, resolution, animated, compilation, blocks: newest.blocks, ...sent });
  }

  private report({ diagnostics }: PreparedCompilation): void {
    const text = JSON.stringify(diagnostics);
    if (text === this.reported) return;
    this.reported = text;
    this.listener.onDiagnostics(diagnostics);
  }
}

/** A live picture of compilations in a canvas, whose size it sets. Null in a browser without WebGL2. */
export function createPreview(canvas: HTMLCanvasElement, listener: PreviewListener): Preview | null {
  const gl = canvas.getContext('webgl2', CONTEXT);
  return gl && new CanvasPreview(canvas, gl, listener);
}
