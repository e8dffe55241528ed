import type { Analysis } from '../analysis/analyze.ts';
import type { Target } from '../targets.ts';
import type { Resources } from './resources.ts';

/** What is the same for every program of one compilation. */
export interface Lowering {
  readonly analysis: Analysis;
  readonly target: Target;
  readonly resources: Resources;
}
