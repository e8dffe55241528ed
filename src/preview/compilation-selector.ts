import type { Compilation } from '../compiler/compilation.ts';
import type { PreparedCompilation, Renderer } from './gl/renderer.ts';

/** Decides which compilation is drawn: the last good one, or the newest while there has been none. */
export class CompilationSelector {
  newest: Compilation | null = null;
  /** The driver's word on `newest`; null until it has one. */
  verdict: PreparedCompilation | null = null;
  shown: PreparedCompilation | null = null;
  private lastGood: Compilation | null = null;

  /** Whether `advance` has more to do. */
  get waiting(): boolean {
    return this.newest !== null && this.verdict === null;
  }

  offer(compilation: Compilation): void {
    this.newest = compilation;
    this.verdict = null;
  }

  /** What was prepared went with the context. The compilations are kept, to be prepared again. */
  forgetDevice(): void {
    this.verdict = null;
    this.shown = null;
  }

  /** Takes in what the driver has finished. Work on a compilation that was overtaken is thrown away. */
  advance(renderer: Renderer): void {
    const { newest, lastGood } = this;
    if (!newest || this.verdict) return;
    if (lastGood) this.shown ??= renderer.prepare(lastGood);
    if (!lastGood || this.shown) this.verdict = renderer.prepare(newest);
    if (this.verdict?.good) this.lastGood = newest;
    if (this.verdict && (this.verdict.good || !lastGood)) this.shown = this.verdict;
    renderer.keep({ scene: [newest, this.shown?.compilation ?? this.lastGood ?? newest] });
  }
}
