import type { Compilation } from '../../compiler/compilation.ts';
import type { Picture } from '../../compiler/views/picture.ts';
import type { ProbePlan } from '../../compiler/views/probe.ts';
import { ANIMATED_SOURCES, sourcesDrawn, type Moment } from '../../scene/live.ts';
import type { Companion } from '../contract.ts';
import type { Prepared, Renderer } from '../gl/renderer.ts';
import { sameItems } from '../same-items.ts';
import { drawMiniature } from './miniature.ts';
import { Prober, type Finding } from './prober.ts';
import type { Spot } from './spot.ts';
import { Target } from './target.ts';

/** `deliver` gets null where the driver refuses the view. A job is done again whenever what it shows has moved. */
export type Job =
  | { readonly view: Picture; readonly spot?: undefined; readonly deliver: (image: ImageData | null) => void }
  | { readonly view: ProbePlan; readonly spot: Spot; readonly deliver: (finding: Finding | null) => void };

interface Progress {
  prepared: Prepared | null;
  /** What the last result was made from, and when. */
  basis: string | null;
  doneAt: number;
}

/** Milliseconds of one frame after which the remaining jobs wait for the next. */
const BUDGET = 6;
/** Milliseconds between results while time runs. Digits that change faster cannot be read. */
const PAUSES = { picture: 80, probe: 200 };

/** The parts of a moment that a compilation's draws depend on. */
function basisOf({ scene }: Compilation, moment: Moment): string {
  const sources = [...sourcesDrawn(scene.draws)];
  return JSON.stringify([
    moment.resolution,
    sources.some((id) => id.startsWith('camera.')) && moment.camera,
    sources.includes('pointer') && moment.pointer,
    sources.some((id) => ANIMATED_SOURCES.includes(id)) && [moment.time, moment.frame],
  ]);
}

/** Keeps thumbnails and the probe up to date on the preview's context, and does nothing while they are. */
export class Inspector implements Companion {
  drawn: readonly Compilation[] = [];
  spare: readonly Compilation[] = [];
  private jobs = new Map<Job, Progress>();
  private miniatures: Target | null = null;
  private prober: Prober | null = null;

  /** A job that was there before, as the same object, keeps its result. */
  assign(jobs: readonly Job[]): void {
    const fresh = (): Progress => ({ prepared: null, basis: null, doneAt: -Infinity });
    this.jobs = new Map(jobs.map((job) => [job, this.jobs.get(job) ?? fresh()]));
    const drawn = jobs.map(({ view }) => view.compilation);
    if (sameItems(drawn, this.drawn)) return;
    // A click on a number swaps the views for others and back.
    this.spare = jobs.length > 0 ? this.drawn : [];
    this.drawn = drawn;
    if (!jobs.some(({ spot }) => spot)) this.releaseProber();
    if (jobs.length === 0) this.release();
  }

  step(renderer: Renderer, moment: Moment, running: boolean): boolean {
    const start = performance.now();
    const due = [...this.jobs]
      .map(([job, progress]) => ({ job, progress, basis: basisOf(job.view.compilation, moment) }))
      .filter(({ progress, basis }) => progress.basis !== basis)
      .sort((a, b) => Math.sign(a.progress.doneAt - b.progress.doneAt) || 0);
    for (const { job, progress } of due) if (!progress.prepared) renderer.anticipate(job.view.compilation);
    let [left, done] = [due.length, 0];
    for (const { job, progress, basis } of due) {
      if (done > 0 && performance.now() - start > BUDGET) break;
      if (running && start - progress.doneAt < (job.spot ? PAUSES.probe : PAUSES.picture)) continue;
      progress.prepared ??= renderer.prepare(job.view.compilation);
      if (!progress.prepared) continue;
      Object.assign(progress, { basis, doneAt: start });
      this.perform(job, progress.prepared, renderer, moment);
      [left, done] = [left - 1, done + 1];
    }
    return left > 0;
  }

  release(): void {
    this.miniatures?.dispose();
    this.miniatures = null;
    this.releaseProber();
    for (const progress of this.jobs.values()) Object.assign(progress, { prepared: null, basis: null });
  }

  private releaseProber(): void {
    this.prober?.dispose();
    this.prober = null;
  }

  private perform(job: Job, prepared: Prepared, renderer: Renderer, moment: Moment): void {
    const { gl } = renderer;
    // A context that went during the work gives zeros, which are no result.
    const hand = <T>(deliver: (result: T) => void, result: T): void =>
      gl.isContextLost() ? undefined : deliver(result);
    if (!prepared.good) {
      hand(job.deliver, null);
    } else if (job.spot) {
      this.prober ??= new Prober(renderer);
      hand(job.deliver, this.prober.read(job.view, prepared, job.spot, moment));
      gl.disable(gl.SCISSOR_TEST);
    } else {
      this.miniatures ??= new Target(gl, gl.RGBA8);
      hand(job.deliver, drawMiniature(renderer, this.miniatures, prepared, job.view.scale, moment));
    }
  }
}
