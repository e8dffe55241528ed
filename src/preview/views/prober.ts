import type { Draw } from '../../compiler/compilation.ts';
import type { ProbePlan, Reading } from '../../compiler/views/probe.ts';
import type { FrameState } from '../../scene/live.ts';
import type { PreparedCompilation, ReadyDraw, Renderer } from '../gl/renderer.ts';
import { clampIndex, pixelIn, type ProbeLocation } from './probe-location.ts';
import { RenderTarget } from './render-target.ts';

export interface ProbeResult {
  /** All that could have been found. */
  readonly draws: readonly Draw[];
  /** Null where nothing is drawn. */
  readonly draw: Draw | null;
  /** How many vertices that draw has. */
  readonly vertices: number;
  readonly readings: ReadonlyMap<string, Reading>;
}

const NOTHING: ProbeResult = { draws: [], draw: null, vertices: 0, readings: new Map() };
/** The pages of one reading lie in rows of this many pixels, to be fetched at once. */
const ROW = 256;

/** Reads a plan's words from the GPU through integer pictures, which keep every bit. */
export class Prober {
  private readonly renderer: Renderer;
  private readonly picture: RenderTarget;
  private readonly pages: RenderTarget;

  constructor(renderer: Renderer) {
    const { gl } = renderer;
    this.renderer = renderer;
    this.picture = new RenderTarget(gl, gl.RGBA32UI);
    this.pages = new RenderTarget(gl, gl.RGBA32UI);
  }

  read(
    plan: ProbePlan,
    { draws }: PreparedCompilation,
    location: ProbeLocation,
    frameState: FrameState,
  ): ProbeResult {
    const at =
      location.stage === 'vertex'
        ? clampIndex(location.draw, draws.length)
        : this.visibleDraw(plan, draws, pixelIn(frameState.resolution, location.pixel), frameState);
    const ready = draws[at];
    if (!ready) return NOTHING;
    const { draw } = ready;
    const vertices = this.renderer.meshes.verticesOf(draw);
    if (vertices === 0) return NOTHING;
    const rows = Math.ceil(plan.pages(draw.program) / ROW);
    this.pages.bind(ROW, rows);
    if (location.stage === 'vertex') {
      this.writeVertex(
        plan,
        ready,
        clampIndex(location.vertex, vertices),
        clampIndex(location.instance, draw.instances),
        frameState,
      );
    } else {
      this.picture.bind(...frameState.resolution);
      // A draw that tests depth and leaves it alone is hidden only by what came before it.
      if (draw.depthTest && !draw.depthWrite) this.drawTags(plan, draws.slice(0, at), frameState);
      this.writePixel(plan, ready, pixelIn(frameState.resolution, location.pixel), frameState);
    }
    this.pages.bind(ROW, rows);
    return {
      draws: plan.compilation.scene.draws,
      draw,
      vertices,
      readings: plan.decode(draw.program, this.words(0, 0, ROW, rows)),
    };
  }

  dispose(): void {
    this.picture.dispose();
    this.pages.dispose();
  }

  private words(x: number, y: number, width: number, height: number): Uint32Array {
    const { gl } = this.renderer;
    const words = new Uint32Array(4 * width * height);
    gl.readPixels(x, y, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words);
    return words;
  }

  private drawTags({ uniform }: ProbePlan, draws: readonly ReadyDraw[], frameState: FrameState): void {
    const { gl, meshes } = this.renderer;
    gl.depthMask(true);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clearBufferfv(gl.DEPTH, 0, [1]);
    for (const [at, ready] of draws.entries()) {
      this.renderer.setUp(ready, frameState, true);
      ready.linked.setters.get(uniform)?.([0, at + 1]);
      meshes.draw(ready.draw);
    }
  }

  /** The last draw to write the pixel, with depth, culling and discard as in the scene; -1 for none. */
  private visibleDraw(
    plan: ProbePlan,
    draws: readonly ReadyDraw[],
    [x, y]: readonly [number, number],
    frameState: FrameState,
  ): number {
    const { gl } = this.renderer;
    this.picture.bind(...frameState.resolution);
    gl.viewport(0, 0, ...frameState.resolution);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(x, y, 1, 1);
    this.drawTags(plan, draws, frameState);
    return (this.words(x, y, 1, 1)[0] ?? 0) - 1;
  }

  /** Each page is drawn at the pixel itself, as values may depend on gl_FragCoord, and then copied to its place. */
  private writePixel(
    plan: ProbePlan,
    ready: ReadyDraw,
    [x, y]: readonly [number, number],
    frameState: FrameState,
  ): void {
    const { gl, meshes } = this.renderer;
    this.renderer.setUp(ready, frameState, true);
    for (let page = 0; page < plan.pages(ready.draw.program); page++) {
      const [column, row] = [page % ROW, Math.floor(page / ROW)];
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.picture.framebuffer);
      gl.enable(gl.SCISSOR_TEST);
      if (ready.draw.depthWrite) gl.clearBufferfv(gl.DEPTH, 0, [1]);
      ready.linked.setters.get(plan.uniform)?.([page, 0]);
      meshes.draw(ready.draw);
      gl.disable(gl.SCISSOR_TEST);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, this.pages.framebuffer);
      gl.blitFramebuffer(
        x,
        y,
        x + 1,
        y + 1,
        column,
        row,
        column + 1,
        row + 1,
        gl.COLOR_BUFFER_BIT,
        gl.NEAREST,
      );
    }
  }

  private writeVertex(
    plan: ProbePlan,
    ready: ReadyDraw,
    vertex: number,
    instance: number,
    frameState: FrameState,
  ): void {
    const { gl, meshes } = this.renderer;
    this.renderer.setUp(ready, frameState, true);
    gl.disable(gl.DEPTH_TEST);
    for (let page = 0; page < plan.pages(ready.draw.program); page++) {
      gl.viewport(page % ROW, Math.floor(page / ROW), 1, 1);
      ready.linked.setters.get(plan.uniform)?.([page, instance]);
      meshes.drawVertex(ready.draw, vertex, instance + 1);
    }
  }
}
