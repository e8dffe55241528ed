import type { Compilation } from '../../compiler/compilation.ts';
import type { Picture } from '../../compiler/views/picture.ts';
import type { ProbePlan } from '../../compiler/views/probe.ts';
import { ANIMATED_SOURCES, sourcesDrawn, type FrameState } from '../../scene/live.ts';
import type { SideTask } from '../contract.ts';
import type { PreparedCompilation, Renderer } from '../gl/renderer.ts';
import { sameItems } from '../same-items.ts';
import { drawThumbnail } from './thumbnail.ts';
import { Prober, type ProbeResult } from './prober.ts';
import type { ProbeLocation } from './probe-location.ts';
import { RenderTarget } from './render-target.ts';

/** `deliver` gets null where the driver refuses the view. A job is done again whenever what it shows has moved. */
export type ViewJob =
  | {
      readonly view: Picture;
      readonly location?: undefined;
      readonly deliver: (image: ImageData | null) => void;
    }
  | {
      readonly view: ProbePlan;
      readonly location: ProbeLocation;
      readonly deliver: (result: ProbeResult | null) => void;
    };

interface JobProgress {
  prepared: PreparedCompilation | null;
  /** What the last result was made from, and when. */
  cacheKey: string | null;
  doneAt: number;
}

/** Milliseconds of one frame after which the remaining jobs wait for the next. */
const BUDGET = 6;
/** Milliseconds between results while time runs. Digits that change faster cannot be read. */
const UPDATE_INTERVALS = { picture: 80, probe: 200 };

/** The parts of a frame's state that a compilation's draws depend on. */
function cacheKeyOf({ scene }: Compilation, frameState: FrameState): string {
  const sources = [...sourcesDrawn(scene.draws)];
  return JSON.stringify([
    frameState.resolution,
    sources.some((id) => id.startsWith('camera.')) && frameState.camera,
    sources.includes('pointer') && frameState.pointer,
    sources.some((id) => ANIMATED_SOURCES.includes(id)) && [frameState.time, frameState.frame],
  ]);
}

/** Keeps thumbnails and the probe up to date on the preview's context, and does nothing while they are. */
export class Inspector implements SideTask {
  drawn: readonly Compilation[] = [];
  spare: readonly Compilation[] = [];
  private jobs = new Map<ViewJob, JobProgress>();
  private thumbnailTarget: RenderTarget | null = null;
  private prober: Prober | null = null;

  /** A job that was there before, as the same object, keeps its result. */
  assign(jobs: readonly ViewJob[]): void {
    const fresh = (): JobProgress => ({ prepared: null, cacheKey: null, doneAt: -Infinity });
    this.jobs = new Map(jobs.map((job) => [job, this.jobs.get(job) ?? fresh()]));
    const drawn = jobs.map(({ view }) => view.compilation);
    if (sameItems(drawn, this.drawn)) return;
    // A click on a number swaps the views for others and back.
    this.spare = jobs.length > 0 ? this.drawn : [];
    this.drawn = drawn;
    if (!jobs.some(({ location }) => location)) this.releaseProber();
    if (jobs.length === 0) this.release();
  }

  step(renderer: Renderer, frameState: FrameState, running: boolean): boolean {
    const start = performance.now();
    const due = [...this.jobs]
      .map(([job, progress]) => ({ job, progress, cacheKey: cacheKeyOf(job.view.compilation, frameState) }))
      .filter(({ progress, cacheKey }) => progress.cacheKey !== cacheKey)
      .sort((a, b) => Math.sign(a.progress.doneAt - b.progress.doneAt) || 0);
    for (const { job, progress } of due) if (!progress.prepared) renderer.startLinking(job.view.compilation);
    let [left, done] = [due.length, 0];
    for (const { job, progress, cacheKey } of due) {
      if (done > 0 && performance.now() - start > BUDGET) break;
      if (
        running &&
        start - progress.doneAt < (job.location ? UPDATE_INTERVALS.probe : UPDATE_INTERVALS.picture)
      )
        continue;
      progress.prepared ??= renderer.prepare(job.view.compilation);
      if (!progress.prepared) continue;
      Object.assign(progress, { cacheKey, doneAt: start });
      this.perform(job, progress.prepared, renderer, frameState);
      [left, done] = [left - 1, done + 1];
    }
    return left > 0;
  }

  release(): void {
    this.thumbnailTarget?.dispose();
    this.thumbnailTarget = null;
    this.releaseProber();
    for (const progress of this.jobs.values()) Object.assign(progress, { prepared: null, cacheKey: null });
  }

  private releaseProber(): void {
    this.prober?.dispose();
    this.prober = null;
  }

  private perform(
    job: ViewJob,
    prepared: PreparedCompilation,
    renderer: Renderer,
    frameState: FrameState,
  ): void {
    const { gl } = renderer;
    // A context that went during the work gives zeros, which are no result.
    const hand = <T>(deliver: (result: T) => void, result: T): void =>
      gl.isContextLost() ? undefined : deliver(result);
    if (!prepared.good) {
      hand(job.deliver, null);
    } else if (job.location) {
      this.prober ??= new Prober(renderer);
      hand(job.deliver, this.prober.read(job.view, prepared, job.location, frameState));
      gl.disable(gl.SCISSOR_TEST);
    } else {
      this.thumbnailTarget ??= new RenderTarget(gl, gl.RGBA8);
      hand(job.deliver, drawThumbnail(renderer, this.thumbnailTarget, prepared, job.view.scale, frameState));
    }
  }
}
