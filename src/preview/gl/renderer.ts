import type { Compilation, Draw, PlannedBlock, Program } from '../../compiler/compilation.ts';
import { count, error, type Diagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { reflectBlock } from '../../layout/reflection.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import type { DriverVerdict, FrameReport } from '../contract.ts';
import { sourcesDrawn, uniformValue, type Moment } from '../../scene/live.ts';
import { uniformLeaves } from '../../scene/uniform-leaves.ts';
import { UniformBuffers } from './buffers.ts';
import { CallLog } from './call-log.ts';
import { DepthView } from './depth-view.ts';
import { limitDiagnostics, queryLimits, type DeviceLimits } from './device-limits.ts';
import { driverDiagnostics } from './driver-log.ts';
import type { Gl } from './intercept.ts';
import { layoutChecker } from './layout-check.ts';
import { Meshes } from './meshes.ts';
import { Programs, type Linked } from './programs.ts';
import { Textures } from './textures.ts';

/** Vertices times instances of a mesh. Far more would hold the GPU until the browser takes the context away. */
const MESH_VERTICES = 10 * LIMITS.drawVertices;

/** A compilation that the driver has had its say on. */
export interface Prepared {
  readonly compilation: Compilation;
  /** Those of the scene that can be made. */
  readonly draws: readonly { readonly draw: Draw; readonly linked: Linked }[];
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
  private readonly gl: Gl;
  private readonly log: CallLog;
  private readonly limits: DeviceLimits;
  private readonly programs: Programs;
  private readonly buffers: UniformBuffers;
  private readonly meshes: Meshes;
  private readonly textures: Textures;
  private readonly uniformCounts = new WeakMap<PlannedBlock, number>();
  private depthView: DepthView | null = null;
  private planned: readonly Compilation[] = [];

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
  prepare(compilation: Compilation): Prepared | null {
    const overLimits = new Map(
      compilation.programs.map((each) => [each, limitDiagnostics(each, this.limits)]),
    );
    const refusals = [...overLimits.values()].flat();
    const fitting = compilation.programs.filter((program) => overLimits.get(program)?.length === 0);
    const textures = [...new Set(fitting.flatMap((program) => program.textures))];
    this.programs.start(fitting);
    if (textures.map((texture) => this.textures.handleOf(texture)).includes(null)) return null;

    const linkedPrograms = new Map<Program, Linked>();
    for (const program of fitting) {
      const state = this.programs.stateOf(program);
      if (state.kind === 'linking') return null;
      if (state.kind === 'linked') linkedPrograms.set(program, state);
      else refusals.push(...driverDiagnostics(program, state));
    }
    const draws = compilation.scene.draws.flatMap((draw) => {
      const linked = linkedPrograms.get(draw.program);
      if (this.meshes.countOf(draw) * draw.instances <= MESH_VERTICES)
        return linked ? [{ draw, linked }] : [];
      const message = `The draw is over the preview's limit of ${count(MESH_VERTICES, 'vertex', 'vertices')} for all its instances.`;
      refusals.push(error('limit', message, { draw: draw.index ?? 0 }, 'Use fewer instances or segments.'));
      return [];
    });
    const all = [...refusals, ...textures.flatMap((texture) => this.textures.diagnosticsOf(texture))];
    // Programs that share a block would each report it.
    const diagnostics = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    return { compilation, draws, good: compilation.complete && refusals.length === 0, diagnostics };
  }

  /** Frees whatever these compilations do not need. */
  keepOnly(compilations: readonly Compilation[]): void {
    const programs = compilations.flatMap((compilation) => compilation.programs);
    this.programs.keepOnly(programs);
    this.textures.keepOnly(programs.flatMap(({ textures }) => textures));
    this.meshes.keepOnly(compilations.flatMap(({ scene }) => scene.draws));
  }

  /** Draws `shown` into the canvas, with the buffers of `newest`. */
  render(
    shown: Prepared,
    newest: Compilation,
    moment: Moment,
    showDepth: boolean,
  ): Pick<FrameReport, 'bytes' | 'ranges' | 'calls' | 'callsWithoutBlocks'> {
    const { compilation, draws } = shown;
    if (this.planned[0] !== newest || this.planned[1] !== compilation) this.buffers.plan(newest, compilation);
    this.planned = [newest, compilation];
    const bytes = this.buffers.upload(moment);
    if (showDepth) {
      const sources = sourcesDrawn(compilation.scene.draws);
      const perspective = sources.has('camera.projection') || sources.has('camera.view-projection');
      this.depthView ??= new DepthView(this.gl);
      this.depthView.show(() => this.drawScene(shown, moment), perspective ? moment.camera : null);
    } else {
      this.depthView?.dispose();
      this.depthView = null;
      this.drawScene(shown, moment);
    }
    const calls = this.log.take();
    const plain = calls.filter(({ name }) => /^uniform(\d|Matrix)/.test(name)).length;
    const blocks = [...new Set(draws.map(({ draw }) => draw.program))].flatMap((program) => program.blocks);
    const callsWithoutBlocks = blocks.reduce((sum, block) => sum + this.uniformCount(block), plain);
    return { bytes, ranges: this.buffers.ranges(), calls, callsWithoutBlocks };
  }

  dispose(): void {
    this.gl.useProgram(null);
    this.keepOnly([]);
    this.buffers.dispose();
    this.depthView?.dispose();
  }

  private uniformCount(block: PlannedBlock): number {
    const amount = this.uniformCounts.get(block) ?? reflectBlock(block.layout).length;
    this.uniformCounts.set(block, amount);
    return amount;
  }

  private drawScene({ compilation, draws }: Prepared, moment: Moment): void {
    const { gl } = this;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.depthMask(true);
    gl.clearColor(...compilation.scene.background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (const { draw, linked } of draws) {
      gl.useProgram(linked.handle);
      this.bindBlocks(draw.program, linked);
      for (const uniform of draw.program.uniforms) {
        for (const leaf of uniformLeaves(uniform.name, uniform.type, uniformValue(uniform, moment, draw)))
          linked.setters.get(leaf.name)?.(leaf.type.kind === 'scalar' ? leaf.numbers[0] : leaf.numbers);
      }
      this.bindTextures(draw.program, linked);
      setState(gl, draw);
      this.meshes.draw(draw);
    }
  }

  /** An array of samplers has one setter, which takes all its textures. */
  private bindTextures({ textures }: Program, { setters }: Linked): void {
    const lists = new Map<string, (WebGLTexture | null)[]>();
    for (const texture of textures) {
      const [, name = texture.name, index = 0] = /^(.*)\[(\d+)\]$/.exec(texture.name) ?? [];
      const list = lists.get(name) ?? [];
      list[Number(index)] = this.textures.handleOf(texture);
      lists.set(name, list);
    }
    for (const [name, list] of lists) setters.get(name)?.(list.length > 1 ? list : list[0]);
  }

  private bindBlocks({ name, blocks }: Program, linked: Linked): void {
    for (const block of blocks) {
      // A driver may drop a block that has no effect on the picture.
      const kept = linked.blocks.get(block.name);
      if (!kept) continue;
      if (kept.point !== block.point) {
        this.log.label(linked.handle, name);
        this.log.gl.uniformBlockBinding(linked.handle, kept.index, block.point);
        kept.point = block.point;
      }
      this.buffers.bind(block);
    }
  }
}
