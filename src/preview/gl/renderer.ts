import type { Compilation, Draw, PlannedBlock, Program } from '../../compiler/compilation.ts';
import { count, error, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { reflectBlock } from '../../layout/reflection.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { sourcesDrawn, uniformValue, type FrameState } from '../../scene/live.ts';
import { uniformLeaves } from '../../scene/uniform-leaves.ts';
import type { DriverVerdict, FrameReport } from '../contract.ts';
import { UniformBuffers } from './buffers.ts';
import { CallLog } from './call-log.ts';
import { DepthView } from './depth-view.ts';
import { limitDiagnostics, queryLimits, type DeviceLimits } from './device-limits.ts';
import { driverDiagnostics } from './driver-log.ts';
import type { Gl } from './intercept.ts';
import { layoutChecker } from './layout-check.ts';
import { Meshes } from './meshes.ts';
import { Programs, type LinkedProgram } from './programs.ts';
import { Textures } from './textures.ts';

/** A draw whose program is linked. */
export interface ReadyDraw {
  readonly draw: Draw;
  readonly linked: LinkedProgram;
}

/** A compilation that the driver has had its say on. */
export interface PreparedCompilation {
  readonly compilation: Compilation;
  /** Those of the scene that can be made. */
  readonly draws: readonly ReadyDraw[];
  /** Whether it is complete and the driver took all of it. */
  readonly good: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

function setState(gl: Gl, { cull, depthTest, depthWrite, blend }: Draw): void {
  const toggle = (capability: GLenum, on: boolean): void =>
    on ? gl.enable(capability) : gl.disable(capability);
  toggle(gl.CULL_FACE, cull !== 'none');
  gl.cullFace(cull === 'front' ? gl.FRONT : gl.BACK);
  toggle(gl.DEPTH_TEST, depthTest);
  gl.depthMask(depthWrite);
  toggle(gl.BLEND, blend !== 'none');
  gl.blendFunc(gl.SRC_ALPHA, blend === 'additive' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
}

/** All that lives on one context. When that is lost and restored, a new renderer takes over. */
export class Renderer {
  readonly checkLayout: (layout: BlockLayout) => DriverVerdict;
  readonly gl: Gl;
  readonly meshes: Meshes;
  private readonly log: CallLog;
  private readonly limits: DeviceLimits;
  private readonly programs: Programs;
  private readonly buffers: UniformBuffers;
  private readonly textures: Textures;
  private readonly uniformCounts = new WeakMap<PlannedBlock, number>();
  private depthView: DepthView | null = null;
  private planned: readonly Compilation[] = [];
  private kept: Record<'scene' | 'others', readonly Compilation[]> = { scene: [], others: [] };

  constructor(gl: Gl) {
    // A shader's `#ifdef` sees an extension only once it has been asked for.
    gl.getExtension('EXT_conservative_depth');
    this.gl = gl;
    this.log = new CallLog(gl);
    this.limits = queryLimits(gl);
    this.programs = new Programs(this.log);
    this.buffers = new UniformBuffers(this.log);
    this.meshes = new Meshes(gl);
    this.textures = new Textures(gl);
    this.checkLayout = layoutChecker(gl, this.limits.blockBytes);
  }

  /** Null while programs are linking or images decoding: ask again later. */
  prepare(compilation: Compilation): PreparedCompilation | null {
    const overLimits = new Map(
      compilation.programs.map((each) => [each, limitDiagnostics(each, this.limits)]),
    );
    const refusals = [...overLimits.values()].flat();
    const fitting = compilation.programs.filter((program) => overLimits.get(program)?.length === 0);
    const textures = [...new Set(fitting.flatMap((program) => program.textures))];
    this.programs.start(fitting);
    if (textures.map((texture) => this.textures.handleOf(texture)).includes(null)) return null;

    const linkedPrograms = new Map<Program, LinkedProgram>();
    for (const program of fitting) {
      const state = this.programs.stateOf(program);
      if (state.kind === 'linking') return null;
      if (state.kind === 'linked') linkedPrograms.set(program, state);
      else refusals.push(...driverDiagnostics(program, state));
    }
    const draws = compilation.scene.draws.flatMap((draw) => {
      const linked = linkedPrograms.get(draw.program);
      if (this.meshes.countOf(draw) * draw.instances <= LIMITS.meshVertices)
        return linked ? [{ draw, linked }] : [];
      const message = `The draw is over the preview's limit of ${count(LIMITS.meshVertices, 'vertex', 'vertices')} for all its instances.`;
      refusals.push(error('limit', message, { draw: draw.index ?? 0 }, 'Use fewer instances or segments.'));
      return [];
    });
    const all = [...refusals, ...textures.flatMap((texture) => this.textures.diagnosticsOf(texture))];
    // Programs that share a block would each report it.
    const diagnostics = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    return { compilation, draws, good: compilation.complete && refusals.length === 0, diagnostics };
  }

  /** Starts to link, so that a later `prepare` has less to wait for. */
  startLinking({ programs }: Compilation): void {
    this.programs.start(programs.filter((program) => limitDiagnostics(program, this.limits).length === 0));
  }

  /** Replaces one of the two lists, and frees whatever no compilation in either needs. */
  keep(lists: Partial<Renderer['kept']>): void {
    this.kept = { ...this.kept, ...lists };
    const compilations = [...this.kept.scene, ...this.kept.others];
    const programs = compilations.flatMap((compilation) => compilation.programs);
    this.programs.keepOnly(programs);
    this.textures.keepOnly(programs.flatMap(({ textures }) => textures));
    this.meshes.keepOnly(compilations.flatMap(({ scene }) => scene.draws));
  }

  /** Draws `shown` into the canvas, or a view of `newest` in its place, with the buffers of `newest`. */
  render(
    shown: PreparedCompilation,
    newest: Compilation,
    frameState: FrameState,
    showDepth: boolean,
    view: PreparedCompilation | null,
  ): Pick<FrameReport, 'bytes' | 'ranges' | 'calls' | 'callsWithoutBlocks'> {
    const { compilation, draws } = shown;
    if (this.planned[0] !== newest || this.planned[1] !== compilation) this.buffers.plan(newest, compilation);
    this.planned = [newest, compilation];
    const bytes = this.buffers.upload(frameState);
    const size = [this.gl.drawingBufferWidth, this.gl.drawingBufferHeight] as const;
    const drawScene = (): void => this.drawScene(view ?? shown, frameState, size, view !== null);
    if (showDepth) {
      const sources = sourcesDrawn((view ?? shown).compilation.scene.draws);
      const perspective = sources.has('camera.projection') || sources.has('camera.view-projection');
      this.depthView ??= new DepthView(this.gl);
      this.depthView.show(drawScene, perspective ? frameState.camera : null);
    } else {
      this.depthView?.dispose();
      this.depthView = null;
      drawScene();
    }
    const calls = this.log.take();
    const plain = calls.filter(({ name }) => /^uniform(\d|Matrix)/.test(name)).length;
    const blocks = [...new Set(draws.map(({ draw }) => draw.program))].flatMap((program) => program.blocks);
    const callsWithoutBlocks = blocks.reduce((sum, block) => sum + this.uniformCount(block), plain);
    return { bytes, ranges: this.buffers.ranges(), calls, callsWithoutBlocks };
  }

  /** Into the framebuffer that is bound. A view reads the blocks of the newest compilation, as last uploaded. */
  drawScene(
    { compilation, draws }: PreparedCompilation,
    frameState: FrameState,
    size: readonly [number, number],
    isView: boolean,
  ): void {
    const { gl } = this;
    gl.viewport(0, 0, ...size);
    gl.depthMask(true);
    gl.clearColor(...compilation.scene.background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (const ready of draws) {
      this.setUp(ready, frameState, isView);
      this.meshes.draw(ready.draw);
    }
  }

  /** Sets all that a draw call depends on, but for its mesh. */
  setUp({ draw, linked }: ReadyDraw, frameState: FrameState, isView: boolean): void {
    this.gl.useProgram(linked.handle);
    this.bindBlocks(draw.program, linked, isView);
    for (const uniform of draw.program.uniforms) {
      for (const leaf of uniformLeaves(uniform.name, uniform.type, uniformValue(uniform, frameState, draw)))
        linked.setters.get(leaf.name)?.(leaf.type.kind === 'scalar' ? leaf.numbers[0] : leaf.numbers);
    }
    this.bindTextures(draw.program, linked);
    setState(this.gl, draw);
  }

  /** Work beside the scene, whose calls are no part of the next frame's report. */
  offscreen<T>(work: () => T): T {
    try {
      return work();
    } finally {
      this.log.take();
      this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, null);
      this.gl.disable(this.gl.SCISSOR_TEST);
    }
  }

  dispose(): void {
    this.gl.useProgram(null);
    this.keep({ scene: [], others: [] });
    this.buffers.dispose();
    this.depthView?.dispose();
  }

  private uniformCount(block: PlannedBlock): number {
    const amount = this.uniformCounts.get(block) ?? reflectBlock(block.layout).length;
    this.uniformCounts.set(block, amount);
    return amount;
  }

  /** Units are counted from 0 in each program, so that a graph whose own are beyond this device still draws. */
  private bindTextures({ textures }: Program, { setUnit }: LinkedProgram): void {
    for (const [unit, texture] of textures.entries()) {
      this.textures.bind(texture, unit);
      setUnit(texture.name, unit);
    }
  }

  private bindBlocks({ name, blocks }: Program, linked: LinkedProgram, isView: boolean): void {
    for (const block of blocks) {
      // A driver may drop a block that has no effect on the picture.
      const kept = linked.blocks.get(block.name);
      if (!kept) continue;
      if (kept.point !== block.point) {
        this.log.label(linked.handle, name);
        this.log.gl.uniformBlockBinding(linked.handle, kept.index, block.point);
        kept.point = block.point;
      }
      this.buffers.bind(block, isView);
    }
  }
}
